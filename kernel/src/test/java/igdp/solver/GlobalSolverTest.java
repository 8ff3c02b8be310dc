package igdp.solver;

import static igdp.solver.Checks.assertOptimum;
import static igdp.solver.Checks.solve;
import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Expression;
import igdp.program.Program;
import igdp.solver.Outcome.Ending;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What HiGHS and SCIP both prove. */
class GlobalSolverTest {
    static List<Solver> global() {
        return List.of(Solvers.highs(), Solvers.scip());
    }

    @ParameterizedTest
    @MethodSource("global")
    void integersAreRespected(Solver solver) {
        Outcome outcome = solve(solver, Examples.knapsack());
        assertOptimum(-21, Examples.knapsack(), outcome);
        assertNull(outcome.multipliers);
    }

    @ParameterizedTest
    @MethodSource("global")
    void fractionalBoundsOnAnIntegerAreRoundedInwards(Solver solver) {
        Sketch sketch = new Sketch();
        Program program = sketch.minimize(sketch.integer(-2.5, 3.5).minus(sketch.integer(-0.5, 1.7)));
        assertOptimum(-3, program, solve(solver, program));
        assertEquals(Ending.INFEASIBLE, solve(solver, sketch.minimize(sketch.integer(0.2, 0.8))).ending);
    }

    @ParameterizedTest
    @MethodSource("global")
    void anEvenSumIsProvenNeverToBeOdd(Solver solver) {
        Sketch sketch = new Sketch();
        Expression x = sketch.integer(0, 9);
        Outcome outcome = solve(
                solver,
                sketch.row(7, x.times(2).plus(sketch.integer(0, 9).times(4)), 7).minimize(x));
        assertEquals(Ending.INFEASIBLE, outcome.ending);
        assertNull(outcome.point);
    }

    @ParameterizedTest
    @MethodSource("global")
    void anUnboundedProgramHasNoBound(Solver solver) {
        Sketch sketch = new Sketch();
        Expression x = sketch.integer(0, INF);
        Outcome outcome =
                solve(solver, sketch.row(-INF, x.minus(sketch.real(0, INF)), 1).minimize(x.negative()));
        assertTrue(Set.of(Ending.UNBOUNDED, Ending.UNBOUNDED_OR_INFEASIBLE).contains(outcome.ending));
        assertEquals(-INF, outcome.bound);
    }

    @ParameterizedTest
    @MethodSource("global")
    void theTimeLimitEndsASearchThatWouldTakeDays(Solver solver) {
        Outcome outcome =
                solver.solve(Examples.marketSplit(6, 0), Settings.exact().withTimeLimit(0.2), Monitor.NONE);
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals("the time limit was reached", outcome.reason);
        assertTrue(outcome.bound <= 1e-6);
    }

    @ParameterizedTest
    @MethodSource("global")
    void theGapIsMeasuredAgainstTheObjectiveWithItsOffset(Solver solver) {
        // The bound stays at the offset, so a gap of 0.9 takes an objective of 1000. Without the offset none would do.
        Program program = Examples.marketSplit(6, 100);
        Recorder heard = new Recorder();
        Outcome outcome = solver.solve(program, Settings.exact().withGap(0.9).withTimeLimit(60), heard);
        assertEquals(Ending.OPTIMAL, outcome.ending);
        assertEquals(100, outcome.bound, 1e-6);
        assertTrue(program.objectiveValue(outcome.point) <= 1000);
        for (int i = 1; i < heard.points.size(); i++) {
            assertTrue(program.objectiveValue(heard.points.get(i)) < program.objectiveValue(heard.points.get(i - 1)));
        }
        assertEquals(heard.bounds.stream().sorted().distinct().toList(), heard.bounds);
        assertEquals(100, heard.bounds.get(heard.bounds.size() - 1), 1e-6);
    }

