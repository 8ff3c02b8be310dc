package igdp.solver;

import static igdp.expression.Functions.abs;
import static igdp.expression.Functions.atan;
import static igdp.expression.Functions.cos;
import static igdp.expression.Functions.exp;
import static igdp.expression.Functions.log;
import static igdp.expression.Functions.max;
import static igdp.expression.Functions.sin;
import static igdp.expression.Functions.sqrt;
import static igdp.expression.Functions.tan;
import static igdp.expression.Functions.tanh;
import static igdp.solver.Checks.assertOptimum;
import static igdp.solver.Checks.solve;
import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import igdp.expression.Expression;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import igdp.program.Template.Slot;
import igdp.program.Term;
import igdp.solver.Outcome.Ending;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScipTest {
    private static Outcome scip(Program program) {
        return solve(Solvers.scip(), program);
    }

    private static Program over(double lower, double upper, UnaryOperator<Expression> function) {
        Sketch sketch = new Sketch();
        return sketch.minimize(function.apply(sketch.real(lower, upper)));
    }

    static Stream<Arguments> minima() {
        return Stream.of(
                arguments("exp", over(-3, 3, x -> exp(x).minus(x)), 1),
                arguments("log", over(0, INF, x -> x.minus(log(x))), 1),
                arguments("entropy", over(0, 1, x -> x.times(log(x))), -1 / Math.E),
                arguments("sin", over(0, 7, x -> sin(x)), -1),
                arguments("cos", over(-1, 2, x -> cos(x)), Math.cos(2)),
                arguments("tan", over(-1, 1, x -> tan(x)), -Math.tan(1)),
                // The slope 1 / (1 + x * x) - 1 / 2 is zero at -1, and the right end gives atan(2) - 1 = 0.107.
                arguments("atan", over(-3, 2, x -> atan(x).minus(x.div(2))), 0.5 - Math.PI / 4),
                arguments("atan of a square", over(-2, 3, x -> atan(x.power(2).minus(1))), -Math.PI / 4),
                arguments("tanh", over(-1, 2, x -> tanh(x)), -Math.tanh(1)),
                arguments(
                        "saturated tanh",
                        over(0, 500, x -> tanh(x).plus(x.minus(100).power(2))),
                        1),
                arguments("abs", over(-3, 2, x -> abs(x).negative()), -3),
                arguments("max", over(-5, 5, x -> max(x, x.times(-2).plus(3))), 1),
                arguments("reciprocal", over(0, 5, x -> x.plus(x.power(-1))), 2),
                arguments("odd power of a negative base", over(-2, 1, x -> x.power(3)), -8),
                arguments("root of a square", over(-2, -1, x -> sqrt(x.power(2))), 1),
                arguments("square of a root", over(-1, 1, x -> sqrt(x).power(2)), 0),
                arguments("merged roots", over(-1, 1, x -> x.power(0.25).times(x.power(0.75))), 0),
                arguments(
                        "negative power of a square",
                        over(-0.5, -0.01, x -> x.power(2).power(-0.5)),
                        2),
                arguments(
                        "root whose domain binds",
                        over(-1.5, 1.5, x -> x.power(0.3).plus(x)),
                        0),
                arguments(
                        "root of a negated base",
                        over(-4, -1, x -> sqrt(x.negative()).negative()),
                        -2),
                arguments("distant square", over(0, 2e4, x -> x.minus(10_000.1).power(2)), 0),
                arguments("Rosenbrock", Examples.rosenbrock(), 0),
                arguments("Hock and Schittkowski 71", Examples.hs71(), 17.0140173));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("minima")
    void eachFunctionKeepsItsMeaning(String name, Program program, double minimum) {
        assertOptimum(minimum, program, scip(program));
        Settings everyPlugin = Settings.exact().withOptions(Map.of("limits/time", 60));
        assertOptimum(minimum, program, Solvers.scip().solve(program, everyPlugin, Monitor.NONE));
    }

    @Test
    void aVariableIsNotMovedOutOfADomainThatTwoShare() {
        // x y must not be negative, so y = 1 needs x = 0 rather than x's better bound.
        Sketch sketch = new Sketch();
        Expression x = sketch.real(-0.5, 0.5);
        Expression y = sketch.real(0, 1);
        Program program = sketch.minimize(x.times(y).power(1.5).minus(y.times(2)));
        assertOptimum(-2, program, scip(program));
    }

    @Test
    void anAbsWhoseArgumentEndsAtZeroCutsNothingOff() {
        // tanh is written with abs. Both factors are largest in size at the corner (-1.5, 1).
        Sketch sketch = new Sketch();
        Program program = sketch.minimize(tanh(sketch.real(-1.5, 0)).times(sketch.real(-0.5, 1)));
        assertOptimum(-Math.tanh(1.5), program, scip(program));
    }

    @Test
    void anOddPowerOfABaseWithBothSignsLosesNoOptimum() {
        // y is least, at -29, where 48.6 x^3 - 13.7 x^2 = -14.5, which is at x = -0.586237.
        for (UnaryOperator<Expression> cube : List.<UnaryOperator<Expression>>of(
                x -> x.power(3), x -> x.times(x).times(x))) {
            Sketch sketch = new Sketch();
            Expression x = sketch.real(-1.2288, 0.65536);
            Expression y = sketch.real(-29, 117);
            sketch.row(
                    0,
                    x.times(abs(x)).times(13.7).plus(cube.apply(x).times(48.6)).minus(y.times(0.5)),
                    0);
            Outcome outcome = scip(sketch.minimize(y.times(13.4).minus(x.times(93))));
            assertEquals(-13.4 * 29 + 93 * 0.586237, outcome.bound, 1e-3);
        }
    }

    @Test
    void dataAndFixedColumnsBecomeCoefficients() {
        // 3 * (2 x y - x**2 / 4), with y fixed at 1/2 and x in two slots, is largest at x = 2.
        Expression function = Slot.data(0)
                .times(Slot.variable(0))
                .times(Slot.variable(1))
                .minus(Slot.variable(0).times(Slot.variable(2)).div(Slot.data(1)));
        Term term = new Term(new Template(function, 3), -3, new int[] {0, 1, 0}, new double[] {2, 4});
        Rows objective = new RowsBuilder().add(term).endRow(0, 0, Guard.NONE).build();
        Program program = new Program(
                new double[] {-9, 0.5}, new double[] {9, 0.5}, new boolean[2], new RowsBuilder().build(), objective, 0);
        assertOptimum(-3, program, scip(program));
        assertOptimum(-3, program, solve(Solvers.ipopt(), program));
    }

    @Test
    void aFunctionUndefinedAtFixedValuesFailsWithAReason() {
        Sketch sketch = new Sketch();
        Outcome outcome = scip(sketch.minimize(log(sketch.real(-1, -1)).times(sketch.real(0, 1))));
        assertEquals(Ending.FAILED, outcome.ending);
        assertEquals("a function is undefined at the fixed values of its arguments", outcome.reason);
    }

    /** Either {@code (x, y)} is in the unit disc about (3, 0), or {@code y = x**2 + 1}; and {@code x >= 1} there. */
    private static Sketch discOrParabola(Slot[] columns) {
        Sketch sketch = new Sketch();
        Slot x = sketch.real(-5, 5);
        Slot y = sketch.real(-5, 5);
        Slot disc = sketch.integer(0, 1);
        sketch.when(disc, true, -INF, x.minus(3).power(2).plus(y.power(2)), 1);
        sketch.when(disc, false, 1, y.minus(x.power(2)), 1).when(disc, false, 1, x, 4);
        columns[0] = x;
        columns[1] = y;
        return sketch;
    }

    @Test
    void guardedNonlinearRowsHoldOnlyUnderTheirGuards() {
        Slot[] at = new Slot[2];
        Sketch sketch = discOrParabola(at);
        Program lowest = sketch.minimize(at[1]);
        Program nearest = sketch.minimize(at[0].times(3).plus(at[1]));
        Program highest = sketch.minimize(at[0].times(5).minus(at[1]));
        assertOptimum(-1, lowest, scip(lowest));
        // On the parabola 3x + y is 5 at x = 1; on the disc it is at least 9 - sqrt(10) = 5.84.
        assertOptimum(5, nearest, scip(nearest));
        assertOptimum(3, highest, scip(highest));
    }

    @ParameterizedTest
    @CsvSource({"3, 0.5, 1", "2, 5, 0"})
    void aStartSurvivesTheEpigraphAndTheSlacks(double x, double y, double disc) {
        Slot[] at = new Slot[2];
        Program program =
                discOrParabola(at).minimize(at[0].power(2).plus(exp(at[1])).plus(4));
        double[] start = {x, y, disc};
        try (ScipInstance scip = new ScipInstance()) {
            scip.log(false);
            ScipPlugins.include(scip.handle, false);
            ScipModel model = new ScipModel(scip.handle, program, start);
            // Transforming the problem checks the solutions given so far, and drops those that are not feasible.
            ScipApi.check(ScipApi.SCIPtransformProb(scip.handle));
            assertArrayEquals(start, model.bestPoint());
        }
    }

    @Test
    void aGuardThatIsFixedOrCannotBeTrueIsSettled() {
        Sketch sketch = new Sketch();
        Slot x = sketch.real(0, 9);
        Slot on = sketch.integer(1, 1);
        Slot never = sketch.integer(0, 1);
        Slot empty = sketch.integer(0, 1);
        sketch.when(on, true, 2, x, INF)
                .when(on, false, 5, x, INF)
                .when(never, true, 3, x, 1)
                .when(empty, true, 1, Expression.of(0), INF);
        Program program = sketch.minimize(x.minus(never).minus(empty));
        assertOptimum(2, program, scip(program));
        assertEquals(
                "a constraint's guard is not a binary variable",
                scip(sketch.when(x, true, 0, x, 1).minimize(x)).reason);
    }

    @Test
    void indicatorsAgreeWithEnumerationOfTheirGuards() {
        for (int seed = 0; seed < Integer.getInteger("n", 60); seed++) {
            Random random = new Random(seed);
            Sketch sketch = new Sketch();
            List<Slot> guards = List.of(sketch.integer(0, 1), sketch.integer(0, 1), sketch.integer(0, 1));
            List<Expression> all = new ArrayList<>(List.of(sketch.real(-5, 5), sketch.real(0, 8), sketch.real(-9, 2)));
            for (int row = 0; row < 6; row++) {
                double side = random.nextInt(-6, 7);
                int kind = random.nextInt(4);
                Expression body =
                        Examples.dot(all, random.ints(3, -2, 3).asDoubleStream().toArray());
                sketch.when(
                        guards.get(row % 3),
                        random.nextBoolean(),
                        kind == 0 ? -INF : side,
                        body,
                        kind == 1 ? INF : side + (kind == 2 ? 0 : 3));
            }
            all.addAll(guards);
            Program program = sketch.minimize(
                    Examples.dot(all, random.ints(6, -4, 5).asDoubleStream().toArray()));
            double best = INF;
            for (int choice = 0; choice < 8; choice++) {
                Outcome fixed = solve(
                        Solvers.highs(),
                        program.withIntegersFixed(new double[] {choice & 1, (choice >> 1) & 1, choice >> 2}));
                best = fixed.ending == Ending.OPTIMAL ? Math.min(best, fixed.bound) : best;
            }
            if (best == INF) {
                assertEquals(Ending.INFEASIBLE, scip(program).ending, "seed " + seed);
            } else {
                assertOptimum(best, program, scip(program));
            }
        }
    }

    @Test
    void aVeryDeepOrMuchSharedFunctionIsSolved() {
        // Each level of the first leaves a number that is not negative as it is; each of the second fixes 0 and 1.
        Program deep = over(
                1,
                2,
                x -> Stream.iterate(x, inner -> abs(inner.plus(1)).minus(1))
                        .skip(5000)
                        .findFirst()
                        .orElseThrow());
        Program shared = over(
                0,
                1,
                x -> Stream.iterate(x, inner -> inner.power(2).plus(abs(inner)).times(0.5))
                        .skip(60)
                        .findFirst()
                        .orElseThrow());
        assertOptimum(1, deep, scip(deep));
        assertOptimum(0, shared, scip(shared));
    }
}
