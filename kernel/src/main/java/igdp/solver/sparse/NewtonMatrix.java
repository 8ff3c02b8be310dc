package igdp.solver.sparse;

import igdp.Halt;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sparse factors L D L' of {@code hessian + shift I + sum of weight * row row'}. When weights change, only the columns
 * that depend on them are computed again, from the data, so that no error builds up. A long row would fill the matrix,
 * so it borders it instead, with -1 / weight on the diagonal. A column that is in very many rows is eliminated last.
 */
public final class NewtonMatrix {
    /** A row borders the matrix if the square of its length is this many times the number of columns. */
    private static final int LONG = 8;

    /** So do up to {@link #WIDEST_BORDER} rows with more entries than this, and as many columns are left to the last. */
    private static final int CROWDED = 64;

    private static final int WIDEST_BORDER = 400;

    /** What is left of a pivot that cancels. */
    private static final double ROUNDING = 1e-14;

    private final int count;
    private final double shift;
    private final int[] place;
    /** The rows and the Hessian, with places for columns, in ascending order. */
    private final Rows rows;

    private final Rows hessian;
    /** For each row its place in the border, or -1. */
    private final int[] border;

    private final Transpose rowsByPlace;
    private final double[] weights;

    /** The factor by columns. Each begins with its entry of D. */
    private final int[] start;

    private final int[] index;
    private final double[] value;
    private final Transpose factorByRow;
    private final boolean[] stale;
    private final double[] scratch;
    private long work;

    /** For each index in a sparse matrix, its entries and the lines that they are in. */
    private static final class Transpose {
        final int[] start;
        final int[] line;
        final int[] entry;

        Transpose(int[] lineStart, int[] index, int size) {
            start = new int[size + 1];
            for (int one : index) {
                start[one + 1]++;
            }
            Arrays.parallelPrefix(start, Integer::sum);
            int[] next = start.clone();
            line = new int[index.length];
            entry = new int[index.length];
            for (int own = 0; own + 1 < lineStart.length; own++) {
                for (int at = lineStart[own]; at < lineStart[own + 1]; at++) {
                    line[next[index[at]]] = own;
                    entry[next[index[at]]++] = at;
                }
            }
        }
    }

    private NewtonMatrix(Rows givenHessian, Rows givenRows, double shift, int[] border, Elimination elimination) {
        count = givenHessian.count();
        this.shift = shift;
        this.border = border;
        place = elimination.place();
        int size = place.length;
        int[] columnAt = new int[count];
        IntStream.range(0, count).forEach(column -> columnAt[place[column]] = column);
        hessian = placed(givenHessian, IntStream.of(columnAt));
        rows = placed(givenRows, IntStream.range(0, givenRows.count()));
        rowsByPlace = new Transpose(rows.start, rows.column, size);
        weights = new double[rows.count()];
        start = new int[size + 1];
        Ints pattern = new Ints();
        for (int at = 0; at < size; at++) {
            pattern.add(at);
            for (int later : elimination.below()[at]) {
                pattern.add(later);
            }
            start[at + 1] = pattern.size();
        }
        index = pattern.toArray();
        value = new double[index.length];
        factorByRow = new Transpose(start, index, size);
        stale = new boolean[size];
        Arrays.fill(stale, true);
        scratch = new double[size];
    }

    /** The matrix with every weight at zero; null if a factorisation would take more multiplications than this. */
    public static @Nullable NewtonMatrix of(Rows hessian, Rows rows, double shift, long mostWork) {
        int count = hessian.count();
        int[] uses = new int[count];
        IntStream.of(rows.column).forEach(column -> uses[column]++);
        BitSet last = crowded(count, column -> uses[column] / 4);
        BitSet bordering = crowded(rows.count(), row -> rows.start[row + 1] - rows.start[row]);
        int[][] neighbours = new int[count][];
        Arrays.setAll(neighbours, column -> Elimination.union(sorted(hessian, column), new int[0], column, column));
        int[] border = new int[rows.count()];
        int size = count;
        for (int row = 0; row < rows.count(); row++) {
            Halt.check(row);
            int[] columns = sorted(rows, row);
            border[row] =
                    bordering.get(row) || (long) columns.length * columns.length > (long) LONG * count ? size++ : -1;
            int[] joined = border[row] < 0 ? columns : new int[] {border[row]};
            for (int column : columns) {
                if (joined.length > (border[row] < 0 ? 1 : 0) && !last.get(column)) {
                    neighbours[column] = Elimination.union(neighbours[column], joined, column, column);
                }
            }
        }
        last.set(count, size);
        Elimination elimination = Elimination.of(Arrays.copyOf(neighbours, size), last, mostWork);
        return elimination == null ? null : new NewtonMatrix(hessian, rows, shift, border, elimination);
    }

