package igdp.studies

import igdp.algorithm.Method
import igdp.algorithm.Options
import igdp.algorithm.Result
import igdp.algorithm.Status
import igdp.dsl.Session
import igdp.dsl.SessionSettings
import spock.lang.Specification

import java.nio.file.Path

/** The reference values come from a separate implementation of the study in Pyomo. */
class PowerGridSpec extends Specification {
    private static final double OPTIMUM_OF_ALL_SAMPLES = 36.71165

    def "#method finds the cheapest margins that serve 19 of the first 20 samples"() {
        when:
        def result = solve(samples: 20, alpha: 0.95) { it.withMethod(Method.parse(method)) }

        then:
        result.status() == Status.OPTIMAL
        Math.abs(result.objective() - 31.93703) < 1e-5

        where:
        method << Method.names()
    }

    def "serving all of the first 20 samples costs far more"() {
        expect:
        Math.abs(solve(samples: 20, alpha: 1) { it }.objective() - 684.95311) < 1e-4
    }

    def "a solve of all samples that runs out of time claims nothing false"() {
        when:
        def result = solve([:]) { it.withTimeLimit(5).withPlain(true).withMethod(Method.bigM()) }

        then:
        result.status() in [Status.FEASIBLE, Status.NO_SOLUTION]
        result.notes().any { it.startsWith('The time limit of 5 s was reached') }
        result.objective() == null || result.objective() >= OPTIMUM_OF_ALL_SAMPLES - 1e-4
        result.bound() == null || result.bound() <= OPTIMUM_OF_ALL_SAMPLES + 1e-4
    }

    private static Result solve(Map<String, ?> settings, Closure<Options> overrides) {
        def session = new Session(SessionSettings.defaults().withQuiet(true).withOptions(settings).withOverrides(overrides))
        session.evaluate(Path.of('power-grid.groovy'))
        session.finish()
    }
}
