package igdp.bound.cells;

import igdp.program.Ints;
import igdp.program.Tolerances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The states after one stage, in the cells of a grid. Each cell keeps the box around what reaches it. On the way forward
 * its plane says that {@code cost so far + slopes * x >= height}; on the way back it becomes {@code cost to come >= height
 * + slopes * x}, with an infinite height for a cell that no useful path crosses.
 */
final class Layer extends Planes {
    private final Ruler[] rulers;
    private final int[] from;
    private final int[] to;
    private final int[] index;
    private final double[] least;
    private final double[] most;
    private long[] keys = new long[16];
    private int[] table = new int[16];

    private Layer(Ruler[] rulers) {
        super(rulers.length);
        this.rulers = rulers;
        from = new int[dimension];
        to = new int[dimension];
        index = new int[dimension];
        least = new double[dimension];
        most = new double[dimension];
    }

    /** What there is before the first stage: one cell with no states, which has cost nothing. */
    static Layer start() {
        Layer layer = new Layer(new Ruler[0]);
        layer.add(0, layer.least, layer.most, 0, layer.least, 0);
        layer.table[layer.slot(0)] = 1;
        return layer;
    }

    /** On the way forward, the least that any path has cost so far. */
    double leastSoFar() {
        double[] level = new double[dimension];
        double spent = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < count; cell++) {
            System.arraycopy(lower, cell * dimension, least, 0, dimension);
            System.arraycopy(upper, cell * dimension, most, 0, dimension);
            spent = Math.min(spent, height[cell] + least(cell, -1, level, 0, least, most));
        }
        return spent;
    }

    /** Gathers pieces in the cells of a grid; null if that makes too many. */
    static @Nullable Layer of(Planes pieces, Ruler[] rulers, int mostCells) {
        Layer layer = new Layer(rulers);
        for (int piece = 0; piece < pieces.count; piece++) {
            layer.span(pieces.lower, pieces.upper, piece * pieces.dimension);
            do {
                layer.absorb(pieces, piece);
                if (layer.count > mostCells) {
                    return null;
                }
            } while (layer.advance());
        }
        return layer;
    }

    /** Goes to the first of the cells that a box may touch, and counts those. */
    private double span(double[] boxLower, double[] boxUpper, int place) {
        double cells = 1;
        for (int i = 0; i < dimension; i++) {
            from[i] = rulers[i].indexOf(boxLower[place + i]);
            to[i] = rulers[i].indexOf(boxUpper[place + i]);
            index[i] = from[i];
            cells *= to[i] - from[i] + 1;
        }
        return cells;
    }

    private boolean advance() {
        for (int i = 0; i < dimension; i++) {
            if (++index[i] <= to[i]) {
                return true;
            }
            index[i] = from[i];
        }
        return false;
    }

    private long key(int state) {
        long key = state;
        for (int i = 0; i < dimension; i++) {
            key = key * (rulers[i].last + 1) + index[i];
        }
        return key;
    }

    /** The place in the table that has a key, or would get it. An entry is one more than its cell's number. */
    private int slot(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
        while (table[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    /** Adds to the present cell what it has of a piece. */
    private void absorb(Planes pieces, int piece) {
        int place = piece * dimension;
        for (int i = 0; i < dimension; i++) {
            least[i] = index[i] == from[i] ? pieces.lower[place + i] : rulers[i].edge(index[i], -1);
            most[i] = index[i] == to[i] ? pieces.upper[place + i] : rulers[i].edge(index[i] + 1, 1);
        }
        long key = key(pieces.logic[piece]);
        int slot = slot(key);
        int cell = table[slot] - 1;
        if (cell < 0) {
            add(pieces.logic[piece], least, most, pieces.height[piece], pieces.slopes, place);
            keys[slot] = key;
            table[slot] = count;
            if (2 * count > table.length) {
                grow();
            }
            return;
        }
        height[cell] = Math.min(height[cell], pieces.height[piece] + least(cell, 1, pieces.slopes, place, least, most));
        for (int i = 0; i < dimension; i++) {
            lower[cell * dimension + i] = Math.min(lower[cell * dimension + i], least[i]);
            upper[cell * dimension + i] = Math.max(upper[cell * dimension + i], most[i]);
        }
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldTable = table;
        keys = new long[2 * oldKeys.length];
        table = new int[keys.length];
        for (int old = 0; old < oldTable.length; old++) {
            if (oldTable[old] != 0) {
                int slot = slot(oldKeys[old]);
                keys[slot] = oldKeys[old];
                table[slot] = oldTable[old];
            }
        }
    }

    /** Lists the cells of a state of the logic that a box touches, but for those of infinite height, and gives their mean slopes by volume. */
    void touched(int state, double[] boxLower, double[] boxUpper, Ints found, double[] meanSlopes) {
        found.truncate(0);
        Arrays.fill(meanSlopes, 0);
        boolean wide = span(boxLower, boxUpper, 0) > count;
        int next = 0;
        double volume = 0;
        for (boolean more = count > 0; more; more = wide ? next < count : advance()) {
            int cell = wide ? next++ : table[slot(key(state))] - 1;
            if (cell >= 0
                    && logic[cell] == state
                    && height[cell] < Double.POSITIVE_INFINITY
                    && clip(cell, boxLower, boxUpper, least, most)) {
                found.add(cell);
                double share = 1;
                for (int i = 0; i < dimension; i++) {
                    share *= most[i] - least[i] + Tolerances.TINY;
                }

                volume += share;
                for (int i = 0; i < dimension; i++) {
                    meanSlopes[i] += share * slopes[cell * dimension + i];
                }
            }
        }
        for (int i = 0; i < dimension; i++) {
            meanSlopes[i] = Double.isFinite(meanSlopes[i] / volume) ? meanSlopes[i] / volume : 0;
        }
    }
}
