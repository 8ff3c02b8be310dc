// Times building, reformulating and transcribing the power grid in a warm JVM. From the top of the checkout:
//
//     JAVA_OPTS=-Xmx2g ./igdp run case-studies/benchmarks/reformulation.groovy

import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session
import igdp.dsl.SessionSettings

import java.nio.file.Path

evaluate(new File('demands.groovy'))
study = Path.of('case-studies/power-grid.groovy')
repeats = option('repeats', 5)
many = option('samples', 2000)

/** The median seconds from the script's text to the solver's program, and that program's size. */
List measure(method, Map settings, int runs) {
    def size
    def seconds = (1..runs).collect {
        System.gc()
        long start = System.nanoTime()
        def session = new Session(SessionSettings.defaults().withOptions(settings))
        session.evaluate(study)
        size = Optimizer.reformulate(session.model, Options.defaults().withMethod(method)).size()
        (System.nanoTime() - start) / 1e9
    }
    [seconds.sort()[runs.intdiv(2)], size]
}

methods = [BigM(), Hull(), MBM()]
large = [demands: freshDemands(many)]
methods.each { measure(it, [:], 3) }

println "median of $repeats runs, heap limit ${Runtime.runtime.maxMemory() >> 20} MB"
printf '%-8s %9s %8s %11s %9s %7s%n', 'method', '200 (s)', 'rows', "$many (s)", 'rows', 'ratio'
for (method in methods) {
    def (few, fewSize) = measure(method, [:], repeats)
    def (lots, lotsSize) = measure(method, large, repeats)
    printf '%-8s %9.3f %8d %11.3f %9d %7.1f%n', method, few, fewSize.constraints(), lots, lotsSize.constraints(), lots / few
}
