// Times a sweep on one thread and on several, in a warm JVM. From the top of the checkout:
//
//     ./igdp run case-studies/benchmarks/sweep.groovy

import igdp.dsl.Session

points = option('points', 40)
threads = option('threads', 2)
repeats = option('repeats', 3)
warmUps = option('warmUps', 5)    // until Java has compiled, it uses the second core for that

ROOM = '''
    knob = finiteParameter(0)
    t = infiniteParameter(0..24, supports: 25)
    outside = 4 * knob - 5 * cos(2 * Math.PI * (t - 4) / 24)
    price = parameterFunction(t) { h -> h <= 6 ? 0.12 : h > 17 && h <= 21 ? 0.45 : 0.25 }
    T = variable(16..24, over: t)
    power = variable(0..5, over: t)
    heat = variable(lower: 0, over: t)
    constraint 4 * deriv(T, t) == heat - 0.25 * (T - outside)
    constraint T(0) == T(24)
    restrict(t, 7..22) { constraint T >= 20 }
    disjunction(
        { constraint power == 0; constraint heat == 0 },
        { constraint 1 <= power <= 2; constraint heat == 3 * power },
        { constraint power >= 3; constraint heat == 4 + power })
    minimize integral(price * power, t, rule: 'right')'''
PLANT = '''
    knob = finiteParameter(0)
    t = infiniteParameter(0..24, supports: 25)
    own = variable(0..4, over: t)
    bought = variable(0..9, over: t)
    disjunction({ constraint own == 0 }, { constraint own >= 1.5 })
    constraint own + bought >= 2 + knob + 1.5 * sin(t / 4)
    constraint -2 <= own - previous(own, t) <= 2
    minimize integral(exp(0.6 * own) + 0.8 * bought + 0.1 * bought ** 2, t)'''

/** The seconds of one sweep, and its objectives. */
List timed(Session session, int count) {
    long start = System.nanoTime()
    def results = session.evaluate("sweep(knob, levels, threads: $count, quiet: true)")
    assert results.every { it.status().name() == 'OPTIMAL' }
    [(System.nanoTime() - start) / 1e9, results*.objective()]
}

double median(List values) {
    values.sort(false)[values.size().intdiv(2)]
}

println "| Model | 1 thread (s) | $threads threads (s) | Ratio |"
println '|---|--:|--:|--:|'
['room, linear': ROOM, 'plant, nonlinear': PLANT].each { name, text ->
    def session = new Session()
    session.variables.levels = (0..<points).collect { it / points }
    session.evaluate(text)
    def expected = (1..warmUps).collect { timed(session, threads)[1] }.last()
    def runs = (1..repeats).collect { [timed(session, 1), timed(session, threads)] }
    for (run in runs.collectMany { it }) {
        // Each of two solves may stop within the default gap of the optimum.
        assert [run[1], expected].transpose().every { a, b -> Math.abs(a - b) <= 2e-4 * Math.abs(b) }
    }
    double one = median(runs.collect { it[0][0] })
    double several = median(runs.collect { it[1][0] })
    printf '| %s | %.2f | %.2f | %.2f |%n', name, one, several, one / several
}
