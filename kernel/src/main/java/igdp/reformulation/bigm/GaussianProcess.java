package igdp.reformulation.bigm;

import igdp.program.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A Gaussian process over a fixed set of points, with a Matérn 5/2 kernel whose length scales and variance are fitted
 * by maximum likelihood. Each point is conditioned on its nearest observations only, so the cost grows with the square
 * of the number of points and not with its cube; up to that many observations it is the exact posterior.
 */
final class GaussianProcess {
    private static final int NEIGHBOURS_ON_A_LINE = 8;
    private static final int NEIGHBOURS = 20;

    /** The likelihood is taken over this many observations, spread through those selected. */
    private static final int MOST_FITTED = 48;

    private static final int MOST_OWN_SCALES = 3;
    private static final double SHORTEST = 0.005;
    private static final double LONGEST = 5;
    private static final double NUGGET = 1e-10;

    /** A trace of roughness, so that variances too small to compute still grow with the distance from an observation. */
    private static final double ROUGHNESS = 1e-6;

    /** The observations are a solver's bounds, good to about this fraction of their size. */
    private static final double PRECISION = 1e-6;

    private final Neighbours neighbours;
    private final double[][] points;
    private final double[] values;
    private final double[] lengths;
    private final BitSet selected = new BitSet();
    private double variance;
    private int fittedTo;

    private record Prediction(double mean, double relativeVariance) {}

    private record Waiting(int point, double relativeVariance, int version) {}

    GaussianProcess(double[][] inputs) {
        neighbours = new Neighbours(inputs, inputs[0].length == 1 ? NEIGHBOURS_ON_A_LINE : NEIGHBOURS);
        points = neighbours.points;
        values = new double[points.length];
        Arrays.fill(values, Double.NaN);
        lengths = new double[points[0].length];
        Arrays.fill(lengths, 1);
    }

    void select(int point) {
        selected.set(point);
        neighbours.select(point);
    }

    /** Gives a selected point its value. One that is not finite is passed over. */
    void observe(int point, double value) {
        values[point] = value;
    }

    int nearestSelected(int point) {
        return neighbours.of(point)[0];
    }

    /** Selects up to this many points, each where the variance is then largest, while it is above the tolerance. */
    int[] selectMostUncertain(int count, double tolerance) {
        Ints chosen = new Ints();
        PriorityQueue<Waiting> queue = new PriorityQueue<>(
                Comparator.comparingDouble((Waiting w) -> -w.relativeVariance).thenComparingInt(Waiting::point));
        for (int point = selected.nextClearBit(0); count > 0 && point < points.length; ) {
            queue.add(waiting(point));
            point = selected.nextClearBit(point + 1);
        }
        // A variance only falls as points are selected, so one that is out of date need be redone only at the top.
        while (chosen.size() < count && !queue.isEmpty() && queue.element().relativeVariance > tolerance) {
            Waiting top = queue.remove();
            if (top.version == neighbours.version(top.point)) {
                select(top.point);
                chosen.add(top.point);
            } else {
                queue.add(waiting(top.point));
            }
        }
        return chosen.toArray();
    }

    private Waiting waiting(int point) {
        return new Waiting(point, predict(point, neighbours.of(point)).relativeVariance, neighbours.version(point));
    }

    void fit() {
        int[] all = observed(selected.stream().toArray());
        if (all.length < 2 || fittedTo == MOST_FITTED) {
            return;
        }
        fittedTo = Math.min(MOST_FITTED, all.length);
        int[] sample = IntStream.range(0, fittedTo)
                .map(i -> all[(int) ((long) i * (all.length - 1) / (fittedTo - 1))])
                .toArray();
        tune(sample, length -> Arrays.fill(lengths, length));
        if (lengths.length > 1 && lengths.length <= MOST_OWN_SCALES) {
            IntStream.range(0, lengths.length).forEach(d -> tune(sample, length -> lengths[d] = length));
        }
        deviance(sample);
    }

