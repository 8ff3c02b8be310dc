package igdp.solver;

import static igdp.solver.Checks.assertOptimum;
import static igdp.solver.Checks.assertStationary;
import static igdp.solver.Checks.solve;
import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Expression;
import igdp.program.Program;
import igdp.solver.Outcome.Ending;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinearSessionTest {
    /** Minimises {@code -3 x - 5 y} with {@code x + weight * y <= most} and {@code x - y >= least}, from zero up. */
    private static Program wedge(double weight, double most, double least) {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(0, INF);
        Expression y = sketch.real(0, INF);
        return sketch.row(-INF, x.plus(y.times(weight)), most)
                .row(least, x.minus(y), INF)
                .minimize(x.times(-3).minus(y.times(5)));
    }

    @Test
    void aProgramOfTheSamePatternStartsFromTheLastBasis() {
        try (LinearSession session = new LinearSession()) {
            assertOptimum(-16, wedge(1, 4, 0), session.solve(wedge(1, 4, 0)));
            assertTrue(session.iterations() > 0);
            Outcome moved = session.solve(wedge(1, 6, 0));
            assertOptimum(-24, wedge(1, 6, 0), moved);
            assertArrayEquals(new double[] {4, -1}, moved.multipliers, 1e-9);
            assertEquals(0, session.iterations());
            assertOptimum(-32, wedge(0.5, 6, 0), session.solve(wedge(0.5, 6, 0)));
            assertEquals(0, session.iterations());
        }
    }

    @Test
    void infeasibleIsToldFromUnboundedAndNeitherSpoilsTheNextSolve() {
        try (LinearSession session = new LinearSession()) {
            assertEquals(Ending.INFEASIBLE, session.solve(wedge(1, 4, 5)).ending);
            assertEquals(Ending.UNBOUNDED, session.solve(wedge(-1, 4, 0)).ending);
            // Here both the program and its dual are infeasible.
            assertEquals(Ending.INFEASIBLE, session.solve(wedge(-1, 4, 5)).ending);
            assertEquals(Ending.FAILED, session.solve(wedge(1e16, 4, 0)).ending);
            assertOptimum(-16, wedge(1, 4, 0), session.solve(wedge(1, 4, 0)));
            assertOptimum(64, Examples.wyndor(), session.solve(Examples.wyndor()));
        }
    }

    @Test
    void aRunOfChangingProgramsAgreesWithFreshSolves() {
        Random random = new Random(3);
        try (LinearSession session = new LinearSession()) {
            double[][] matrix = new double[0][];
            for (int step = 0; step < Integer.getInteger("n", 400); step++) {
                if (step % 3 == 0) {
                    matrix = new double[step % 60 == 0 ? 0 : 3][];
                    Arrays.setAll(
                            matrix,
                            row -> random.ints(4, -2, 2)
                                    .mapToDouble(k -> k + 0.5)
                                    .toArray());
                }
                Sketch sketch = new Sketch();
                List<Expression> columns = Stream.<Expression>generate(
                                () -> sketch.real(random.nextInt(-2, 2), random.nextInt(4) == 0 ? INF : 3))
                        .limit(4)
                        .toList();
                for (double[] weights : matrix) {
                    sketch.row(random.nextBoolean() ? -INF : -1, Examples.dot(columns, weights), random.nextInt(-1, 5));
                }
                Program program = sketch.minimize(Examples.dot(
                                columns, random.ints(4, -3, 4).asDoubleStream().toArray())
                        .plus(step));
                Outcome fresh = solve(Solvers.highs(), program);
                Outcome warm = session.solve(program);
                assertEquals(fresh.ending, warm.ending, "step " + step);
                if (fresh.ending == Ending.OPTIMAL) {
                    assertOptimum(fresh.bound, program, warm);
                    assertStationary(program, warm);
                }
            }
        }
    }

    @Test
    void misuseIsRefusedBeforeItReachesNativeCode() {
        LinearSession session = new LinearSession();
        assertThrows(IllegalArgumentException.class, () -> session.solve(Examples.knapsack()));
        session.close();
        session.close();
        assertThrows(IllegalStateException.class, () -> session.solve(Examples.wyndor()));
    }
}
