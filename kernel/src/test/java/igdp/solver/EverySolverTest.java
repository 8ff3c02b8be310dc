package igdp.solver;

import static igdp.solver.Checks.assertOptimum;
import static igdp.solver.Checks.solve;
import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import igdp.ModelException;
import igdp.expression.Expression;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Template.Slot;
import igdp.solver.Outcome.Ending;
import igdp.solver.Solver.Availability;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds whichever solver is used. */
class EverySolverTest {
    static List<Solver> all() {
        return Solvers.all();
    }

    private static Ending infeasible(Solver solver) {
        return solver.equals(Solvers.ipopt()) ? Ending.FAILED : Ending.INFEASIBLE;
    }

    /** A program on which the solver finds points and calls its monitor several times. */
    private static Program busy(Solver solver) {
        return solver.equals(Solvers.ipopt()) ? Examples.rosenbrock() : Examples.marketSplit(6, 0);
    }

    @Test
    void solversAreFoundByName() {
        assertSame(Solvers.highs(), Solvers.named("HiGHS"));
        assertEquals(
                "There is no solver named 'gurobi'.\nUse one of highs, scip, ipopt.",
                assertThrows(ModelException.class, () -> Solvers.named("gurobi"))
                        .getMessage());
    }

    @Test
    void theBundledSolversAreTheVersionsThatTheBindingsWereWrittenFor() {
        assertEquals(new Availability(true, "1.12.0", ""), Solvers.highs().availability());
        assertEquals(new Availability(true, "10.0.0", ""), Solvers.scip().availability());
    }

    @Test
    void eachSolverTakesOnlyItsKindOfProgram() {
        Sketch sketch = new Sketch();
        Slot on = sketch.integer(1, 1);
        Program guarded = sketch.when(on, true, 0, on, 1).minimize(on);
        List<Program> programs = List.of(Examples.wyndor(), Examples.knapsack(), Examples.hs71(), guarded);
        assertEquals(
                List.of(true, true, false, false),
                programs.stream().map(Solvers.highs()::accepts).toList());
        assertEquals(
                List.of(true, true, true, true),
                programs.stream().map(Solvers.scip()::accepts).toList());
        assertEquals(
                List.of(true, false, true, false),
                programs.stream().map(Solvers.ipopt()::accepts).toList());
        assertThrows(IllegalArgumentException.class, () -> solve(Solvers.highs(), guarded));
    }