    private static BitSet crowded(int count, IntUnaryOperator size) {
        BitSet chosen = new BitSet();
        IntStream.range(0, count)
                .filter(line -> size.applyAsInt(line) > CROWDED)
                .boxed()
                .sorted(Comparator.comparingInt(line -> -size.applyAsInt(line)))
                .limit(WIDEST_BORDER)
                .forEach(chosen::set);
        return chosen;
    }

    private static int[] sorted(Rows rows, int row) {
        int[] columns = rows.columnsOf(row);
        Arrays.sort(columns);
        return columns;
    }

    private Rows placed(Rows source, IntStream order) {
        RowsBuilder builder = new RowsBuilder();
        order.forEach(row -> {
            long[] keys = new long[source.start[row + 1] - source.start[row]];
            Arrays.setAll(
                    keys,
                    i -> (long) place[source.column[source.start[row] + i]] << Integer.SIZE | (source.start[row] + i));
            Arrays.sort(keys);
            for (long key : keys) {
                builder.add((int) (key >> Integer.SIZE), source.coefficient[(int) key]);
            }
            builder.endRow(0, 0, Guard.NONE);
        });
        return builder.build();
    }

    public void weigh(int row, double weight) {
        if (weights[row] != weight) {
            weights[row] = weight;
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                stale[rows.column[entry]] = true;
            }
        }
    }

    /** The multiplications made since this was last asked. */
    public long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    /** Replaces a vector by the matrix's inverse times it. */
    public void solve(double[] vector) {
        refresh();
        double[] x = scratch;
        for (int column = 0; column < count; column++) {
            x[place[column]] = vector[column];
        }
        for (int at = 0; at < x.length; at++) {
            double own = x[at];
            for (int entry = start[at] + 1, end = start[at + 1]; entry < end; entry++) {
                x[index[entry]] -= value[entry] * own;
            }
            x[at] = own / value[start[at]];
        }
        for (int at = x.length - 1; at >= 0; at--) {
            double own = x[at];
            for (int entry = start[at] + 1, end = start[at + 1]; entry < end; entry++) {
                own -= value[entry] * x[index[entry]];
            }
            x[at] = own;
        }
        for (int column = 0; column < count; column++) {
            vector[column] = x[place[column]];
        }
        Arrays.fill(x, 0);
        work += 2L * index.length;
    }

    private void refresh() {
        for (int at = 0, row = 0; at < stale.length; at++) {
            while (at >= count && border[row] != at) {
                row++;
            }
            if (stale[at]) {
                if (at < count) {
                    assemble(at);
                } else {
                    scratch[at] = weights[row] > 0 ? -1 / weights[row] : -1;
                }
                eliminate(at);
                stale[at] = false;
                if (start[at] + 1 < start[at + 1]) {
                    stale[index[start[at] + 1]] = true;
                }
            }
        }
    }

    /** Puts a column of the matrix, from its diagonal down, in the scratch array. */
    private void assemble(int at) {
        scratch[at] = shift;
        for (int entry = hessian.start[at]; entry < hessian.start[at + 1]; entry++) {
            if (hessian.column[entry] >= at) {
                scratch[hessian.column[entry]] += hessian.coefficient[entry];
            }
        }
        for (int k = rowsByPlace.start[at]; k < rowsByPlace.start[at + 1]; k++) {
            int row = rowsByPlace.line[k];
            int own = rowsByPlace.entry[k];
            if (weights[row] > 0 && border[row] >= 0) {
                scratch[border[row]] = rows.coefficient[own];
            } else if (weights[row] > 0) {
                double factor = weights[row] * rows.coefficient[own];
                for (int entry = own, end = rows.start[row + 1]; entry < end; entry++) {
                    scratch[rows.column[entry]] += factor * rows.coefficient[entry];
                }
            }
        }
    }

    private void eliminate(int at) {
        double least = Math.max(shift, ROUNDING * scratch[at]);
        for (int k = factorByRow.start[at], last = factorByRow.start[at + 1] - 1; k < last; k++) {
            int earlier = factorByRow.line[k];
            int own = factorByRow.entry[k];
            double factor = value[own] * value[start[earlier]];
            if (factor != 0) {
                int end = start[earlier + 1];
                for (int entry = own; entry < end; entry++) {
                    scratch[index[entry]] -= factor * value[entry];
                }
                work += end - own;
            }
        }
        // Only rounding can take a pivot below the shift.
        double pivot = at < count ? Math.max(least, scratch[at]) : scratch[at];
        double inverse = 1 / pivot;
        for (int entry = start[at], end = start[at + 1]; entry < end; entry++) {
            value[entry] = scratch[index[entry]] * inverse;
            scratch[index[entry]] = 0;
        }
        value[start[at]] = pivot;
    }
}
