package igdp.algorithm;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.reformulation.Gdp;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The problem with fixed integers, in which the chosen disjuncts' rows may be violated at a price. */
final class Elastic {
    private Elastic() {}

    /**
     * The slacks are new last columns.
     *
     * @param price what violating a row by its whole range costs, in units of the objective's share of one disjunct
     */
    static Program of(Gdp gdp, double[] point, double price) {
        Program whole = gdp.tightened();
        Program fixed = whole.withIntegersFixed(point);
        Rows rows = whole.rows;
        long chosen = IntStream.of(rows.guard)
                .filter(guard -> guard != Guard.NONE && Guard.isForced(guard, point, point))
                .distinct()
                .count();
        double size = Math.abs(whole.objectiveValue(point));
        double cost = price * (Double.isFinite(size) && size > 1e-6 ? size : 1) / Math.max(1, chosen);
        RowsBuilder elastic = new RowsBuilder();
        RowsBuilder objective = new RowsBuilder().add(whole.objective, 0, 1);
        int columns = whole.columnCount();
        for (int row = 0; row < rows.count(); row++) {
            if (!Guard.isForced(rows.guard[row], point, point)) {
                continue;
            }
            elastic.add(rows, row, 1);
            if (rows.guard[row] != Guard.NONE) {
                Interval range = gdp.bounds().range(rows, row, Guard.NONE);
                double width = range.upper() - range.lower();
                boolean equation = Double.isFinite(rows.lower[row]);
                for (int side : equation ? new int[] {-1, 1} : new int[] {-1}) {
                    elastic.add(columns, side);
                    objective.add(columns++, cost / (Double.isFinite(width) && width > 0 ? width : 1));
                }
            }
            elastic.endRow(rows.lower[row], rows.upper[row], Guard.NONE);
        }
        double[] upper = Arrays.copyOf(fixed.upper, columns);
        Arrays.fill(upper, whole.columnCount(), columns, Double.POSITIVE_INFINITY);
        return new Program(
                Arrays.copyOf(fixed.lower, columns),
                upper,
                new boolean[columns],
                elastic.build(),
                objective.endRow(0, 0, Guard.NONE).build(),
                whole.offset);
    }
}
