package igdp.solver;

import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far each column may move in one step. A column that is only in linear terms has no limit. A linear program moves
 * to the limit even next to an optimum, so it is the shrinking of the radii that makes the steps converge.
 */
final class TrustRegion {
    /** A step that achieves this share of its predicted gain is good. */
    static final double GOOD = 0.6;

    private static final double POOR = 0.2;

    /** The first radius, as a share of a column's size. */
    private static final double FIRST = 0.3;

    private static final double SMALLEST = 1e-10;
    private static final double GROWTH = 2;
    private static final double AFTER_REVERSAL = 0.5;
    private static final double AFTER_REJECTION = 0.3;

    /** A column is to blame for a poor step if its error is this share of the mean. */
    private static final double BLAMED = 0.3;

    /** An error is small if it is this share of the gain that came with it. */
    private static final double SMALL = 0.25;

    private static final double NEGLIGIBLE = 0.01;

    private final double[] lower;
    private final double[] upper;
    private final double[] radii;

    /** For each column, the sign of its last move if that reached the limit, or else zero. */
    private final int[] headings;

    /** A region around a start. It never reaches beyond the bounds, which may be narrower than the problem's. */
    TrustRegion(double[] start, double[] lower, double[] upper, Nonlinearity nonlinearity) {
        this.lower = lower;
        this.upper = upper;
        radii = new double[start.length];
        headings = new int[start.length];
        for (int j = 0; j < radii.length; j++) {
            double size = Math.min(Math.max(1, Math.abs(start[j])), upper[j] - lower[j]);
            radii[j] = nonlinearity.hasColumn(j) ? FIRST * size : Double.POSITIVE_INFINITY;
        }
    }

    /** The least move of each column from a point. */
    double[] least(double[] x) {
        double[] least = new double[radii.length];
        Arrays.setAll(least, j -> Math.max(-radii[j], Math.min(0, lower[j] - x[j])));
        return least;
    }

    double[] most(double[] x) {
        double[] most = new double[radii.length];
        Arrays.setAll(most, j -> Math.min(radii[j], Math.max(0, upper[j] - x[j])));
        return most;
    }

    /** Whether each column either has a slope within a tolerance, or has a bound that near on its downhill side. */
    boolean blocksAll(double[] x, double[] slopes, double tolerance) {
        return IntStream.range(0, x.length).allMatch(j -> {
            double room = slopes[j] > 0 ? x[j] - lower[j] : upper[j] - x[j];
            return Math.min(room, Math.abs(slopes[j])) <= tolerance;
        });
    }

    /**
     * Learns from a step. A radius shrinks if its column is to blame for a poor step or swings from limit to limit, and
     * grows if the column presses on against its limit at little cost.
     *
     * @param errors each column's share in what the tangents missed
     * @param ratio the gain over the predicted gain
     */
    void adapt(double[] moves, double[] reducedCosts, double[] errors, double predicted, double ratio) {
        long erring =
                Math.max(1, Arrays.stream(errors).filter(error -> error > 0).count());
        double meanError = Arrays.stream(errors).sum() / erring;
        double meanGain = predicted / erring;
        for (int j = 0; j < radii.length; j++) {
            if (radii[j] == Double.POSITIVE_INFINITY) {
                continue;
            }
            double move = Math.abs(moves[j]);
            int heading = move >= 0.999 * radii[j] ? (int) Math.signum(moves[j]) : 0;
            double gain = Math.abs(reducedCosts[j]) * move;
            if (ratio < POOR && errors[j] >= BLAMED * meanError) {
                radii[j] = (ratio > 0 ? AFTER_REVERSAL : AFTER_REJECTION) * move;
            } else if (heading * headings[j] < 0) {
                radii[j] *= errors[j] >= NEGLIGIBLE * meanGain ? AFTER_REVERSAL : 1;
            } else if (heading != 0 && ratio > 0 && Math.abs(reducedCosts[j]) > Tolerances.TINY) {
                boolean steady = heading == headings[j] && (ratio >= GOOD || errors[j] < SMALL * meanGain);
                radii[j] *= steady || errors[j] < SMALL * gain ? GROWTH : 1;
            }
            radii[j] = Math.max(SMALLEST, radii[j]);
            headings[j] = ratio > 0 ? heading : headings[j];
        }
    }

    /** Shrinks the radii of the marked columns, whose moves have led to an undefined value. */
    void retreat(double[] moves, double[] marks) {
        for (int j = 0; j < radii.length; j++) {
            if (marks[j] > 0 && moves[j] != 0) {
                radii[j] = Math.max(SMALLEST, AFTER_REJECTION * Math.abs(moves[j]));
            }
        }
    }

    /** Makes no radius larger than this. */
    void shrinkTo(double radius) {
        for (int j = 0; j < radii.length; j++) {
            if (Double.isFinite(radii[j])) {
                radii[j] = Math.max(SMALLEST, Math.min(radii[j], radius));
            }
        }
    }

    /** Makes no radius smaller than this. */
    void growTo(double radius) {
        Arrays.setAll(radii, j -> Math.max(radii[j], radius));
    }
}
