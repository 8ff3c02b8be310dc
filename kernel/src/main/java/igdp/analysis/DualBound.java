package igdp.analysis;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;

/**
 * The bound that multipliers prove for a convex program: the least value, over the column bounds, of the Lagrangian's
 * tangent plane at a point. A local solver's "converged" is thus checked rather than believed.
 */
public final class DualBound {
    /**
     * A column without a bound is followed this many times its own size. A slope of exactly zero cannot be asked of
     * floating point, and this still exposes one that only fades, as that of {@code -log(x)} does.
     */
    private static final double REACH = 10;

    private DualBound() {}

    /** The bound, or negative infinity if a function has no tangent at the point. */
    public static double of(Program program, double[] point, double[] multipliers) {
        double[] slope = new double[program.columnCount()];
        double bound = program.objectiveValue(point);
        addGradient(program.objective, 0, 1, point, slope);
        Rows rows = program.rows;
        for (int row = 0; row < rows.count(); row++) {
            double side = multipliers[row] > 0 ? rows.upper[row] : rows.lower[row];
            if (multipliers[row] != 0 && Double.isFinite(side)) {
                bound += multipliers[row] * (rows.value(row, point) - side);
                addGradient(rows, row, multipliers[row], point, slope);
            }
        }
        for (int column = 0; column < slope.length; column++) {
            double end = slope[column] > 0 ? program.lower[column] : program.upper[column];
            double distance =
                    Double.isFinite(end) ? Math.abs(end - point[column]) : REACH * Math.max(1, Math.abs(point[column]));
            bound -= distance == 0 ? 0 : Math.abs(slope[column]) * distance;
        }
        return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
    }

    private static void addGradient(Rows rows, int row, double weight, double[] point, double[] total) {
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            total[rows.column[entry]] += weight * rows.coefficient[entry];
        }
        for (int index = rows.termStart[row]; index < rows.termStart[row + 1]; index++) {
            Term term = rows.terms[index];
            double[] gradient = term.gradient(point);
            for (int slot = 0; slot < gradient.length; slot++) {
                total[term.columns[slot]] += weight * gradient[slot];
            }
        }
    }
}
