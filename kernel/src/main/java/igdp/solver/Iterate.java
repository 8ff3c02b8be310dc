package igdp.solver;

import java.util.Arrays;

/** A point of a {@link SmoothProblem}, with the values of its functions there. */
final class Iterate {
    final SmoothProblem problem;
    final double[] x;
    final double objective;
    final double[] rowValues;

    /** How far each row is from holding, or NaN where it is undefined. */
    final double[] violations;

    Iterate(SmoothProblem problem, double[] x) {
        this.problem = problem;
        this.x = x;
        problem.moveTo(x);
        objective = problem.objective();
        rowValues = problem.rowValues();
        violations = new double[rowValues.length];
        for (int row = 0; row < violations.length; row++) {
            double value = rowValues[row];
            violations[row] = Double.isFinite(value)
                    ? Math.max(0, Math.max(problem.rowLower[row] - value, value - problem.rowUpper[row]))
                    : Double.NaN;
        }
    }

    /** The point a fraction of a step away, within the bounds. */
    Iterate moved(double[] step, double fraction) {
        double[] next = new double[x.length];
        Arrays.setAll(next, j -> Math.max(problem.lower[j], Math.min(problem.upper[j], x[j] + fraction * step[j])));
        return new Iterate(problem, next);
    }

    boolean isDefined() {
        return Double.isFinite(objective) && Double.isFinite(totalViolation());
    }

    double totalViolation() {
        return Arrays.stream(violations).sum();
    }

    double largestViolation() {
        return Arrays.stream(violations).max().orElse(0);
    }

    /** The point with a value for each of the program's columns. */
    double[] point() {
        problem.moveTo(x);
        return problem.point();
    }
}
