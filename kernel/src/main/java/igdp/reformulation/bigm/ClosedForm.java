package igdp.reformulation.bigm;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Template;
import igdp.program.Term;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The subproblems of MBM that need no solver. */
final class ClosedForm {
    private static final double ROUNDING = 1e-12;
    private static final int MOST_ROWS = 8;
    private static final int MOST_COLUMNS = 200;

    private ClosedForm() {}

    /** Whether interval arithmetic gives a row's exact range over a box: it does if it reads each column once. */
    static boolean isIntervalExact(Rows rows, int row) {
        if (rows.isLinear(row)) {
            return true;
        }
        int[] columns = rows.columnsOf(row);
        return IntStream.of(columns).distinct().count() == columns.length
                && Arrays.stream(rows.terms, rows.termStart[row], rows.termStart[row + 1])
                        .allMatch(ClosedForm::readsEachSlotOnce);
    }

    private static boolean readsEachSlotOnce(Term term) {
        Template template = term.template;
        int[] reads = IntStream.range(0, template.stepCount())
                .flatMap(step -> IntStream.of(template.operandsOf(step)))
                .filter(step -> !template.step(step).isData())
                .toArray();
        return IntStream.of(reads).distinct().count() == reads.length;
    }

    /**
     * The minimum of a linear program whose optimum is decided by one of its rows, or NaN. Over a box and one row the
     * problem is a continuous knapsack; if that optimum satisfies the other rows, it is theirs too.
     */
    static double minimum(Program program) {
        if (!program.isLinear() || program.rows.count() > MOST_ROWS || program.columnCount() > MOST_COLUMNS) {
            return Double.NaN;
        }
        double[] costs = program.costs();
        double[] corner = new double[costs.length];
        for (int column = 0; column < corner.length; column++) {
            double low = program.lower[column];
            double high = program.upper[column];
            corner[column] = costs[column] == 0 ? Math.max(low, Math.min(high, 0)) : costs[column] > 0 ? low : high;
            if (Double.isInfinite(corner[column])) {
                return Double.NaN;
            }
        }
        for (int row = 0; row < program.rows.count(); row++) {
            double[] point = knapsack(program, costs, row, corner.clone());
            if (satisfiesAll(program.rows, point)) {
                return program.objectiveValue(point);
            }
        }
        return Double.NaN;
    }

    /** Moves from the best corner until a row holds, always by the column that costs least for what it mends. */
    private static double[] knapsack(Program program, double[] costs, int row, double[] point) {
        Rows rows = program.rows;
        double value = rows.value(row, point);
        double missing = Math.max(rows.lower[row], Math.min(rows.upper[row], value)) - value;
        while (missing != 0) {
            int cheapest = -1;
            double price = Double.POSITIVE_INFINITY;
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                double own = Math.abs(costs[rows.column[entry]] / rows.coefficient[entry]);
                if (own < price && end(program, entry, missing) != point[rows.column[entry]]) {
                    cheapest = entry;
                    price = own;
                }
            }
            if (cheapest < 0) {
                break;
            }
            int column = rows.column[cheapest];
            double end = end(program, cheapest, missing);
            double room = (end - point[column]) * rows.coefficient[cheapest];
            boolean enough = Math.abs(room) >= Math.abs(missing);
            point[column] = enough ? point[column] + missing / rows.coefficient[cheapest] : end;
            missing = enough ? 0 : missing - room;
        }
        return point;
    }

    /** The bound toward which an entry's column moves to change its row in this direction. */
    private static double end(Program program, int entry, double direction) {
        int column = program.rows.column[entry];
        return (program.rows.coefficient[entry] > 0) == (direction > 0) ? program.upper[column] : program.lower[column];
    }

    private static boolean satisfiesAll(Rows rows, double[] point) {
        for (int row = 0; row < rows.count(); row++) {
            if (rows.violation(row, point) > ROUNDING * rows.largestTerm(row, point)) {
                return false;
            }
        }
        return true;
    }
}
