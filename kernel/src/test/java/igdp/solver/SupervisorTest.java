package igdp.solver;

import static igdp.solver.Checks.assertOptimum;
import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.ModelException;
import igdp.program.Program;
import igdp.solver.Outcome.Ending;
import igdp.solver.Solver.Availability;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SupervisorTest {
    /** A solver that reports a point and a bound, ignores everything until it is released, and then reports again. */
    private static final class Deaf implements Solver {
        final CountDownLatch release = new CountDownLatch(1);
        final CountDownLatch finished = new CountDownLatch(1);
        volatile boolean toldToStop;

        @Override
        public String name() {
            return "deaf";
        }

        @Override
        public String title() {
            return "Deaf";
        }

        @Override
        public Availability availability() {
            return new Availability(true, "1", "");
        }

        @Override
        public boolean accepts(Program program) {
            return true;
        }

        @Override
        public void checkOptions(Map<String, Object> options) {}

        @Override
        public Outcome solve(Program program, Settings settings, Monitor monitor) {
            monitor.improved(new double[] {1, 2});
            monitor.bounded(60);
            try {
                release.await();
            } catch (InterruptedException unexpected) {
                throw new AssertionError(unexpected);
            }
            monitor.improved(new double[] {2, 6});
            toldToStop = monitor.shouldStop();
            finished.countDown();
            return Outcome.empty(Ending.FAILED, "too late");
        }
    }

    @ParameterizedTest
    @CsvSource({"false, the time limit was reached", "true, the solve was interrupted"})
    void aSolverThatOverrunsIsLeftBehindWithWhatItHadFound(boolean asked, String reason) throws InterruptedException {
        Deaf deaf = new Deaf();
        Recorder heard = new Recorder() {
            @Override
            public boolean shouldStop() {
                return asked && !bounds.isEmpty();
            }
        };
        Outcome outcome =
                Supervisor.solve(deaf, Examples.wyndor(), Settings.exact().withTimeLimit(asked ? INF : 0.1), heard);
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals(reason, outcome.reason);
        assertArrayEquals(new double[] {1, 2}, outcome.point);
        assertEquals(60, outcome.bound);
        deaf.release.countDown();
        deaf.finished.await();
        assertTrue(deaf.toldToStop);
        assertEquals(1, heard.points.size());
    }

    @Test
    void anInterruptStopsTheSolveAndIsKept() {
        Thread caller = Thread.currentThread();
        Monitor interrupting = new Monitor() {
            @Override
            public void improved(double[] point) {
                caller.interrupt();
            }
        };
        Outcome outcome = Supervisor.solve(Solvers.scip(), Examples.marketSplit(6, 0), Settings.exact(), interrupting);
        assertTrue(Thread.interrupted());
        assertEquals("the solve was interrupted", outcome.reason);
        assertNotNull(outcome.point);
    }

    @Test
    void anOutcomeOrAnErrorPassesThroughUnchanged() {
        assertOptimum(
                -21,
                Examples.knapsack(),
                Supervisor.solve(Solvers.highs(), Examples.knapsack(), Settings.exact(), Monitor.NONE));
        Settings bad = Settings.exact().withOptions(Map.of("nonsense", 1));
        assertEquals(
                "HiGHS has no option named 'nonsense'.",
                assertThrows(
                                ModelException.class,
                                () -> Supervisor.solve(Solvers.highs(), Examples.knapsack(), bad, Monitor.NONE))
                        .problem());
    }
}
