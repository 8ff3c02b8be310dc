package igdp.dsl.charts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The values of one thing to draw: at each node of its intervals, a value for each of its samples. A node that drives
 * nothing has its neighbour's values, which are the ones in force there.
 */
final class Series {
    private static final double WHOLE = 1e-6;

    final String label;
    final List<Abscissa> along;

    private final boolean logical;
    private final List<Hold> holds;
    private final double[] weights;
    private final double[] values;

    /** There is a hold for each interval, and there are no weights if it varies with no samples. */
    Series(String label, boolean logical, List<Abscissa> along, List<Hold> holds, double[] weights, double[] values) {
        this.label = label;
        this.logical = logical;
        this.along = along;
        this.holds = holds;
        this.weights = weights;
        this.values = values;
    }

    static Series plain(String label, boolean logical, List<Abscissa> along, double... values) {
        List<Hold> holds =
                along.stream().map(one -> new Hold(logical, -1, one.handover())).toList();
        return new Series(label, logical, along, holds, new double[0], values);
    }

    Series on(Abscissa other) {
        return plain(label, logical, List.of(other), values);
    }

    boolean isLogical() {
        return logical;
    }

    boolean isStepwise() {
        return holds.stream().anyMatch(Hold::stepwise);
    }

    /** One of its intervals, with the steps over which its own values hold. */
    Abscissa steps(int interval) {
        return along.get(interval).handingOver(holds.get(interval).handover());
    }

    /** Whether each of its values along an interval stands for a whole step. */
    boolean fillsSteps(int interval) {
        Hold hold = holds.get(interval);
        return hold.undriven() >= 0 || (hold.stepwise() && along.get(interval).timeline() != null);
    }

    /** What a node counts for in a mean: the length of the step that it drives, or 1 if it stands for none. */
    double share(int node) {
        double share = 1;
        int rest = node;
        for (int interval = along.size() - 1; interval >= 0; interval--) {
            Abscissa steps = steps(interval);
            int own = rest % steps.size();
            share *= fillsSteps(interval) && steps.hasLength() ? steps.start(own + 1) - steps.start(own) : 1;
            rest /= steps.size();
        }
        return share;
    }

    /** The value at an index, or NaN at a node that drives nothing. */
    double driven(int index) {
        return share(index / Math.max(1, weights.length)) > 0 ? values[index] : Double.NaN;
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
