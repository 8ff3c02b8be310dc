package igdp.solver;

import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.solver.Outcome.Ending;
import java.util.Set;

/** Assertions about outcomes. */
final class Checks {
    private Checks() {}

    /** Solves exactly. The time limit only keeps a broken build from hanging. */
    static Outcome solve(Solver solver, Program program) {
        return solver.solve(program, Settings.exact().withTimeLimit(60), Monitor.NONE);
    }

    /** The outcome is an optimum of this value, at a feasible point, with a bound to match if it is global. */
    static void assertOptimum(double expected, Program program, Outcome outcome) {
        assertTrue(Set.of(Ending.OPTIMAL, Ending.LOCALLY_OPTIMAL).contains(outcome.ending), outcome.reason);
        double tolerance = 5e-6 * Math.max(1, Math.abs(expected));
        assertEquals(expected, program.objectiveValue(outcome.point), tolerance);
        assertEquals(outcome.ending == Ending.OPTIMAL ? expected : -INF, outcome.bound, tolerance);
        assertArrayEquals(program.snapped(outcome.point), outcome.point, 1e-6);
        double[] snapped = program.snapped(outcome.point);
        for (int row = 0; row < program.rows.count(); row++) {
            if (Guard.isForced(program.rows.guard[row], snapped, snapped)) {
                assertEquals(0, program.rows.violation(row, outcome.point), 1e-6, "row " + row);
            }
        }
    }

    /** The point and multipliers meet the Karush-Kuhn-Tucker conditions, by differences of the Lagrangian. */
    static void assertStationary(Program program, Outcome outcome) {
        Rows rows = program.rows;
        for (int row = 0; row < rows.count(); row++) {
            assertComplementary(
                    outcome.multipliers[row],
                    rows.lower[row],
                    rows.value(row, outcome.point),
                    rows.upper[row],
                    "row " + row);
        }
        for (int column = 0; column < program.columnCount(); column++) {
            double slope =
                    (lagrangian(program, outcome, column, 1e-4) - lagrangian(program, outcome, column, -1e-4)) / 2e-4;
            assertComplementary(
                    -slope, program.lower[column], outcome.point[column], program.upper[column], "column " + column);
        }
    }

    private static void assertComplementary(double multiplier, double lower, double value, double upper, String what) {
        double slack = multiplier > 0 ? upper - value : value - lower;
        assertTrue(
                Math.min(Math.abs(multiplier), slack) < 1e-3,
                what + " has multiplier " + multiplier + " and slack " + slack);
    }

    private static double lagrangian(Program program, Outcome outcome, int column, double step) {
        double[] point = outcome.point.clone();
        point[column] += step;
        double value = program.objectiveValue(point);
        for (int row = 0; row < program.rows.count(); row++) {
            value += outcome.multipliers[row] * program.rows.value(row, point);
        }
        return value;
    }
}
