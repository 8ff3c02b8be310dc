// The three studies under the default method, at their usual sizes and ten times those. From the top of the checkout:
//
//     JAVA_OPTS=-Xmx2g ./igdp run case-studies/benchmarks/studies.groovy

import igdp.Numbers
import igdp.algorithm.Interruption
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session
import igdp.dsl.SessionSettings

import java.nio.file.Path

evaluate(new File('demands.groovy'))
budget = option('budget', 200.0)

def model(String study, Map settings) {
    def session = new Session(SessionSettings.defaults().withOptions(settings))
    session.evaluate(Path.of("case-studies/${study}.groovy"))
    session.model
}

/** Prints one solve, and returns the seconds until its first solution. With no gap, it stops there. */
Double measure(String label, String study, Map settings, Double gap) {
    def stop = new Interruption()
    def options = Options.defaults().withTimeLimit(budget).withGap(gap ?: 0).withInterruption(stop)
    def result = Optimizer.optimize(model(study, settings), options.withListener { progress ->
        if (gap == null && progress.objective() != null) stop.request()
    })
    Double first = result.progress.find { it.objective() != null }?.seconds()
    printf '| %s | %s | %s | %s | %s | %.1f |%n', label, result.status, result.hasSolution() ? Numbers.format(result.objective) : '',
            result.gap == null ? '' : Numbers.percentage(result.gap), first == null ? '' : String.format('%.1f', first),
            result.reformulationSeconds + result.solverSeconds
    first
}

println '| Study | Status | Objective | Gap | First solution (s) | Total (s) |\n|---|---|--:|--:|--:|--:|'
for (alpha in [0.9, 0.95, 0.8]) {
    measure("power grid, alpha $alpha", 'power-grid', [alpha: alpha], 1e-4d)
}
measure('power grid, 19 lines of 20', 'power-grid', [minLines: 19], 1e-4d)
measure('power grid, 2,000 fresh samples', 'power-grid', [demands: freshDemands(2000)], 1e-4d)
usual = [measure('lap, to 5%', 'lap-time', [:], 0.05d), measure('biodiesel, to 0.5%', 'biodiesel', [:], 0.005d)]
large = [measure('lap, 1,000 supports, first solution', 'lap-time', [supports: 1000], null),
         measure('biodiesel, 3,000 supports, first solution', 'biodiesel', [supports: 3000], null)]

println()
['lap-time', 'biodiesel'].eachWithIndex { study, i ->
    long start = System.nanoTime()
    Optimizer.reformulate(model(study, [:]), Options.defaults().withMethod(MBM())).size()
    printf '%s: exact MBM reformulates in %.2f s; ten times the supports take %s %.1f times as long to a first solution%n',
            study, (System.nanoTime() - start) / 1e9, large[i] ? 'about' : 'more than', (large[i] ?: budget) / usual[i]
}
