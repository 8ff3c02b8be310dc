package igdp.studies

import igdp.algorithm.Options
import igdp.algorithm.Result
import igdp.dsl.Session
import igdp.dsl.SessionSettings
import spock.lang.Specification

import java.nio.file.Path

/** The base of the studies' specifications. Their reference values come from a separate implementation in Pyomo. */
abstract class StudySpecification extends Specification {
    /** The session of the last solve, for the script's variables. */
    Session session

    Result solve(String study, Map<String, ?> options, Closure<Options> overrides) {
        session = new Session(SessionSettings.defaults().withQuiet(true).withOptions(options).withOverrides(overrides))
        session.evaluate(Path.of("${study}.groovy"))
        session.finish()
    }

    /** The values of a script's variable or expression in the last result. */
    List valuesOf(String name) {
        session.lastResult.value(session.variables[name])
    }
}
