// Times building, reformulating and transcribing the power grid in a warm JVM. From the top of the checkout:
//
//     JAVA_OPTS=-Xmx2g ./igdp run case-studies/benchmarks/reformulation.groovy

import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session
import igdp.dsl.SessionSettings
import org.apache.commons.math3.distribution.MultivariateNormalDistribution
import org.apache.commons.math3.random.Well19937c

import java.nio.file.Files
import java.nio.file.Path

study = Path.of('case-studies/power-grid.groovy')
repeats = option('repeats', 5)
many = option('samples', 2000)

/** A file of fresh draws from the study's distribution. */
Path draws(int count) {
    double[] mean = [87.3, 50, 25, 28.8, 50, 25, 0, 0, 0, 0, 0]
    double[][] covariance = (0..10).collect { i -> (0..10).collect { j -> i == j ? 1200 : 240 } }
    def rows = new MultivariateNormalDistribution(new Well19937c(42), mean, covariance).sample(count)
    def file = Files.createTempFile('demands', '.csv')
    file.toFile().deleteOnExit()
    Files.write(file, [(1..11).collect { "d$it" }.join(',')] + rows.collect { row -> row.collect { Math.max(0d, it) }.join(',') })
}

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
large = [demands: draws(many)]
methods.each { measure(it, [:], 3) }

println "median of $repeats runs, heap limit ${Runtime.runtime.maxMemory() >> 20} MB"
printf '%-8s %9s %8s %11s %9s %7s%n', 'method', '200 (s)', 'rows', "$many (s)", 'rows', 'ratio'
for (method in methods) {
    def (few, fewSize) = measure(method, [:], repeats)
    def (lots, lotsSize) = measure(method, large, repeats)
    printf '%-8s %9.3f %8d %11.3f %9d %7.1f%n', method, few, fewSize.constraints(), lots, lotsSize.constraints(), lots / few
}