    @ParameterizedTest
    @MethodSource("all")
    void aLinearProgramIsSolvedWithItsOffset(Solver solver) {
        Outcome outcome = solve(solver, Examples.wyndor());
        assertOptimum(64, Examples.wyndor(), outcome);
        assertArrayEquals(new double[] {2, 6}, outcome.point, 1e-7);
        if (!solver.equals(Solvers.scip())) {
            assertArrayEquals(new double[] {0, 1.5, 1}, outcome.multipliers, 1e-7);
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void aProgramWithoutColumnsIsItsOffset(Solver solver) {
        Program program = new Sketch().row(-1, Expression.of(0), 1).minimize(Expression.of(7));
        assertOptimum(7, program, solve(solver, program));
        Program impossible = new Sketch().row(1, Expression.of(0), 2).minimize(Expression.of(7));
        assertEquals(infeasible(solver), solve(solver, impossible).ending);
    }

    @ParameterizedTest
    @MethodSource("all")
    void emptyAndFreeRowsDoNoHarm(Solver solver) {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(2, 3);
        Expression y = sketch.real(0, 1);
        assertOptimum(2, sketch.minimize(x), solve(solver, sketch.minimize(x)));
        sketch.row(0, Expression.of(0), 0).row(-INF, x.plus(y), INF);
        assertOptimum(2, sketch.minimize(x), solve(solver, sketch.minimize(x)));
        sketch.row(1, Expression.of(0), INF);
        assertEquals(infeasible(solver), solve(solver, sketch.minimize(x)).ending);
    }

    @ParameterizedTest
    @MethodSource("all")
    void crossedBoundsAreInfeasible(Solver solver) {
        Program program = Examples.wyndor();
        assertEquals(
                infeasible(solver), solve(solver, program.withBounds(new double[] {2, 0}, new double[] {1, 9})).ending);
        assertEquals(
                infeasible(solver), solve(solver, program.withBounds(new double[] {INF, 0}, program.upper)).ending);
        Sketch sketch = new Sketch();
        Expression x = sketch.real(0, 5);
        assertEquals(infeasible(solver), solve(solver, sketch.row(2, x, 1).minimize(x)).ending);
    }

    @ParameterizedTest
    @MethodSource("all")
    void boundsCrossedOnlyByRoundingAreOneValue(Solver solver) {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(0.1 + 0.2, 0.3);
        Expression y = sketch.real(0, 1);
        Outcome outcome = solve(
                solver, sketch.row(0.1 + 0.2, y.plus(sketch.real(0, 1)), 0.3).minimize(x.minus(y)));
        assertArrayEquals(new double[] {0.3, 0.3, 0}, outcome.point, 1e-7);
    }

    @ParameterizedTest
    @MethodSource("all")
    void numbersThatNoSolverCanUseFailWithAReason(Solver solver) {
        for (double number : new double[] {Double.NaN, 1e25}) {
            String reason =
                    "the problem holds the number " + (number > 0 ? "1e25" : "NaN") + ", which solvers cannot use";
            Program good = Examples.wyndor();
            Rows coefficient =
                    new RowsBuilder().add(0, number).endRow(0, 1, Guard.NONE).build();
            for (Program bad : List.of(
                    good.withRows(coefficient),
                    good.withRows(new RowsBuilder()
                            .add(0, 1)
                            .endRow(number, INF, Guard.NONE)
                            .build()),
                    good.withObjective(coefficient, 0),
                    good.withObjective(good.objective, number),
                    good.withBounds(new double[] {number, 0}, good.upper))) {
                Outcome outcome = solve(solver, bad);
                assertEquals(Ending.FAILED, outcome.ending);
                assertEquals(reason, outcome.reason);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void aHugeBoundIsHarmlessUnlessItBinds(Solver solver) {
        Program loose = Examples.wyndor().withBounds(new double[2], new double[] {1e30, 1e30});
        assertOptimum(64, loose, solve(solver, loose));
        assertEquals(Ending.FAILED, solve(solver, loose.withRows(new RowsBuilder().build())).ending);
    }

    @ParameterizedTest
    @MethodSource("all")
    void noTimeMeansNoSearch(Solver solver) {
        Outcome outcome = solver.solve(Examples.wyndor(), Settings.exact().withTimeLimit(0), Monitor.NONE);
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals("the time limit was reached", outcome.reason);
        assertEquals(-INF, outcome.bound);
    }

    @ParameterizedTest
    @MethodSource("all")
    void theMonitorStopsASolveAndItsPointIsKept(Solver solver) {
        Recorder impatient = new Recorder() {
            @Override
            public boolean shouldStop() {
                return !points.isEmpty();
            }
        };
        Outcome outcome = solver.solve(busy(solver), Settings.exact(), impatient);
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals("the solve was interrupted", outcome.reason);
        assertArrayEquals(impatient.points.get(impatient.points.size() - 1), outcome.point);
    }

    @ParameterizedTest
    @MethodSource("all")
    void whatTheMonitorThrowsComesOutOfTheSolve(Solver solver) {
        Error error = new StackOverflowError();
        Monitor onPoint = new Monitor() {
            @Override
            public void improved(double[] point) {
                throw error;
            }
        };
        assertSame(error, assertThrows(Error.class, () -> solver.solve(busy(solver), Settings.exact(), onPoint)));
        Monitor onPoll = new Recorder() {
            @Override
            public boolean shouldStop() {
                if (!points.isEmpty()) {
                    throw new IllegalStateException("from the monitor");
                }
                return false;
            }
        };
        assertEquals(
                "from the monitor",
                assertThrows(
                                IllegalStateException.class,
                                () -> Supervisor.solve(solver, busy(solver), Settings.exact(), onPoll))
                        .getMessage());
        assertOptimum(64, Examples.wyndor(), solve(solver, Examples.wyndor()));
    }

    @Test
    void solvesOnSeveralThreadsGiveTheSerialAnswers() throws Exception {
        List<Callable<double[]>> tasks = new ArrayList<>();
        for (int seed = 0; seed < 4; seed++) {
            for (Solver solver : all()) {
                Program program = solver.equals(Solvers.ipopt()) ? Examples.hs71() : Examples.marketSplit(2, 0);
                Settings settings = new Settings(INF, 0, 1, seed, false);
                tasks.add(() -> solver.solve(program, settings, Monitor.NONE).point);
            }
        }
        ExecutorService pool = Executors.newFixedThreadPool(6);
        try {
            List<Future<double[]>> together = pool.invokeAll(tasks);
            for (int i = 0; i < tasks.size(); i++) {
                assertNotNull(together.get(i).get());
                assertArrayEquals(tasks.get(i).call(), together.get(i).get());
            }
        } finally {
            pool.shutdown();
        }
    }
}
