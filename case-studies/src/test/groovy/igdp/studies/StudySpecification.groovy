package igdp.studies

import igdp.algorithm.Options
import igdp.algorithm.Result
import igdp.spock.IgdpSpecification

import java.nio.file.Path
import java.util.function.UnaryOperator

/** The base of the studies' specifications. Their reference values come from a separate implementation in Pyomo. */
abstract class StudySpecification extends IgdpSpecification {
    /** Solves the study of that name. */
    Result solve(String study, Map<String, ?> options, Closure<Options> overrides) {
        solve(Path.of("${study}.groovy"), options, overrides as UnaryOperator<Options>)
    }

    /** The values of a script's variable or expression in the last result. */
    List valuesOf(String name) {
        solution(name) as List
    }
}
