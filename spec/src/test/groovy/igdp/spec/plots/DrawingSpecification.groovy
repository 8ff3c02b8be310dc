package igdp.spec.plots

import igdp.dsl.Session
import igdp.spec.ModelSpecification
import spock.lang.TempDir

import java.nio.file.Path

/** The base of specifications that draw into a folder of their own. */
abstract class DrawingSpecification extends ModelSpecification {
    /**
     * Demand is 0, 0, 3, 1 and 0 at t = 0 to 4, and the heater is off or gives at least 2. So P is 0, 0, 3, 2, 0, and
     * the heater is on at t = 2 and 3.
     */
    static final String HEATER = '''\
        t = infiniteParameter(0..4, supports: 5, derivative: backward())
        demand = interpolate(t, 0..4, [0, 0, 3, 1, 0])
        P = variable(0..5, over: t)
        (off, on) = logicals(2, over: t)
        disjunct(off) { constraint P == 0 }
        disjunct(on) { constraint P >= 2 }
        disjunction([off, on])
        constraint P >= demand
        minimize integral(P, t)
        result = optimize(quiet: true)
        '''.stripIndent()

    @TempDir
    Path folder

    /** What a plot with these arguments draws after a script. */
    Drawing plot(String script, String arguments) {
        plot(evaluate(script), arguments)
    }

    Drawing plot(Session session, String arguments) {
        session.variables.target = folder.resolve('plot.svg')
        Drawing.of(session.evaluate("plot(${arguments ? arguments + ', ' : ''}file: target)") as Path)
    }

    /** Whether nested lists of numbers agree to within what a chart can show. */
    static boolean near(List actual, List expected, double tolerance = 0.02) {
        assert actual.size() == expected.size() && actual.flatten().size() == expected.flatten().size()
        assert [actual.flatten(), expected.flatten()].transpose().every { a, b -> Math.abs(a - b) <= tolerance }
        true
    }
}
