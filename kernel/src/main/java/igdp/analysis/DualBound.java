package igdp.analysis;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.solver.Outcome;

/**
 * The bound that multipliers prove for a convex program: the least value, over the column bounds, of the Lagrangian's
 * tangent plane at a point. A solver's "converged" is thus checked rather than believed.
 *
 * <p>Toward a missing bound the plane must be level, which floating point cannot give exactly. A slope there passes only
 * if it is what rounding leaves of terms that cancel, or if the curvature turns it round at once. One that merely
 * fades, as that of {@code -log(x)} does, proves nothing.
 */
public final class DualBound {
    /** What a solver leaves, and what mere rounding leaves, of terms that cancel. */
    private static final double CANCELLED = 1e-7;

    private static final double ROUNDING = 1e-13;

    /** A Newton step below this share of a column's size stays where it is. */
    private static final double STILL = 1e-4;

    /** An interior-point solver leaves multipliers of up to this size on rows that do not bind. */
    private static final double IDLE = 1e-7;

    private final Program program;
    private final double[] point;
    private final double[] slope;
    private final double[] terms;
    private final double[] bend;

    private DualBound(Program program, double[] point) {
        this.program = program;
        this.point = point;
        slope = new double[program.columnCount()];
        terms = new double[slope.length];
        bend = new double[slope.length];
    }

    /** The bound that a linear program's outcome proves: infinite if it is infeasible, negative infinity if none. */
    public static double of(Program linear, Outcome outcome) {
        if (outcome.ending == Outcome.Ending.INFEASIBLE) {
            return Double.POSITIVE_INFINITY;
        }
        return outcome.point == null || outcome.multipliers == null
                ? Double.NEGATIVE_INFINITY
                : of(linear, outcome.point, outcome.multipliers);
    }

    /** The bound, or negative infinity if these multipliers prove none. */
    public static double of(Program program, double[] point, double[] multipliers) {
        DualBound plane = new DualBound(program, point);
        double bound = program.objectiveValue(point);
        plane.add(program.objective, 0, 1);
        Rows rows = program.rows;
        for (int row = 0; row < rows.count(); row++) {
            double side = multipliers[row] > 0 ? rows.upper[row] : rows.lower[row];
            double excess = multipliers[row] == 0 ? 0 : rows.value(row, point) - side;
            boolean idle = Math.abs(multipliers[row]) < IDLE && Math.abs(excess) > 1e-2;
            if (multipliers[row] != 0 && Double.isFinite(side) && !idle) {
                bound += multipliers[row] * excess;
                plane.add(rows, row, multipliers[row]);
            }
        }
        for (int column = 0; column < program.columnCount(); column++) {
            bound -= plane.drop(column);
        }
        return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
    }

    /** How far the plane falls along a column. */
    private double drop(int column) {
        double steepness = Math.abs(slope[column]);
        double end = slope[column] > 0 ? program.lower[column] : program.upper[column];
        if (steepness <= ROUNDING * terms[column] || end == point[column]) {
            return 0;
        }
        double size = Math.max(1, Math.abs(point[column]));
        if (Double.isFinite(end)) {
            return steepness * Math.abs(end - point[column]);
        }
        boolean level = steepness <= CANCELLED * terms[column] || steepness <= STILL * size * bend[column];
        return level ? steepness * size : Double.POSITIVE_INFINITY;
    }

    private void add(Rows rows, int row, double weight) {
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            addSlope(rows.column[entry], weight * rows.coefficient[entry]);
        }
        for (int index = rows.termStart[row]; index < rows.termStart[row + 1]; index++) {
            Term term = rows.terms[index];
            double[] gradient = term.gradient(point);
            for (int slot = 0; slot < gradient.length; slot++) {
                addSlope(term.columns[slot], weight * gradient[slot]);
            }
            int[][] pattern = term.template.hessianPattern();
            double[] hessian = term.hessian(point);
            for (int i = 0; i < hessian.length; i++) {
                bend[term.columns[pattern[i][0]]] += pattern[i][0] == pattern[i][1] ? weight * hessian[i] : 0;
            }
        }
    }

    private void addSlope(int column, double value) {
        slope[column] += value;
        terms[column] += Math.abs(value);
    }
}
