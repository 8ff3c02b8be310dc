package igdp.chain;

import igdp.program.Doubles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some entries of an array as a key. They are kept as runs of equal values, since a minimum time makes long ones. */
final class Packed {
    /** A value, and how often it comes. */
    private final double[] runs;

    /** Packs the entries that lie this far past some places. */
    Packed(double[] values, int[] places, int offset) {
        Doubles packed = new Doubles();
        for (int i = 0, first = 0; i < places.length; i++) {
            double value = values[offset + places[i]] + 0.0;
            if (i + 1 == places.length || Double.compare(value, values[offset + places[i + 1]] + 0.0) != 0) {
                packed.add(value).add(i + 1 - first);
                first = i + 1;
            }
        }
        runs = packed.toArray();
    }

    void unpack(double[] values, int[] places) {
        for (int run = 0, i = 0; run < runs.length; run += 2) {
            for (int end = i + (int) runs[run + 1]; i < end; i++) {
                values[places[i]] = runs[run];
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Packed that && Arrays.equals(runs, that.runs);
    }

    @Override
    public int hashCode() {
        long hash = 0;
        for (double value : runs) {
            // Small whole numbers differ only in their highest bits.
            hash = 31 * hash + Long.reverseBytes(Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
        }
        return Long.hashCode(hash);
    }
}
