package igdp.program;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * {@code minimize objective(x)} subject to {@code rows} and {@code lower <= x <= upper}. Missing bounds are infinite.
 * The arrays are shared between programs and never written to.
 */
public final class Program implements Serializable {
    private static final long serialVersionUID = 1L;

    public final double[] lower;
    public final double[] upper;
    public final boolean[] integer;
    public final Rows rows;

    /** One row, whose bounds mean nothing. */
    public final Rows objective;

    /** A constant added to the objective. */
    public final double offset;

    public Program(double[] lower, double[] upper, boolean[] integer, Rows rows, Rows objective, double offset) {
        this.lower = lower;
        this.upper = upper;
        this.integer = integer;
        this.rows = rows;
        this.objective = objective;
        this.offset = offset;
    }

    public int columnCount() {
        return lower.length;
    }

    public boolean isLinear() {
        return rows.isLinear() && objective.isLinear();
    }

    /** Whether some integer column is not fixed. */
    public boolean isDiscrete() {
        return freeIntegerCount() > 0;
    }

    public int freeIntegerCount() {
        int count = 0;
        for (int column = 0; column < lower.length; column++) {
            count += integer[column] && lower[column] < upper[column] ? 1 : 0;
        }
        return count;
    }

    /** Whether a row always holds, is linear and has only integer columns, as the rows of logic do. */
    public boolean isLogic(int row) {
        return rows.guard[row] == Guard.NONE
                && rows.isLinear(row)
                && Arrays.stream(rows.columnsOf(row)).allMatch(column -> integer[column]);
    }

    public boolean hasGuards() {
        for (int guard : rows.guard) {
            if (guard != Guard.NONE) {
                return true;
            }
        }
        return false;
    }

    public double objectiveValue(double[] point) {
        return offset + objective.value(0, point);
    }

    /** The linear part of the objective, with an entry for every column. */
    public double[] costs() {
        double[] costs = new double[columnCount()];
        for (int entry = 0; entry < objective.start[1]; entry++) {
            costs[objective.column[entry]] = objective.coefficient[entry];
        }
        return costs;
    }

    public Program withBounds(double[] newLower, double[] newUpper) {
        return new Program(newLower, newUpper, integer, rows, objective, offset);
    }

    public Program withRows(Rows newRows) {
        return new Program(lower, upper, integer, newRows, objective, offset);
    }

    public Program withObjective(Rows newObjective, double newOffset) {
        return new Program(lower, upper, integer, rows, newObjective, newOffset);
    }

    /** The same with a last row that keeps the objective at or below a value, which may be infinite. */
    public Program withCutoff(double cutoff) {
        return withRows(new RowsBuilder()
                .addAll(rows)
                .add(objective, 0, Double.isFinite(cutoff) ? 1 : 0)
                .endRow(Double.NEGATIVE_INFINITY, cutoff - offset, Guard.NONE)
                .build());
    }

    /** The same feasible set with nothing to minimise. */
    public Program withoutObjective() {
        return withObjective(new RowsBuilder().endRow(0, 0, Guard.NONE).build(), 0);
    }

    /** The continuous relaxation. A guarded row stays only if the bounds force its guard. */
    public Program relaxed() {
        IntPredicate holds = row -> Guard.isForced(rows.guard[row], lower, upper);
        Rows kept = hasGuards() ? rows.select(holds) : rows;
        return new Program(lower, upper, new boolean[lower.length], kept, objective, offset);
    }

    /** The continuous problem left when every integer column is fixed at its rounded value in {@code point}. */
    public Program withIntegersFixed(double[] point) {
        double[] newLower = lower.clone();
        double[] newUpper = upper.clone();
        for (int column = 0; column < lower.length; column++) {
            if (integer[column]) {
                newLower[column] = Math.rint(point[column]) + 0.0;
                newUpper[column] = newLower[column];
            }
        }
        return withBounds(newLower, newUpper).relaxed();
    }

    /** The same with its bounds narrowed by each row that is linear in one column. It must have no guards. */
    public Program withSingleRowsAsBounds() {
        double[] newLower = lower.clone();
        double[] newUpper = upper.clone();
        for (int row = 0; row < rows.count(); row++) {
            int entry = rows.start[row];
            if (rows.isLinear(row) && rows.start[row + 1] == entry + 1 && !integer[rows.column[entry]]) {

                int column = rows.column[entry];
                double one = rows.lower[row] / rows.coefficient[entry];
                double other = rows.upper[row] / rows.coefficient[entry];
                newLower[column] = Math.min(newUpper[column], Math.max(newLower[column], Math.min(one, other)));
                newUpper[column] = Math.max(newLower[column], Math.min(newUpper[column], Math.max(one, other)));
            }
        }
        return withBounds(newLower, newUpper);
    }

    /** The first entries of {@code point}, one for each column, moved into their bounds and rounded if integer. */
    public double[] snapped(double[] point) {
        double[] snapped = new double[lower.length];
        for (int column = 0; column < snapped.length; column++) {
            double value = Math.max(lower[column], Math.min(upper[column], point[column]));
            snapped[column] = (integer[column] ? Math.rint(value) : value) + 0.0;
        }
        return snapped;
    }

    /** A point with each value that is within a solver's noise of zero or of a bound moved there. */
    public double[] cleaned(double[] point) {
        double noise = Tolerances.FEASIBILITY / 10;
        double[] cleaned = point.clone();
        for (int column = 0; column < lower.length; column++) {
            for (double round : new double[] {lower[column], upper[column], 0}) {
                cleaned[column] = Math.abs(point[column] - round) < noise ? round : cleaned[column];
            }
        }
        return snapped(cleaned);
    }
}