    @ParameterizedTest
    @MethodSource("global")
    void boundsAreHeardDuringTheSearch(Solver solver) {
        Recorder content = new Recorder() {
            @Override
            public boolean shouldStop() {
                return bounds.stream().anyMatch(bound -> bound > 99);
            }
        };
        Outcome outcome =
                solver.solve(Examples.marketSplit(6, 100), Settings.exact().withTimeLimit(60), content);
        assertEquals("the solve was interrupted", outcome.reason);
        assertEquals(100, outcome.bound, 1e-6);
    }

    @ParameterizedTest
    @MethodSource("global")
    void aCompleteStartIsTheFirstIncumbent(Solver solver) {
        double[] start = {1, 0, 0, 0};
        Settings settings = Settings.exact().withStart(start);
        Recorder heard = new Recorder();
        assertOptimum(-21, Examples.knapsack(), solver.solve(Examples.knapsack(), settings, heard));
        assertArrayEquals(start, heard.points.get(0));
        assertArrayEquals(start, solver.solve(Examples.knapsack(), settings.withTimeLimit(0), Monitor.NONE).point);
    }

    @ParameterizedTest
    @MethodSource("global")
    void aBadOrPartialStartChangesNeitherOptimumNorBounds(Solver solver) {
        for (double[] start :
                new double[][] {{1, 1, 1, 1}, {Double.NaN, 0, Double.NaN, 0}, {0.5, INF, -7, Double.NaN}}) {
            Recorder heard = new Recorder();
            assertOptimum(
                    -21,
                    Examples.knapsack(),
                    solver.solve(Examples.knapsack(), Settings.exact().withStart(start), heard));
            assertTrue(heard.bounds.stream().allMatch(bound -> bound <= -21 + 1e-6), heard.bounds.toString());
        }
    }

    @ParameterizedTest
    @MethodSource("global")
    void aPartialStartIsCompleted(Solver solver) {
        Program program = Examples.marketSplit(6, 0);
        double[] start = new double[program.columnCount()];
        Arrays.setAll(start, column -> column < 50 ? column % 2 : Double.NaN);
        Recorder impatient = new Recorder() {
            @Override
            public boolean shouldStop() {
                return !points.isEmpty();
            }
        };
        solver.solve(program, Settings.exact().withStart(start), impatient);
        assertArrayEquals(Arrays.copyOf(start, 50), Arrays.copyOf(impatient.points.get(0), 50), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("global")
    void strictRefusesWhatTheUsualTolerancesLetThrough(Solver solver) {
        Sketch sketch = new Sketch();
        Expression x = sketch.integer(0, 1);
        Expression y = sketch.integer(0, 1);
        Program program =
                sketch.row(-INF, x.plus(y), 1 - 2e-8).minimize(x.plus(y).negative());
        assertOptimum(0, program, solver.solve(program, Settings.exact().strict(), Monitor.NONE));
    }

    @Test
    void highsTakesAnotherThreadCountBesideAnOpenSession() {
        try (LinearSession session = new LinearSession()) {
            for (int threads : new int[] {2, 1, 0, 3}) {
                assertOptimum(64, Examples.wyndor(), session.solve(Examples.wyndor()));
                Settings settings = new Settings(INF, 0, threads, -5, false);
                assertOptimum(
                        -21, Examples.knapsack(), Solvers.highs().solve(Examples.knapsack(), settings, Monitor.NONE));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("global")
    void aMonitorMaySolveOtherPrograms(Solver solver) {
        Recorder nesting = new Recorder() {
            @Override
            public void improved(double[] point) {
                super.improved(point);
                Solvers.all().forEach(inner -> assertOptimum(64, Examples.wyndor(), solve(inner, Examples.wyndor())));
            }
        };
        Outcome outcome = solver.solve(Examples.knapsack(), new Settings(INF, 0, 2, 0, false), nesting);
        assertOptimum(-21, Examples.knapsack(), outcome);
        assertFalse(nesting.points.isEmpty());
    }
}
