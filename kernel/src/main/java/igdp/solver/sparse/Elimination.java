package igdp.solver.sparse;

import igdp.Halt;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An order in which to eliminate a symmetric matrix's columns, by least degree, with the pattern of the factor. Along a
 * chain of stages the factor grows in proportion to their number.
 *
 * @param place for each column, its place in the order
 * @param below for each place, the later places in its column of the factor, ascending
 * @param work the multiplications that one factorisation takes
 */
@SuppressWarnings("ArrayRecordComponent")
record Elimination(int[] place, int[][] below, long work) {
    /**
     * Orders a pattern; null if a factorisation would take more than {@code mostWork}.
     *
     * @param neighbours for each column, the others that share an entry with it, ascending. It is used up.
     * @param last the columns that come last, in their own order. They count as full among themselves, and their neighbours are not read.
     */
    static @Nullable Elimination of(int[][] neighbours, BitSet last, long mostWork) {
        int border = last.cardinality();
        int count = neighbours.length - border;
        int[] place = new int[count + border];
        int[][] below = new int[count + border][];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int column = 0, late = count; column < place.length; column++) {
            place[column] = last.get(column) ? late++ : -1;
            if (place[column] < 0) {
                queue.add(key(neighbours, column));
            }
        }
        long work = (long) border * border * border / 3;
        for (int next = 0; next < count && work <= mostWork; ) {
            long key = queue.remove();
            int column = (int) key;
            if (place[column] < 0 && key == key(neighbours, column)) {
                Halt.check(next);
                int[] clique = neighbours[column];
                below[next] = clique;
                place[column] = next++;
                work += (clique.length + 1L) * (clique.length + 2) / 2;
                for (int other : clique) {
                    if (!last.get(other)) {
                        neighbours[other] = union(neighbours[other], clique, column, other);
                        queue.add(key(neighbours, other));
                    }
                }
            }
        }
        if (work > mostWork) {
            return null;
        }
        for (int at = 0; at < below.length; at++) {
            if (at < count) {
                int[] clique = below[at];
                Arrays.setAll(clique, i -> place[clique[i]]);
                Arrays.sort(clique);
            } else {
                below[at] = IntStream.range(at + 1, below.length).toArray();
            }
        }
        return new Elimination(place, below, work);
    }

    private static long key(int[][] neighbours, int column) {
        return (long) neighbours[column].length << Integer.SIZE | column;
    }

    /** Merges two ascending lists, and leaves two values out. */
    static int[] union(int[] first, int[] second, int omitted, int alsoOmitted) {
        int[] merged = new int[first.length + second.length];
        int size = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            int value = j == second.length || (i < first.length && first[i] < second[j]) ? first[i++] : second[j++];
            if (value != omitted && value != alsoOmitted && (size == 0 || merged[size - 1] != value)) {
                merged[size++] = value;
            }
        }
        return Arrays.copyOf(merged, size);
    }
}
