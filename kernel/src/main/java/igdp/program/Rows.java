package igdp.program;

import java.io.Serializable;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Rows {@code lower <= linear part + nonlinear terms <= upper} in compressed sparse row form. Within a row's linear
 * part a column appears once and no coefficient is zero. The arrays are never written to.
 */
public final class Rows implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Row r's linear entries are {@code start[r]} up to {@code start[r + 1]}. */
    public final int[] start;

    public final int[] column;
    public final double[] coefficient;

    /** Row r's nonlinear terms are {@code termStart[r]} up to {@code termStart[r + 1]}. */
    public final int[] termStart;

    public final Term[] terms;
    public final double[] lower;
    public final double[] upper;

    /** See {@link Guard}. */
    public final int[] guard;

    Rows(
            int[] start,
            int[] column,
            double[] coefficient,
            int[] termStart,
            Term[] terms,
            double[] lower,
            double[] upper,
            int[] guard) {
        this.start = start;
        this.column = column;
        this.coefficient = coefficient;
        this.termStart = termStart;
        this.terms = terms;
        this.lower = lower;
        this.upper = upper;
        this.guard = guard;
    }

    public int count() {
        return lower.length;
    }

    public boolean isLinear() {
        return terms.length == 0;
    }

    public boolean isLinear(int row) {
        return termStart[row] == termStart[row + 1];
    }

    /** The row's value at a point: NaN or infinite where a function in it is undefined. */
    public double value(int row, double[] point) {
        double total = 0;
        for (int entry = start[row]; entry < start[row + 1]; entry++) {
            total += coefficient[entry] * point[column[entry]];
        }
        for (int term = termStart[row]; term < termStart[row + 1]; term++) {
            total += terms[term].value(point);
        }
        return total;
    }

    /** How far the row is from holding at a point, whatever its guard; infinite where it is undefined. */
    public double violation(int row, double[] point) {
        double value = value(row, point);
        return Double.isFinite(value)
                ? Math.max(0, Math.max(lower[row] - value, value - upper[row]))
                : Double.POSITIVE_INFINITY;
    }

    /** The size of the row's largest term at a point, which is what rounding errors in it scale with. */
    public double largestTerm(int row, double[] point) {
        double largest = 0;
        for (int entry = start[row]; entry < start[row + 1]; entry++) {
            largest = Math.max(largest, Math.abs(coefficient[entry] * point[column[entry]]));
        }
        for (int term = termStart[row]; term < termStart[row + 1]; term++) {
            largest = Math.max(largest, Math.abs(terms[term].value(point)));
        }
        return largest;
    }

    /** The columns in a row, linear ones first. One that is also in a nonlinear term comes more than once. */
    public int[] columnsOf(int row) {
        int count = start[row + 1] - start[row];
        int total = count;
        for (int term = termStart[row]; term < termStart[row + 1]; term++) {
            total += terms[term].columns.length;
        }
        int[] columns = new int[total];
        System.arraycopy(column, start[row], columns, 0, count);
        for (int term = termStart[row]; term < termStart[row + 1]; term++) {
            System.arraycopy(terms[term].columns, 0, columns, count, terms[term].columns.length);
            count += terms[term].columns.length;
        }
        return columns;
    }

    /** The rows that are not the same in as many others. */
    public int[] differences(Rows other) {
        return IntStream.range(0, count()).filter(row -> !isSame(row, other)).toArray();
    }

    private boolean isSame(int row, Rows other) {
        int length = start[row + 1] - start[row];
        int termCount = termStart[row + 1] - termStart[row];
        boolean same = lower[row] == other.lower[row]
                && upper[row] == other.upper[row]
                && guard[row] == other.guard[row]
                && length == other.start[row + 1] - other.start[row]
                && termCount == other.termStart[row + 1] - other.termStart[row];
        for (int i = 0; same && i < length; i++) {
            same = column[start[row] + i] == other.column[other.start[row] + i]
                    && coefficient[start[row] + i] == other.coefficient[other.start[row] + i];
        }
        for (int i = 0; same && i < termCount; i++) {
            same = terms[termStart[row] + i].isSame(other.terms[other.termStart[row] + i]);
        }
        return same;
    }

    /** The chosen rows, without their guards. */
    public Rows select(IntPredicate chosen) {
        RowsBuilder builder = new RowsBuilder();
        for (int row = 0; row < count(); row++) {
            if (chosen.test(row)) {
                builder.add(this, row, 1).endRow(lower[row], upper[row], Guard.NONE);
            }
        }
        return builder.build();
    }
}
