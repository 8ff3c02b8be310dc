package igdp.dsl.charts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Weighted samples in increasing order, without those that have no value or no weight. */
final class Distribution {
    private static final double ROUNDING = 1e-12;

    private final double[] values;
    private final double[] weights;
    private final double total;

    Distribution(double[] samples, double[] probabilities) {
        int[] order = IntStream.range(0, samples.length)
                .filter(i -> Double.isFinite(samples[i]) && probabilities[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> samples[i]))
                .mapToInt(i -> i)
                .toArray();
        values = IntStream.of(order).mapToDouble(i -> samples[i]).toArray();
        weights = IntStream.of(order).mapToDouble(i -> probabilities[i]).toArray();
        total = Arrays.stream(weights).sum();
    }

    DoubleStream values() {
        return Arrays.stream(values);
    }

    double mean() {
        return IntStream.range(0, values.length)
                        .mapToDouble(i -> weights[i] * values[i])
                        .sum()
                / total;
    }

    /** The least value with at least this probability at or below it; NaN if there is none. */
    double quantile(double probability) {
        double reached = 0;
        for (int i = 0; i < values.length; i++) {
            reached += weights[i];
            if (reached >= probability * total - ROUNDING || i == values.length - 1) {
                return values[i];
            }
        }
        return Double.NaN;
    }

    /** The probability from the lower end up to, and not including, the upper. */
    double between(double lower, double upper) {
        return IntStream.range(0, values.length)
                .filter(i -> values[i] >= lower && values[i] < upper)
                .mapToDouble(i -> weights[i])
                .sum();
    }
}
