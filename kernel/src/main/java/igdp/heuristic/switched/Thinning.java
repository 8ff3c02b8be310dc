package igdp.heuristic.switched;

import igdp.chain.Move;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Picks the labels that a search goes on with. Of those in one cell of the state space and one state of the logic, only
 * the best stays. The cells are sized by how far the labels spread, so the variables' bounds and units play no part.
 */
final class Thinning {
    /** The finest cell, as a share of the spread. It merges only states that are the same. */
    private static final double FINEST = 1e-7;

    /** In cells of this many spreads, all that can be merged is. */
    private static final double COARSEST = 8;

    private static final double EXCESS = 1.3;

    /** Labels that miss more than the cleanest are kept only while the cleanest fill less than this share of the width. */
    private static final double CLEAN_SHARE = 0.125;

    /** The places of the labels that are left. */
    int[] kept = {};

    int count;

    private final int width;
    private final double target;
    private final SplittableRandom random;
    private double size = 0.1;
    private long[] cells = {};
    private int[] table = {};

    /**
     * Thins to about {@code width} labels.
     *
     * @param greed how many times as many labels come from the merging. The best of those by merit are kept.
     */
    Thinning(int width, double greed, SplittableRandom random) {
        this.width = width;
        target = greed * width;
        this.random = random;
    }

    /** Thins the viable labels. Unless {@code byChoice}, two that differ only in their last choice are the same. */
    void thin(Labels labels, boolean byChoice) {
        double[] spreads = new double[labels.dimension];
        Arrays.setAll(spreads, state -> labels.spread(state));
        double root = 1.0
                / Math.max(
                        1,
                        Math.min(
                                3,
                                Arrays.stream(spreads)
                                        .filter(spread -> spread > 0)
                                        .count()));
        if (count <= target) {
            merge(labels, spreads, FINEST, byChoice);
        } else {
            merge(labels, spreads, size, byChoice);
            size = Math.max(FINEST, Math.min(COARSEST, size * Math.pow(count / target, root)));
            while (count > EXCESS * target && size < COARSEST) {
                merge(labels, spreads, size, byChoice);
                size *= count > EXCESS * target ? Math.max(EXCESS, Math.pow(count / target, root)) : 1;
            }
        }
        if (count > EXCESS * width) {
            keepBest(labels);
        }
    }

    /** Begins with the labels that have not failed, and cost no more than a limit. */
    void keepViable(Labels labels, double mostCost) {
        if (kept.length < labels.count) {
            kept = new int[labels.cost.length];
            cells = new long[kept.length];
        }
        count = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int label = 0; label < labels.count; label++) {
            if (Double.isFinite(labels.merit[label]) && labels.cost[label] <= mostCost) {
                kept[count++] = label;
                least = Math.min(least, labels.missed[label]);
            }
        }
        int clean = 0;
        for (int i = 0; i < count; i++) {
            clean += labels.missed[kept[i]] == least ? 1 : 0;
        }
        if (clean < count && clean >= CLEAN_SHARE * width) {
            int all = count;
            count = 0;
            for (int i = 0; i < all; i++) {
                kept[count] = kept[i];
                count += labels.missed[kept[i]] == least ? 1 : 0;
            }
        }
    }

    private void merge(Labels labels, double[] spreads, double cell, boolean byChoice) {
        for (int i = 0; i < count; i++) {
            Move move = labels.move[kept[i]];
            cells[i] = mixed(byChoice ? move.mode.choice : 0, move.next);
        }
        for (int state = 0; state < spreads.length; state++) {
            // The grid moves at each stage, or a slow state would never leave its cell.
            double offset = random.nextDouble();
            double scale = 1 / (cell * spreads[state]);
            double[] values = labels.states[state];
            for (int i = 0; spreads[state] > 0 && i < count; i++) {
                cells[i] = mixed(cells[i], (long) Math.floor(values[kept[i]] * scale + offset));
            }
        }
        int slots = Integer.highestOneBit(2 * count + 1) * 2;
        table = table.length < slots ? new int[slots] : table;
        Arrays.fill(table, 0, slots, -1);
        int all = count;
        count = 0;
        for (int i = 0; i < all; i++) {
            int slot = (int) (cells[i] >>> 32) & (slots - 1);
            while (table[slot] >= 0 && cells[table[slot]] != cells[i]) {
                slot = (slot + 1) & (slots - 1);
            }
            if (table[slot] < 0) {
                table[slot] = count;
                cells[count] = cells[i];
                kept[count++] = kept[i];
            } else if (labels.merit[kept[i]] < labels.merit[kept[table[slot]]]) {
                kept[table[slot]] = kept[i];
            }
        }
    }

    private static long mixed(long hash, long value) {
        return (Long.rotateLeft(hash, 29) + value + 1) * 0x9E3779B97F4A7C15L;
    }

    /** Keeps the best, with a share for each state of the logic: a merit does not count the switches that are left. */
    private void keepBest(Labels labels) {
        double least = Double.POSITIVE_INFINITY;
        int states = 0;
        for (int i = 0; i < count; i++) {
            least = Math.min(least, labels.merit[kept[i]]);
            states = Math.max(states, labels.move[kept[i]].next + 1);
        }
        int[] taken = new int[states];
        int present = 0;
        for (int i = 0; i < count; i++) {
            cells[i] = (long) Float.floatToIntBits((float) (labels.merit[kept[i]] - least)) << 32 | kept[i];
            present += taken[labels.move[kept[i]].next]++ == 0 ? 1 : 0;
        }
        Arrays.sort(cells, 0, count);
        Arrays.fill(taken, 0);
        int share = width / (2 * present) + (present <= width ? 1 : 0);
        int free = Math.max(width / 2, width - share * present);
        int all = count;
        count = 0;
        for (int i = 0; i < all; i++) {
            int label = (int) cells[i];
            if (taken[labels.move[label].next]++ < share || free-- > 0) {
                kept[count++] = label;
            }
        }
    }
}
