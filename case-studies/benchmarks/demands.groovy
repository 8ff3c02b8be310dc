// Defines freshDemands(count): a temporary file of new draws from the power grid's distribution of demand.

import org.apache.commons.math3.distribution.MultivariateNormalDistribution
import org.apache.commons.math3.random.Well19937c

import java.nio.file.Files

freshDemands = { int count ->
    double[] mean = [87.3, 50, 25, 28.8, 50, 25, 0, 0, 0, 0, 0]
    double[][] covariance = (0..10).collect { i -> (0..10).collect { j -> i == j ? 1200 : 240 } }
    def draws = new MultivariateNormalDistribution(new Well19937c(42), mean, covariance).sample(count)
    def file = Files.createTempFile('demands', '.csv')
    file.toFile().deleteOnExit()
    def header = (1..11).collect { "d$it" }.join(',')
    Files.write(file, [header] + draws.collect { row -> row.collect { Math.max(0d, it) }.join(',') })
}
