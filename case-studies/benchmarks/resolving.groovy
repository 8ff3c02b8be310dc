// Times the reformulation of a first solve and of the re-solves after it, in a warm JVM. From the top of the checkout:
//
//     ./igdp run case-studies/benchmarks/resolving.groovy

import igdp.algorithm.Interruption
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session

repeats = option('repeats', 7)

GRID = "evaluate(new File('case-studies/power-grid.groovy')); knob = alpha"
PROBE = '''
    knob = finiteParameter(1)
    t = infiniteParameter(0..1, supports: 40)
    x = variable(-4..4, over: t)
    y = variable(-4..4, over: t)
    disjunction(
        { constraint (x + 2 - t) ** 2 + (1 + t) * (y - sin(3 * t)) ** 2 <= 1 },
        { constraint (1 + t ** 2) * (x - 2) ** 2 + (y + 0.5 * t) ** 2 <= 1 + 0.5 * t })
    minimize integral(cos(5 * t) * x + knob * y, t)'''
ROOM = '''
    knob = finiteParameter(1)
    t = infiniteParameter(0..24, supports: 1001)
    T = variable(10..24, over: t)
    power = variable(0..5, over: t)
    heat = variable(lower: 0, over: t)
    constraint 4 * deriv(T, t) == heat - 0.25 * (T - 2)
    constraint T(0) == 20 * knob
    disjunction(
        { constraint power == 0; constraint heat == 0 },
        { constraint 1 <= power <= 2; constraint heat == 3 * power },
        { constraint power >= 3; constraint heat == 4 + power })
    minimize integral(power, t)'''

/** The seconds until the solver has its program. The solve is then stopped. */
double reformulation(model, method) {
    def stop = new Interruption()
    def options = Options.defaults().withMethod(method).withPlain(true).withInterruption(stop)
    Optimizer.optimize(model, options.withActivityListener { if (it.phase().startsWith('solving on')) stop.request() })
            .reformulationSeconds()
}

def median(List seconds) {
    seconds.sort()[seconds.size().intdiv(2)]
}

void measure(String label, String script, method) {
    def runs = (0..repeats).collect {
        def session = new Session()
        session.evaluate(script)
        System.gc()
        [0.9, 0.95, 0.85, 0.8].collect { session.variables.knob.value = it; reformulation(session.model, method) }
    }.tail()
    def (first, again) = [median(runs*.head()), median(runs*.tail().flatten())]
    printf '| %s | %s | %.1f | %.1f | %.3f |%n', label, method, 1000 * first, 1000 * again, again / first
}

// The first rows would otherwise pay for compiling the code that all of them use.
warm = new Session()
warm.evaluate(GRID)
(1..300).each { warm.variables.knob.value = 0.5 + it / 1000; reformulation(warm.model, BigM()) }

println '| Model and what changes | Method | First (ms) | Re-solve (ms) | Ratio |\n|---|---|--:|--:|--:|'
[BigM(), Hull(), MBM()].each { measure('power grid, alpha', GRID, it) }
[MBM(), MBMGP()].each { measure('probe, a cost', PROBE, it) }
measure('room, the initial state', ROOM, Hull())
