package igdp.solver;

import igdp.program.Tolerances;
import igdp.solver.StepProgram.Step;
import java.util.Arrays;

/**
 * The measure by which a step is judged: the objective plus each row's violation times a weight. A weight follows its
 * row's multiplier, since one weight large enough for all rows would forbid all but the shortest steps.
 */
final class Merit {
    // The first and highest penalty and the least weight, as multiples of the objective's steepest slope at the start.
    private static final double FIRST = 10;
    private static final double HIGHEST = 1e8;
    private static final double LIGHTEST = 1e-4;

    /** A weight as a multiple of its row's multiplier. */
    private static final double MARGIN = 1.5;

    /** The share of a weight that is kept for the next step, lest a row be let go as soon as it holds. */
    private static final double MEMORY = 0.5;

    /** The least weight as a share of the mean multiplier. */
    private static final double FLOOR = 0.1;

    final double[] weights;
    private final double scale;
    private double penalty;

    Merit(Linearization first) {
        weights = new double[first.at.rowValues.length];
        double slope = Arrays.stream(first.gradient).map(Math::abs).max().orElse(0);
        scale = Math.max(1e-2, Math.min(1e3, slope));
        penalty = FIRST * scale;
    }

    /** What a unit of violation costs in the linear program, and so the largest multiplier that it can give. */
    double penalty() {
        return penalty;
    }

    boolean isPenaltyHighest() {
        return penalty >= HIGHEST * scale;
    }

    void raisePenalty() {
        penalty = Math.min(10 * penalty, HIGHEST * scale);
    }

    /**
     * Sets weights under which a step is still an optimum of its linear program, and so promises a gain. A penalty
     * far above them all is lowered.
     */
    void follow(Iterate from, Step step) {
        double mean = Arrays.stream(step.multipliers).map(Math::abs).average().orElse(0);
        // Far from feasibility, light rows would let the violation grow as it moves from row to row.
        boolean far = step.totalViolation() > Math.max(Tolerances.FEASIBILITY, from.totalViolation() / 10);
        double floor = far ? penalty : Math.max(FLOOR * mean, LIGHTEST * scale);
        double largest = 0;
        for (int row = 0; row < weights.length; row++) {
            double needed = MARGIN * Math.abs(step.multipliers[row]);
            weights[row] = Math.min(penalty, Math.max(Math.max(needed, floor), MEMORY * weights[row]));
            largest = Math.max(largest, weights[row]);
        }
        penalty = Math.max(scale, Math.min(penalty, 10 * largest));
    }

    /** The merit of a point, which is infinite where a function is undefined. */
    double of(Iterate point) {
        return point.isDefined() ? point.objective + weighted(point.violations) : Double.POSITIVE_INFINITY;
    }

    /** The gain in merit that the tangents promise for a step. */
    double predicted(Linearization tangents, Step step) {
        return weighted(tangents.at.violations) - weighted(step.violations) - tangents.objectiveChange(step.moves);
    }

    private double weighted(double[] violations) {
        double total = 0;
        for (int row = 0; row < weights.length; row++) {
            total += weights[row] * violations[row];
        }
        return total;
    }
}
