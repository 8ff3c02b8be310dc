package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Bounds columns that nothing bounds and nothing rewards, such as a derivative at the end where its stencil does not
 * reach. Given the other columns, each row holds on one side of a threshold; so a value beyond all thresholds can be
 * moved to the nearest one without breaking a row or changing the objective.
 */
public final class FreeEnds {
    private FreeEnds() {}

    /** Narrows those of some columns without a bound for which the argument holds. */
    public static void clip(Program program, Bounds bounds, IntStream candidates) {
        BitSet free = new BitSet();
        candidates.forEach(free::set);
        if (free.isEmpty()) {
            return;
        }
        Rows rows = program.rows;
        IntStream.of(program.objective.columnsOf(0)).forEach(free::clear);
        for (int term = 0; term < rows.terms.length; term++) {
            IntStream.of(rows.terms[term].columns).forEach(free::clear);
        }
        Ints columns = new Ints();
        Ints holders = new Ints();
        for (int row = 0; row < rows.count(); row++) {
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                if (free.get(rows.column[entry])) {
                    columns.add(rows.column[entry]);
                    holders.add(row);
                }
            }
        }
        Index rowsByColumn = new Index(program.columnCount(), columns, holders);
        free.stream().forEach(column -> clip(rows, bounds, column, rowsByColumn.get(column)));
    }

    private static void clip(Rows rows, Bounds bounds, int column, int[] holders) {
        Interval own = new Interval(bounds.lower[column], bounds.upper[column]);
        bounds.lower[column] = 0;
        bounds.upper[column] = 0;
        Interval thresholds = holders.length == 0 ? Interval.point(0) : Interval.EMPTY;
        for (int row : holders) {
            int entry = rows.start[row];
            while (rows.column[entry] != column) {
                entry++;
            }
            // A guarded row matters only where its guard is true, so the other columns are taken there.
            Interval rest = bounds.range(rows, row, rows.guard[row]);
            thresholds =
                    thresholds.hull(Interval.point(rows.upper[row]).minus(rest).div(rows.coefficient[entry]));
        }
        if (thresholds.isEmpty()) {
            thresholds = Interval.ALL;
        }
        bounds.lower[column] = Math.min(own.upper(), Math.max(own.lower(), thresholds.lower()));
        bounds.upper[column] = Math.max(own.lower(), Math.min(own.upper(), thresholds.upper()));
    }
}
