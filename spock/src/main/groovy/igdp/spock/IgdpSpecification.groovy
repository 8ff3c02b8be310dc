package igdp.spock

import groovy.transform.CompileStatic
import igdp.ModelException
import igdp.algorithm.Method
import igdp.algorithm.Options
import igdp.algorithm.Result
import igdp.dsl.Session
import igdp.dsl.SessionSettings
import igdp.dsl.runtime.ResultExtensions
import spock.lang.Specification

import java.nio.file.Path
import java.util.function.UnaryOperator

/**
 * The base of specifications whose examples are models. A script is a {@link Path}, a {@link File}, or text, which
 * messages call model.groovy. Each runs in a new session.
 *
 * <pre>
 * def "#method keeps the room warm at least cost"() {
 *     expect:
 *     solve(Path.of('room.groovy'), method).objective closeTo(12.5)
 *
 *     where:
 *     method &lt;&lt; everyMethod()
 * }
 * </pre>
 */
@CompileStatic
abstract class IgdpSpecification extends Specification {
    /** What the scripts of this feature have printed. */
    final StringWriter printed = new StringWriter()

    /** The warnings and notes that they have drawn. */
    final StringWriter warnings = new StringWriter()

    private Session latest

    /** The eight methods of the paper, and GLOA. */
    static List<Method> everyMethod() {
        Method.names().collect { String name -> Method.parse(name) }
    }

    /** For {@code result.objective closeTo(12.5)}. Any other number or list has {@code value.closeTo(12.5)}. */
    static Closeness.Target closeTo(Number expected, double tolerance = Closeness.TOLERANCE) {
        new Closeness.Target(expected, tolerance)
    }

    /** What every session starts from. Override it to set, say, a time limit for all solves. */
    SessionSettings getSettings() {
        SessionSettings.defaults().withOutput(printed, warnings)
    }

    /** Runs a script, with values for its option calls, and solves only if the script does. */
    Session evaluate(Object script, Map<String, ?> options = [:]) {
        Session session = open(options, UnaryOperator.<Options> identity())
        run(script, session)
        session
    }

    /** Runs a script to its end as igdp run does, and gives the last result. */
    Result solve(Object script, Map<String, ?> options = [:]) {
        solve(script, options, UnaryOperator.<Options> identity())
    }

    /** The same with a method, which overrides any that the script names. */
    Result solve(Object script, Map<String, ?> options = [:], Method method) {
        solve(script, options, using(method))
    }

    /** The same with any change to the options of each solve, as in {@code { it.withGap(0.01) }}. */
    Result solve(Object script, Map<String, ?> options, UnaryOperator<Options> overrides) {
        Session session = open(options, overrides)
        run(script, session)
        session.finish()
    }

    /** The session after solving, for its variables: {@code session.evaluate('result.value(x)')} works in it. */
    Session solved(Object script, Method method) {
        Session session = open([:], using(method))
        run(script, session)
        session.variables.put('result', session.finish())
        session
    }

    /** The value of an expression, such as {@code 'T(6)'}, in the last result of the script that ran last. */
    Object solution(String expression) {
        Result result = latest?.lastResult
        if (result == null) {
            throw new AssertionError("$expression has no value, since nothing has been solved." as Object)
        }
        ResultExtensions.value(result, latest.evaluate(expression, 'solution'))
    }

    /** The value of a script's last statement. */
    Object valueOf(Object script) {
        run(script, open([:], UnaryOperator.<Options> identity()))
    }

    /** The error that running a script to its end gives. */
    ModelException failure(Object script, Map<String, ?> options = [:]) {
        try {
            solve(script, options)
        } catch (ModelException expected) {
            return expected
        }
        throw new AssertionError("This script was expected to fail:\n$script" as Object)
    }

    private static UnaryOperator<Options> using(Method method) {
        (Options options) -> options.withMethod(method)
    }

    private Session open(Map<String, ?> options, UnaryOperator<Options> overrides) {
        SessionSettings base = settings
        Session session = new Session(base.withOptions(new LinkedHashMap<String, Object>(base.options()) + options)
                .withOverrides((Options given) -> overrides.apply(base.overrides().apply(given))))
        latest = session
        session
    }

    private static Object run(Object script, Session session) {
        switch (script) {
            case Path:
                return session.evaluate((Path) script)
            case File:
                return session.evaluate(((File) script).toPath())
            case CharSequence:
                return session.evaluate(script.toString().stripIndent(true), 'model.groovy')
            default:
                throw new IllegalArgumentException("A script is text, a Path or a File, not $script.")
        }
    }
}
