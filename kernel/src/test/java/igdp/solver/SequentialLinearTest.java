package igdp.solver;

import static igdp.expression.Functions.abs;
import static igdp.expression.Functions.exp;
import static igdp.expression.Functions.log;
import static igdp.expression.Functions.sqrt;
import static igdp.solver.Checks.assertOptimum;
import static igdp.solver.Checks.assertStationary;
import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.ModelException;
import igdp.expression.Expression;
import igdp.program.Program;
import igdp.solver.Outcome.Ending;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequentialLinearTest {
    private static final Solver SLP = Solvers.sequentialLinear();

    private final Sketch sketch = new Sketch();

    private static Outcome solve(Program program) {
        return Checks.solve(SLP, program);
    }

    private static Outcome solve(Program program, Settings settings) {
        return SLP.solve(program, settings, Monitor.NONE);
    }

    private static Outcome from(Program program, double... start) {
        return solve(program, Settings.exact().withStart(start));
    }

    private static double violation(Program program, double[] point) {
        return IntStream.range(0, program.rows.count())
                .mapToDouble(row -> program.rows.violation(row, point))
                .max()
                .orElse(0);
    }

    /** A chain of unit links that hangs between two points at height 0, with the sum of its joints' heights. */
    private Program chain(int links, double span) {
        Expression x = Expression.of(0);
        Expression y = Expression.of(0);
        Expression heights = Expression.of(0);
        for (int link = 1; link <= links; link++) {
            Expression nextX = link < links ? sketch.real(-INF, INF) : Expression.of(span);
            Expression nextY = link < links ? sketch.real(-INF, INF) : Expression.of(0);
            sketch.row(-INF, nextX.minus(x).power(2).plus(nextY.minus(y).power(2)), 1);
            heights = heights.plus(nextY);
            x = nextX;
            y = nextY;
        }
        return sketch.minimize(heights);
    }

    @Test
    void itStandsInForIpoptUnderTheNameOfHighs() {
        assertEquals("highs", SLP.name());
        assertEquals("SLP on HiGHS", SLP.title());
        assertFalse(Solvers.all().contains(SLP));
        assertSame(Solvers.highs(), Solvers.named("highs"));
        assertSame(Solvers.ipopt().availability().available() ? Solvers.ipopt() : SLP, Solvers.local());
        assertFalse(SLP.accepts(Examples.knapsack()));
        assertEquals(
                "SLP on HiGHS takes no options.\nLeave them out, or install Ipopt.",
                assertThrows(ModelException.class, () -> SLP.checkOptions(Map.of("max_iter", 5)))
                        .getMessage());
    }

    @ParameterizedTest
    @EnumSource
    void aProblemOfHockAndSchittkowskiHasItsPublishedOptimum(HockSchittkowski problem) {
        Program program = problem.program();
        Settings settings = Settings.exact().withStart(problem.start());
        for (Settings accuracy : List.of(settings, settings.impatient(), settings.strict())) {
            Outcome outcome = solve(program, accuracy);
            assertOptimum(problem.optimum, program, outcome);
            assertEquals(0, violation(program, outcome.point), accuracy.strict ? 1e-9 : 1.1e-8);
        }
        Outcome rough = solve(program, settings.rough());
        assertEquals(problem.optimum, program.objectiveValue(rough.point), 0.02 * (1 + Math.abs(problem.optimum)));
        assertEquals(0, violation(program, rough.point), 1.1e-5);
    }

    @Test
    void theMultipliersMakeTheLagrangianStationary() {
        assertStationary(Examples.hs71(), from(Examples.hs71(), 1, 5, 5, 1));
        // At (0, 1, 2, -1) the objective's slopes (-5, -3, -13, 5) are met by (1, 1, 5, -3) + 2 (2, 1, 4, -1).
        assertArrayEquals(new double[] {1, 0, 2}, solve(HockSchittkowski.HS43.program()).multipliers, 1e-3);
    }

    @Test
    void aLinearProgramIsSolvedWithItsMultipliers() {
        Outcome outcome = solve(Examples.wyndor());
        assertOptimum(64, Examples.wyndor(), outcome);
        assertArrayEquals(new double[] {0, 1.5, 1}, outcome.multipliers, 1e-7);
    }

    @Test
    void rowsThatFixEveryColumnStillGetTheirMultipliers() {
        // x = 2 and y = 3. The Lagrangian x y + a (y - x) + b (2 x) is stationary for a = -2 and b = -2.5.
        Expression x = sketch.real(-9, 9);
        Expression y = sketch.real(-9, 9);
        Program program = sketch.row(1, y.minus(x), 1).row(4, x.times(2), 4).minimize(x.times(y));
        Outcome outcome = solve(program);
        assertOptimum(6, program, outcome);
        assertArrayEquals(new double[] {-2, -2.5}, outcome.multipliers, 1e-12);
    }

    @Test
    void moreEquationsThanColumnsAreMet() {
        Expression x = sketch.real(0, 9);
        Expression y = sketch.real(0, 9);
        sketch.row(6, x.times(y), 6)
                .row(5, x.power(2).minus(y.power(2)), 5)
                .row(11, x.power(2).plus(y), 11);
        assertArrayEquals(new double[] {3, 2}, solve(sketch.minimize(x)).point, 1e-7);
    }

    @Test
    void theStartChoosesAmongLocalMinima() {
        Expression x = sketch.real(-3, 3);
        Expression y = sketch.real(-3, 3);
        Program wells =
                sketch.minimize(x.power(2).minus(1).power(2).plus(y.minus(2).power(2)));
        assertArrayEquals(new double[] {-1, 2}, from(wells, -2, Double.NaN).point, 1e-3);
        assertArrayEquals(new double[] {1, 2}, from(wells, 2, Double.NaN).point, 1e-3);
    }

    @Test
    void aStartWithoutSlopesIsLeft() {
        Expression x = sketch.real(0, 9);
        Expression y = sketch.real(0, 9);
        Program program = sketch.row(4, x.times(y), INF).minimize(x.plus(y));
        assertOptimum(4, program, from(program, 0, 0));
    }

    @Test
    void evenAnImpatientSolveReachesARowFarFromItsStart() {
        Expression x = sketch.real(-INF, INF);
        Expression y = sketch.real(-INF, INF);
        Program program = sketch.row(1e6, x.plus(y), INF).minimize(x.power(2).plus(y.power(2)));
        assertOptimum(5e11, program, solve(program, Settings.exact().impatient()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e8})
    void thePenaltyAdaptsToTheObjective(double weight) {
        Expression x = sketch.real(-INF, INF);
        Expression y = sketch.real(-INF, INF);
        Program program =
                sketch.row(2, x.power(2).plus(y.power(2)), 2).minimize(x.plus(y).times(weight));
        assertArrayEquals(new double[] {-1, -1}, from(program, 3, 1).point, 1e-2);
    }

    @Test
    void aStepIntoUndefinedTerritoryIsCutBack() {
        // The entropy of two shares is greatest at a half each, and x log(x) is undefined at the bound.
        Expression x = sketch.real(0, 4);
        Expression y = sketch.real(0, 4);
        Program program = sketch.row(1, x.plus(y), 1).minimize(x.times(log(x)).plus(y.times(log(y))));
        assertOptimum(-Math.log(2), program, from(program, 0.01, 3));
    }

    @Test
    void aStartIsFoundWhereTheFunctionsAreDefined() {
        // Least where x - 500 = 1 and y - x = 1.
        Expression x = sketch.real(-INF, INF);
        Expression y = sketch.real(-INF, INF);
        Program program = sketch.minimize(y.minus(log(x.minus(500))).minus(log(y.minus(x))));
        assertOptimum(502, program, solve(program));
        assertOptimum(502, program, from(program, 500, 500));
    }

    @Test
    void anInfiniteSlopeCanBeLeftOrReached() {
        Expression x = sketch.real(0, 4);
        Program leaving = sketch.minimize(x.minus(sqrt(x)));
        assertOptimum(-0.25, leaving, from(leaving, 0));
        Expression y = sketch.real(-INF, INF);
        Program reaching = sketch.minimize(sqrt(x).plus(sqrt(y.minus(5))));
        assertOptimum(0, reaching, from(reaching, 3, 9));
    }

    @Test
    void valuesBeyondTheRangeOfHighsAreLeftBehind() {
        Expression x = sketch.real(-INF, INF);
        Program steepObjective = sketch.minimize(exp(x).minus(x));
        assertOptimum(1, steepObjective, from(steepObjective, 60));
        Program steepRow = sketch.row(-INF, exp(x), 2).minimize(x.negative());
        assertOptimum(-Math.log(2), steepRow, from(steepRow, 60));
    }

    @Test
    void aFunctionDefinedNowhereFailsWithAReason() {
        Outcome outcome = solve(sketch.minimize(log(sketch.real(-2, -1))));
        assertEquals(Ending.FAILED, outcome.ending);
        assertEquals("no start was found at which every function is defined", outcome.reason);
    }

    @Test
    void anInfeasibleProgramIsOnlyAFailure() {
        Expression x = sketch.real(-9, 9);
        Expression y = sketch.real(-9, 9);
        Program program = sketch.row(-INF, x.power(2).plus(y.power(2)), 1)
                .row(3, x.plus(y), INF)
                .minimize(x);
        for (Settings settings : List.of(Settings.exact(), Settings.exact().impatient())) {
            Outcome outcome = solve(program, settings.withWorkLimit(50));
            assertEquals(Ending.FAILED, outcome.ending);
            assertEquals("the steps ended at a point that is not feasible", outcome.reason);
            assertEquals(2, outcome.point.length);
            assertEquals(-INF, outcome.bound);
        }
    }

    @Test
    void anUnboundedProgramIsOnlyAFailure() {
        Expression x = sketch.real(-INF, INF);
        Expression y = sketch.real(-INF, INF);
        for (Expression objective : List.of(x.power(2).negative(), x.power(2).plus(y))) {
            Outcome outcome = solve(sketch.minimize(objective));
            assertEquals(Ending.FAILED, outcome.ending);
            assertEquals("the steps diverged, so the problem may be unbounded", outcome.reason);
        }
    }

    @Test
    void aKinkThatStopsTheStepsIsNotCalledAnOptimum() {
        // The only local minimum is 0, at (1.5, 1.5).
        Expression x = sketch.real(0, 4);
        Expression y = sketch.real(0, 4);
        Program program =
                sketch.minimize(abs(x.minus(y)).times(3).plus(x.plus(y).minus(3).power(2)));
        Outcome outcome = from(program, 0, 4);
        assertTrue(outcome.ending == Ending.FAILED || program.objectiveValue(outcome.point) < 1e-5, outcome.reason);
    }

    @Test
    void aHangingChainTakesTheShapeThatBalancesItsLinks() {
        // With a unit weight at each joint and a horizontal pull of 4, link i has the slope (i - 8.5) / 4.
        double span = 0;
        double height = 0;
        double heights = 0;
        for (int link = 1; link <= 16; link++) {
            double angle = Math.atan((link - 8.5) / 4);
            span += Math.cos(angle);
            height += Math.sin(angle);
            heights += height;
        }
        Program program = chain(16, span);
        assertOptimum(heights, program, solve(program));
    }

    @Test
    void theLastIterationsBeforeTheLimitMeetTheRows() {
        Program program = HockSchittkowski.HS27.program();
        Outcome outcome = solve(
                program,
                Settings.exact().withStart(HockSchittkowski.HS27.start()).withWorkLimit(30));
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals("the iteration limit was reached", outcome.reason);
        assertEquals(0, violation(program, outcome.point), 1.1e-8);
        assertNull(outcome.multipliers);
    }

    @Test
    void theMonitorHearsFeasiblePointsAndCanStopTheSolve() {
        Recorder recorder = new Recorder() {
            @Override
            public boolean shouldStop() {
                return points.size() >= 2;
            }
        };
        Outcome outcome = SLP.solve(Examples.hs71(), Settings.exact(), recorder);
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals("the solve was interrupted", outcome.reason);
        recorder.points.forEach(point -> assertEquals(0, violation(Examples.hs71(), point), 1e-6));
        assertEquals(0, violation(Examples.hs71(), outcome.point), 1e-6);
        assertEquals(List.of(), recorder.bounds);
    }

    @Test
    void aStopIsHeardWithinALinearProgram() {
        int[] polls = new int[1];
        Monitor third = new Monitor() {
            @Override
            public boolean shouldStop() {
                return ++polls[0] >= 3;
            }
        };
        // The first two polls come before the only iteration.
        Outcome outcome =
                SLP.solve(Examples.marketSplit(6, 0).relaxed(), Settings.exact().withWorkLimit(1), third);
        assertEquals("the solve was interrupted", outcome.reason);
    }

    @Test
    void aSolveGivesTheSamePointEveryTime() {
        Program program = chain(10, 6);
        assertArrayEquals(solve(program).point, solve(program).point);
    }
}
