package igdp.dsl.charts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values of one thing to draw: at each node of its intervals, a value for each of its samples. */
final class Series {
    /** What the values are, which decides how they are joined. */
    enum Kind {
        SMOOTH,
        SWITCHED,
        LOGICAL
    }

    private static final double WHOLE = 1e-6;

    final String label;
    final Kind kind;
    final List<Abscissa> along;

    private final double[] weights;
    private final double[] values;

    /** There are no weights if it varies with no samples. */
    Series(String label, Kind kind, List<Abscissa> along, double[] weights, double[] values) {
        this.label = label;
        this.kind = kind;
        this.along = along;
        this.weights = weights;
        this.values = values;
    }

    static Series plain(String label, Kind kind, List<Abscissa> along, double... values) {
        return new Series(label, kind, along, new double[0], values);
    }

    Series on(Abscissa other) {
        return plain(label, kind, List.of(other), values);
    }

    boolean isLogical() {
        return kind == Kind.LOGICAL;
    }

    boolean isSampled() {
        return weights.length > 0;
    }

    boolean isFinite() {
        return along.isEmpty() && !isSampled();
    }

    boolean isFrom(Abscissa.Source source) {
        return along.size() == 1 && along.get(0).source() == source;
    }

    boolean isShapedLike(Series other) {
        return along.equals(other.along) && Arrays.equals(weights, other.weights);
    }

    int size() {
        return values.length;
    }

    double value(int index) {
        return values[index];
    }

    DoubleStream values() {
        return Arrays.stream(values);
    }

    /** How many nodes there are, over all its intervals. */
    int nodes() {
        return values.length / Math.max(1, weights.length);
    }

    Distribution at(int node) {
        return new Distribution(
                Arrays.copyOfRange(values, node * weights.length, (node + 1) * weights.length), weights);
    }

    /** The value at a node, or its mean over the samples. */
    double mean(int node) {
        if (!isSampled()) {
            return values[node];
        }
        double total = 0;
        for (int sample = 0; sample < weights.length; sample++) {
            total += weights[sample] * values[node * weights.length + sample];
        }
        return total;
    }

    /** Whether these logicals are modes: alike in shape, true or false, and never two of them true at once. */
    static boolean areModes(List<Series> logicals) {
        Series first = logicals.get(0);
        return logicals.stream().allMatch(one -> one.isShapedLike(first) && one.isWhole())
                && IntStream.range(0, first.size())
                        .allMatch(i ->
                                logicals.stream().filter(one -> one.isTrue(i)).count() <= 1);
    }

    /** The position of the mode that is true at an index, or -1. */
    static int active(List<Series> modes, int index) {
        for (int mode = 0; mode < modes.size(); mode++) {
            if (modes.get(mode).isTrue(index)) {
                return mode;
            }
        }
        return -1;
    }

    private boolean isTrue(int index) {
        return values[index] > 0.5;
    }

    private boolean isWhole() {
        return values().noneMatch(value -> Math.abs(value - Math.rint(value)) > WHOLE);
    }
}
