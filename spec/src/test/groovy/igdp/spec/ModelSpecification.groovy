package igdp.spec

import igdp.ModelException
import igdp.algorithm.Method
import igdp.algorithm.Options
import igdp.algorithm.Result
import igdp.algorithm.Status
import igdp.dsl.Session
import igdp.dsl.SessionSettings
import spock.lang.Specification

import java.nio.file.Path

/** The base of specifications whose examples are scripts. Messages call each script model.groovy. */
abstract class ModelSpecification extends Specification {
    /** The top of the checkout. */
    static final Path ROOT = Path.of(System.getProperty('igdp.root', '..')).toAbsolutePath().normalize()

    /** What the scripts of this feature have printed. */
    final StringWriter printed = new StringWriter()

    /** The warnings that they have drawn. */
    final StringWriter warnings = new StringWriter()

    static List<Method> everyMethod() {
        Method.names().collect { Method.parse(it) }
    }

    /** For {@code result.objective closeTo(12.5)}. Any other number or list has {@code value.closeTo(12.5)}. */
    static Closeness.Target closeTo(Number expected, double tolerance = Closeness.TOLERANCE) {
        new Closeness.Target(expected, tolerance)
    }

    /** LOA alone is a heuristic on a nonconvex model, and must then say so. Any other result must be optimal. */
    static boolean isProvenIfItCanBe(Result result) {
        result.status() == Status.OPTIMAL ||
                (result.method() == Method.loa() && result.notes().any { it.endsWith('is not shown convex.') })
    }

    SessionSettings getSettings() {
        SessionSettings.defaults().withOutput(printed, warnings)
    }

    /** Runs a script, with values for its option calls, and solves only if the script does. */
    Session evaluate(String script, Map<String, ?> options = [:]) {
        run(script, settings.withOptions(options))
    }

    /** Runs a script to its end as igdp run does, and gives the last result. */
    Result solve(String script) {
        evaluate(script).finish()
    }

    /** The same with a method, which overrides any that the script names. */
    Result solve(String script, Method method) {
        solved(script, method).lastResult
    }

    /** The session after solving, for its variables: {@code session.evaluate('result.value(x)')} works in it. */
    Session solved(String script, Method method) {
        Session session = run(script, settings.withOverrides { Options options -> options.withMethod(method) })
        session.variables.result = session.finish()
        session
    }

    /** The value of a script's last statement. */
    Object valueOf(String script) {
        new Session(settings).evaluate(script.stripIndent(true), 'model.groovy')
    }

    /** The error that running a script to its end gives. */
    ModelException failure(String script, Map<String, ?> options = [:]) {
        try {
            evaluate(script, options).finish()
        } catch (ModelException expected) {
            return expected
        }
        throw new AssertionError("This script was expected to fail:\n$script" as Object)
    }

    /** The model's statements as text, each after the guards of the disjuncts that it stands in. */
    List<String> statements(String script) {
        evaluate(script).model.parts().collect { part ->
            part.scope().guards().collect { "$it => " }.join('') + part
        }
    }

    private static Session run(String script, SessionSettings settings) {
        Session session = new Session(settings)
        session.evaluate(script.stripIndent(true), 'model.groovy')
        session
    }
}
