package igdp.decomposition.blocks;

import igdp.analysis.Index;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A linear program without guards, laid out along a parameter. Each column has a place, a node or a sample, or is shared
 * by all. A row is local if its places are within {@link #reach} of each other, and otherwise it spans.
 */
final class Places {
    static final int SHARED = -1;

    /** A row over more nodes than this, such as a month's limit, is priced and not kept within a block. */
    private static final int LONGEST_REACH = 200;

    /** So is one over more than these, such as a week's, if there is less than one so long for every {@link #RARE} nodes. */
    private static final int SHORT = 30;

    private static final int RARE = 8;
    private static final int WIDE = 100;

    final Program program;
    final double[] costs;
    final int count;
    final int[] place;

    /** Each column's number among those of its place. */
    final int[] rank;

    final int reach;

    /** Each row's first and last place, which for a row of shared columns alone are both {@link #SHARED}. */
    final int[] first;

    final int[] last;
    final int[] spanning;

    private final Index columns;
    private final Index rows;
    private final Index spanningEntries;
    private final int[] spanningRowOfEntry;

    /**
     * Lays a program out.
     *
     * @param given the places of its first columns. Any others go with the rows that they are in.
     * @param ordered whether neighbouring places may be tied, as those of an interval are
     */
    Places(Program program, int[] given, int count, boolean ordered) {
        this.program = program;
        this.count = count;
        costs = program.costs();
        Rows all = program.rows;
        place = Arrays.copyOf(given, program.columnCount());
        Arrays.fill(place, given.length, place.length, SHARED);
        first = new int[all.count()];
        last = new int[all.count()];
        int most = ordered ? Math.min(LONGEST_REACH, count / 16) : 0;
        do {
            measureRows();
        } while (settleColumns(most));
        int[] spans = IntStream.range(0, all.count())
                .map(row -> last[row] - first[row])
                .filter(span -> span > 0 && span <= most)
                .sorted()
                .toArray();
        int usual = spans.length > count / RARE ? spans[spans.length - 1 - count / RARE] : 0;
        reach = IntStream.of(spans)
                .filter(span -> span <= Math.max(usual, SHORT))
                .max()
                .orElse(0);
        spanning = IntStream.range(0, all.count())
                .filter(row -> last[row] - first[row] > reach)
                .toArray();
        columns = index(IntStream.range(0, place.length), column -> place[column]);
        rows = index(IntStream.range(0, all.count()).filter(row -> last[row] - first[row] <= reach), row -> last[row]);
        spanningEntries = index(
                IntStream.of(spanning).flatMap(row -> IntStream.range(all.start[row], all.start[row + 1])),
                entry -> place[all.column[entry]]);
        spanningRowOfEntry = IntStream.of(spanning).map(row -> all.start[row]).toArray();
        rank = new int[place.length];
        int[] seen = new int[count + 1];
        Arrays.setAll(rank, column -> seen[place[column] + 1]++);
    }

    private void measureRows() {
        Rows all = program.rows;
        for (int row = 0; row < all.count(); row++) {
            int low = Integer.MAX_VALUE;
            int high = SHARED;
            for (int entry = all.start[row]; entry < all.start[row + 1]; entry++) {
                int own = place[all.column[entry]];
                low = own == SHARED ? low : Math.min(low, own);
                high = Math.max(high, own);
            }
            first[row] = Math.min(low, high);
            last[row] = high;
        }
    }

    /** Gives a place to each shared column whose rows all lie near one. False if there was none. */
    private boolean settleColumns(int most) {
        Rows all = program.rows;
        int[] low = new int[place.length];
        int[] high = new int[place.length];
        Arrays.fill(low, Integer.MAX_VALUE);
        Arrays.fill(high, SHARED);
        for (int row = 0; row < all.count(); row++) {
            for (int entry = all.start[row]; last[row] != SHARED && entry < all.start[row + 1]; entry++) {
                low[all.column[entry]] = Math.min(low[all.column[entry]], first[row]);
                high[all.column[entry]] = Math.max(high[all.column[entry]], last[row]);
            }
        }
        boolean changed = false;
        for (int column = 0; column < place.length; column++) {
            if (place[column] == SHARED && high[column] != SHARED && high[column] - low[column] <= most) {
                place[column] = high[column];
                changed = true;
            }
        }
        return changed;
    }

    private Index index(IntStream items, IntUnaryOperator placeOf) {
        Ints keys = new Ints();
        Ints values = new Ints();
        items.forEach(item -> {
            keys.add(placeOf.applyAsInt(item) + 1);
            values.add(item);
        });
        return new Index(count + 1, keys, values);
    }

    /** Whether each place has as many coefficients as a fleet of units, or several samples, give it. */
    boolean isWide() {
        return program.rows.column.length > (long) WIDE * count;
    }

    /** The places from one up to another, as far as there are any. */
    int[] nodes(int from, int to) {
        return IntStream.range(Math.max(0, from), Math.min(count, to)).toArray();
    }

    int[] columnsAt(int at) {
        return columns.get(at + 1);
    }

    /** The local rows that end at a place. */
    int[] rowsAt(int at) {
        return rows.get(at + 1);
    }

    /** The entries that a place's columns have in spanning rows. */
    int[] spanningEntriesAt(int at) {
        return spanningEntries.get(at + 1);
    }

    /** The number in {@link #spanning} of the row that has such an entry. */
    int spanningRowOf(int entry) {
        int found = Arrays.binarySearch(spanningRowOfEntry, entry);
        return found >= 0 ? found : -found - 2;
    }

    /** The value of each spanning row at a point. */
    double[] spanningValues(double[] point) {
        return IntStream.of(spanning)
                .mapToDouble(row -> program.rows.value(row, point))
                .toArray();
    }

    /** The shared columns that are left to decide. */
    int[] freeShared() {
        return IntStream.of(columnsAt(SHARED))
                .filter(column -> program.lower[column] < program.upper[column])
                .toArray();
    }

    /** The costs with these rows priced into them. */
    double[] costsWith(double[] multipliers, int[] priced) {
        double[] own = costs.clone();
        Rows all = program.rows;
        for (int row : priced) {
            for (int entry = all.start[row]; entry < all.start[row + 1]; entry++) {
                own[all.column[entry]] += usable(multipliers, row) * all.coefficient[entry];
            }
        }
        return own;
    }

    /** The constant that goes with those costs, so that no solution costs more than it did. */
    double offsetWith(double[] multipliers, int[] priced) {
        double offset = program.offset;
        for (int row : priced) {
            double multiplier = usable(multipliers, row);
            offset -=
                    multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? program.rows.upper : program.rows.lower)[row];
        }
        return offset;
    }

    private double usable(double[] multipliers, int row) {
        return Double.isFinite((multipliers[row] > 0 ? program.rows.upper : program.rows.lower)[row])
                ? multipliers[row]
                : 0;
    }
}
