package igdp.dsl.series;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * Values that each hold over a period, and what they come to over other steps. The mean over a step is the sum of value
 * times overlap, divided by the step's length. An amount is shared among the steps in proportion to the overlap.
 */
final class Profile {
    /**
     * A stretch with no values. An end beyond which there are none is infinite.
     *
     * @param met where the steps first reach it
     */
    record Gap(double from, double to, double met) {
        boolean hasValueBefore() {
            return Double.isFinite(from);
        }

        boolean hasValueAfter() {
            return Double.isFinite(to);
        }
    }

    private final double[] starts;
    private final double[] ends;
    private final double[] values;
    private final int count;

    /** The starts of all periods, with a value or not, and how long one that is missing there would be. */
    private final double[] allStarts;

    private final IntToDoubleFunction usualLength;
    private final boolean amounts;
    private final Filling filling;

    /** The periods are in order, and one whose value is NaN is a gap, as is any time between them. */
    Profile(
            double[] starts,
            double[] ends,
            double[] values,
            IntToDoubleFunction usualLength,
            boolean amounts,
            Filling filling) {
        allStarts = starts;
        this.starts = new double[values.length];
        this.ends = new double[values.length];
        this.values = new double[values.length];
        int known = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                this.starts[known] = starts[i];
                this.ends[known] = ends[i];
                this.values[known++] = values[i];
            }
        }
        count = known;
        this.usualLength = usualLength;
        this.amounts = amounts;
        this.filling = filling;
    }

    /** One value for each step. {@code gaps} hears of each gap that the steps reach, and throws if it cannot be filled. */
    double[] over(double[] edges, Consumer<Gap> gaps) {
        double[] result = new double[edges.length - 1];
        int next = 0;
        int heard = -1;
        for (int step = 0; step < result.length; step++) {
            double length = edges[step + 1] - edges[step];
            double at = edges[step];
            while (at < edges[step + 1]) {
                while (next < count && ends[next] <= at) {
                    next++;
                }
                boolean known = next < count && starts[next] <= at;
                if (!known && heard != next) {
                    heard = next;
                    gaps.accept(gapBefore(next, at));
                }
                Piece piece = known ? period(next) : filled(next, at);
                double until = Math.min(piece.end, edges[step + 1]);
                result[step] += piece.value * ((until - at) / (amounts ? piece.length : length));
                at = until;
            }
        }
        return result;
    }

    /** A value that holds up to an end. As an amount, it is that of a period of this length. */
    private record Piece(double value, double length, double end) {}

    private Piece period(int index) {
        return new Piece(values[index], ends[index] - starts[index], ends[index]);
    }

    private Gap gapBefore(int next, double at) {
        return new Gap(
                next > 0 ? ends[next - 1] : Double.NEGATIVE_INFINITY,
                next < count ? starts[next] : Double.POSITIVE_INFINITY,
                at);
    }

    /** The last period that starts no later than a time, or -1. */
    private int periodAt(double time) {
        int found = Arrays.binarySearch(allStarts, time);
        return found >= 0 ? found : -found - 2;
    }

    private Piece filled(int next, double at) {
        Gap gap = gapBefore(next, at);
        if (filling.kind() == Filling.Kind.CONSTANT) {
            int period = periodAt(at);
            double end = period + 1 < allStarts.length ? allStarts[period + 1] : gap.to;
            return new Piece(filling.number(), usualLength.applyAsDouble(Math.max(0, period)), end);
        }
        Piece before = period(next - 1);
        if (filling.kind() == Filling.Kind.PREVIOUS) {
            return new Piece(before.value, before.length, gap.to);
        }
        // Each period that is missing takes the value at its middle of the line between its neighbours' middles.
        Piece after = period(next);
        double periods = Math.max(1, Math.rint((gap.to - gap.from) / usualLength.applyAsDouble(periodAt(gap.from))));
        double length = (gap.to - gap.from) / periods;
        double index = Math.min(periods - 1, Math.floor((at - gap.from) / length + 1e-6));
        double share = (before.length / 2 + (index + 0.5) * length)
                / (before.length / 2 + gap.to - gap.from + after.length / 2);
        double first = amounts ? before.value * (length / before.length) : before.value;
        double last = amounts ? after.value * (length / after.length) : after.value;
        return new Piece(
                first + share * (last - first),
                length,
                index == periods - 1 ? gap.to : gap.from + (index + 1) * length);
    }
}
