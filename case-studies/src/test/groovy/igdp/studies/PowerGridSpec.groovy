package igdp.studies

import igdp.algorithm.Method
import igdp.algorithm.Status

class PowerGridSpec extends StudySpecification {
    private static final double OPTIMUM = 36.71165

    def "#method, plain #plain, finds the cheapest margins that serve 19 of the first 20 samples"() {
        when:
        def result = solve('power-grid', [samples: 20, alpha: 0.95]) {
            it.withMethod(Method.parse(method)).withPlain(plain)
        }

        then:
        result.status() == Status.OPTIMAL
        Math.abs(result.objective() - 31.93703) < 1e-5

        where: 'the other plain runs take long, and benchmarks/summary.groovy has them'
        [method, plain] << Method.names().collect { [it, false] } + ['bigm', 'hull', 'mbm'].collect { [it, true] }
    }

    def "with #options the optimum is #optimum"() {
        when:
        def result = solve('power-grid', options) { it }

        then:
        result.status() == Status.OPTIMAL
        Math.abs(result.objective() - optimum) < 1e-5

        where:
        options                 | optimum
        [:]                     | OPTIMUM
        [alpha: 0.95]           | 109.17092
        [alpha: 0.8]            | 0
        [samples: 20, alpha: 1] | 684.95311
    }

    def "a solve that runs out of time claims nothing false"() {
        when:
        def result = solve('power-grid', [:]) { it.withTimeLimit(3).withPlain(true).withMethod(Method.bigM()) }

        then:
        result.status() in [Status.FEASIBLE, Status.NO_SOLUTION]
        result.notes().any { it.startsWith('The time limit of 3 s was reached') }
        result.objective() == null || result.objective() >= OPTIMUM - 1e-4
        result.bound() == null || result.bound() <= OPTIMUM + 1e-4
    }
}
