// Times how long a solve goes on after Ctrl-C, in each phase of each method. From the top of the checkout:
//
//     ./igdp run case-studies/benchmarks/interrupts.groovy --set models=lap,grid --set methods=auto,mbm

import igdp.algorithm.Interruption
import igdp.algorithm.Method
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session
import igdp.dsl.SessionSettings

import java.lang.management.ManagementFactory
import java.nio.file.Path

evaluate(new File('demands.groovy'))
studies = [
    lap           : { ['lap-time', [:]] },
    biodiesel     : { ['biodiesel', [:]] },
    grid          : { ['power-grid', [:]] },
    'lap-2000'    : { ['lap-time', [supports: 2000]] },
    'biodiesel-5k': { ['biodiesel', [supports: 5000]] },
    'grid-2000'   : { ['power-grid', [demands: freshDemands(2000)]] },
]
patience = option('patience', 20)    // seconds to wait for a phase to begin
plain = option('plain', false)       // with no accelerators, a large model reaches each method's own phases
delay = option('delay', 0.1)         // seconds into the phase

/** Interrupts a new solve in its first phase that is not among those done. Null if there is no such phase in time. */
Map interrupt(String study, Map settings, Method method, Set done) {
    def session = new Session(SessionSettings.defaults().withOptions(settings))
    session.evaluate(Path.of("case-studies/${study}.groovy"))
    def stop = new Interruption()
    def timer = new Timer(true)
    def threads = ManagementFactory.threadMXBean
    long caller = Thread.currentThread().id
    def press = [:].asSynchronized()
    def options = Options.defaults().withMethod(method).withPlain(plain).withInterruption(stop)
    options = options.withActivityListener { activity ->
        def phase = activity.phase().replaceAll(/, round \d+/, '')
        if (!(phase in done) && !stop.requested && press.putIfAbsent('phase', phase) == null) {
            timer.runAfter(1000 * delay as int) {
                press << [wall: System.nanoTime(), own: threads.getThreadCpuTime(caller)]
                stop.request()
            }
        }
    }
    timer.runAfter(1000 * patience as int) { stop.request() }
    def result = Optimizer.optimize(session.model, options)
    timer.cancel()
    press.own == null ? null : [phase: press.phase, status: result.status, wall: (System.nanoTime() - press.wall) / 1e9,
                                own: (threads.getThreadCpuTime(caller) - press.own) / 1e9]
}

printf '%-13s %-10s %-28s %-12s %8s %14s%n', 'model', 'method', 'phase', 'status', 'wall (s)', 'own thread (s)'
for (model in option('models', studies.keySet() as List)) {
    def (study, settings) = studies[model]()
    for (name in option('methods', ['auto'] + Method.names())) {
        Set done = []
        for (Map run; run = interrupt(study, settings, Method.parse(name), done); done << run.phase) {
            printf '%-13s %-10s %-28s %-12s %8.2f %14.2f%n', model, name, run.phase, run.status, run.wall, run.own
        }
    }
}
