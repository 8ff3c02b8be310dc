package igdp.solver;

import java.util.Arrays;

/** The tangents of the objective and the rows at an iterate. Every slope is finite. */
final class Linearization {
    /** No slope is steeper than this many times its function's size, since HiGHS could not work with it. */
    private static final double STEEPEST = 1e8;

    /** How far back along the last step a slope is taken where the iterate has none, as a fraction of that step. */
    private static final double RETREAT = 1e-6;

    final Iterate at;
    final double[] gradient;

    /** The Jacobian's entries, with the row and the column of each. */
    final double[] jacobian;

    final int[] rows;
    final int[] columns;

    /** The tangents at a start. */
    Linearization(Iterate at) {
        this(at, at.x, at.problem.jacobianPattern.rows(), at.problem.jacobianPattern.columns());
    }

    private Linearization(Iterate at, double[] previous, int[] rows, int[] columns) {
        this.at = at;
        this.rows = rows;
        this.columns = columns;
        SmoothProblem problem = at.problem;
        problem.moveTo(at.x);
        gradient = problem.gradient();
        jacobian = problem.jacobian();
        if (!isFinite(gradient) || !isFinite(jacobian)) {
            double[] near = new double[previous.length];
            Arrays.setAll(near, j -> at.x[j] + RETREAT * (previous[j] - at.x[j]));
            problem.moveTo(near);
            mend(gradient, problem.gradient());
            mend(jacobian, problem.jacobian());
        }
        Arrays.setAll(gradient, j -> capped(gradient[j], at.objective));
        Arrays.setAll(jacobian, entry -> capped(jacobian[entry], at.violations[rows[entry]]));
    }

    /** The tangents at the end of a step from here. */
    Linearization movedTo(Iterate next) {
        return new Linearization(next, at.x, rows, columns);
    }

    private static boolean isFinite(double[] slopes) {
        return Arrays.stream(slopes).allMatch(Double::isFinite);
    }

    private static void mend(double[] slopes, double[] nearby) {
        Arrays.setAll(slopes, i -> Double.isFinite(slopes[i]) ? slopes[i] : nearby[i]);
    }

    private static double capped(double slope, double size) {
        double steepest = STEEPEST * Math.max(1, Math.abs(size));
        return Double.isNaN(slope) ? 0 : Math.max(-steepest, Math.min(steepest, slope));
    }

    double objectiveChange(double[] step) {
        double change = 0;
        for (int j = 0; j < gradient.length; j++) {
            change += gradient[j] * step[j];
        }
        return change;
    }

    /** The rows' values here that would make their tangents exact at another point. */
    double[] valuesThrough(Iterate other) {
        double[] values = other.rowValues.clone();
        for (int entry = 0; entry < jacobian.length; entry++) {
            values[rows[entry]] -= jacobian[entry] * (other.x[columns[entry]] - at.x[columns[entry]]);
        }
        return values;
    }

    /** The gradient of the Lagrangian. */
    double[] reducedCosts(double[] multipliers) {
        double[] costs = gradient.clone();
        for (int entry = 0; entry < jacobian.length; entry++) {
            costs[columns[entry]] += multipliers[rows[entry]] * jacobian[entry];
        }
        return costs;
    }

    /** Each reduced cost as a share of the slopes that add up to it, from -1 to 1. */
    double[] imbalances(double[] multipliers) {
        double[] sizes = new double[gradient.length];
        Arrays.setAll(sizes, j -> 1 + Math.abs(gradient[j]));
        for (int entry = 0; entry < jacobian.length; entry++) {
            sizes[columns[entry]] += Math.abs(multipliers[rows[entry]] * jacobian[entry]);
        }
        double[] costs = reducedCosts(multipliers);
        Arrays.setAll(costs, j -> costs[j] / sizes[j]);
        return costs;
    }

    /**
     * Each column's share in what these tangents miss at another point: half its move times the change in its slopes,
     * in the objective and in each weighted row that is violated there.
     */
    double[] errors(Linearization other, double[] weights) {
        double[] errors = new double[gradient.length];
        Arrays.setAll(errors, j -> Math.abs(other.gradient[j] - gradient[j]));
        for (int entry = 0; entry < jacobian.length; entry++) {
            if (other.at.violations[rows[entry]] > 0) {
                errors[columns[entry]] += weights[rows[entry]] * Math.abs(other.jacobian[entry] - jacobian[entry]);
            }
        }
        Arrays.setAll(errors, j -> errors[j] * Math.abs(other.at.x[j] - at.x[j]) / 2);
        return errors;
    }
}