    private void tune(int[] sample, DoubleConsumer setLength) {
        double best = new BrentOptimizer(1e-2, 2e-2)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(logarithm -> {
                            setLength.accept(Math.exp(logarithm));
                            return deviance(sample);
                        }),
                        GoalType.MINIMIZE,
                        new SearchInterval(Math.log(SHORTEST), Math.log(LONGEST)))
                .getPoint();
        setLength.accept(Math.exp(best));
    }

    /** Minus twice the log likelihood, but for a constant, at the best variance, which it also keeps. */
    private double deviance(int[] sample) {
        CholeskyDecomposition factor = factor(sample);
        RealVector centred = valuesAt(sample).mapSubtract(mean(sample));
        variance = centred.dotProduct(factor.getSolver().solve(centred)) / sample.length;
        double logDeterminant = IntStream.range(0, sample.length)
                .mapToDouble(i -> 2 * Math.log(factor.getLT().getEntry(i, i)))
                .sum();
        return sample.length * Math.log(variance + Double.MIN_NORMAL) + logDeterminant;
    }

    /**
     * The mean plus kappa deviations at each point that is not selected; infinite where nothing near is observed. The
     * variance is first raised until each observation, left out, would have been within kappa deviations.
     */
    double[] upperBounds(double kappa) {
        double calibrated = variance;
        for (int point : observed(selected.stream().toArray())) {
            int[] others = observed(neighbours.of(point));
            if (others.length > 0 && kappa > 0) {
                Prediction without = predict(point, others);
                double miss = Math.max(0, Math.abs(values[point] - without.mean) - PRECISION) / kappa;
                calibrated = Math.max(calibrated, miss * miss / without.relativeVariance);
            }
        }
        double[] bounds = new double[points.length];
        for (int point = 0; point < bounds.length; point++) {
            int[] near = observed(neighbours.of(point));
            bounds[point] = Double.POSITIVE_INFINITY;
            if (near.length > 0 && !selected.get(point)) {
                Prediction at = predict(point, near);
                double deviation = Math.sqrt(calibrated * at.relativeVariance) + PRECISION * (1 + Math.abs(at.mean));
                bounds[point] = at.mean + kappa * deviation;
            }
        }
        return bounds;
    }

    private int[] observed(int[] among) {
        return IntStream.of(among)
                .filter(point -> Double.isFinite(values[point]))
                .toArray();
    }

    private Prediction predict(int point, int[] from) {
        double[] correlations = new double[from.length];
        Arrays.setAll(correlations, i -> correlation(point, from[i]));
        RealVector toPoint = new ArrayRealVector(correlations, false);
        RealVector weights = factor(from).getSolver().solve(toPoint);
        double mean = mean(from);
        return new Prediction(
                mean + weights.dotProduct(valuesAt(from).mapSubtract(mean)),
                Math.max(NUGGET, 1 - weights.dotProduct(toPoint))
                        + ROUGHNESS * neighbours.squaredDistanceToNearest(point));
    }

    private RealVector valuesAt(int[] chosen) {
        double[] own = new double[chosen.length];
        Arrays.setAll(own, i -> values[chosen[i]]);
        return new ArrayRealVector(own, false);
    }

    private double mean(int[] chosen) {
        double total = 0;
        for (int point : chosen) {
            total += values[point];
        }
        return total / chosen.length;
    }

    private CholeskyDecomposition factor(int[] chosen) {
        double[][] matrix = new double[chosen.length][chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            matrix[i][i] = 1 + NUGGET;
            for (int j = 0; j < i; j++) {
                matrix[i][j] = correlation(chosen[i], chosen[j]);
                matrix[j][i] = matrix[i][j];
            }
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0);
    }

    private double correlation(int first, int second) {
        double squared = 0;
        for (int d = 0; d < lengths.length; d++) {
            double apart = (points[first][d] - points[second][d]) / lengths[d];
            squared += apart * apart;
        }
        double r = Math.sqrt(5 * squared);
        return (1 + r + r * r / 3) * Math.exp(-r);
    }
}
