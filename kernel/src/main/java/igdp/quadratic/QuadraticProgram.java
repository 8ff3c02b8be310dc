package igdp.quadratic;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program as {@code minimize x'Hx / 2 + cost'x + constant} over rows alone. Fixed and unused columns are gone, the
 * objective and each row are of size 1, and the last rows are the bounds of the columns.
 */
final class QuadraticProgram {
    /** Both triangles. */
    final Rows hessian;

    final double[] cost;
    final double constant;
    final Rows rows;
    /** What a 1 in the objective is in the source's. */
    final double unit;

    private final Program source;
    private final int[] sourceColumn;
    private final int[] sourceRow;
    /** For each row, what a 1 in it is in the source's. */
    private final double[] rowUnit;

    /** Takes a program with linear rows and a quadratic objective. */
    QuadraticProgram(Program source) {
        this.source = source;
        BitSet used = new BitSet();
        IntStream.concat(IntStream.of(source.rows.column), IntStream.of(source.objective.columnsOf(0)))
                .filter(column -> source.lower[column] < source.upper[column])
                .forEach(used::set);
        sourceColumn = used.stream().toArray();
        int[] own = new int[source.columnCount()];
        Arrays.fill(own, -1);
        double[] origin = source.snapped(new double[own.length]);
        for (int column = 0; column < sourceColumn.length; column++) {
            own[sourceColumn[column]] = column;
            origin[sourceColumn[column]] = 0;
        }

        double[] slopes = source.costs();
        List<Map<Integer, Double>> curvatures = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                .limit(sourceColumn.length)
                .toList();
        for (Term term : source.objective.terms) {
            expand(term, origin, own, slopes, curvatures);
        }
        unit = Math.exp(IntStream.range(0, sourceColumn.length)
                .mapToDouble(column -> curvatures.get(column).getOrDefault(column, 0.0))
                .filter(size -> size > 0)
                .map(Math::log)
                .average()
                .orElse(0));
        constant = source.objectiveValue(origin) / unit;
        cost = IntStream.of(sourceColumn)
                .mapToDouble(column -> slopes[column] / unit)
                .toArray();
        RowsBuilder square = new RowsBuilder();
        for (Map<Integer, Double> line : curvatures) {
            line.forEach((column, value) -> square.add(column, value / unit));
            square.endRow(0, 0, Guard.NONE);
        }
        hessian = square.build();

        Rows given = source.rows;
        sourceRow = IntStream.range(0, given.count())
                .filter(row -> given.guard[row] == Guard.NONE
                        || !Guard.isForced(-given.guard[row], source.lower, source.upper))
                .toArray();
        rowUnit = new double[sourceRow.length];
        RowsBuilder builder = new RowsBuilder();
        for (int row = 0; row < sourceRow.length; row++) {
            rowUnit[row] = addScaled(sourceRow[row], own, origin, builder);
        }
        for (int column = 0; column < sourceColumn.length; column++) {
            builder.add(column, 1).endRow(0, 0, Guard.NONE);
        }
        rows = builder.build();
    }

    private static void expand(
            Term term, double[] origin, int[] own, double[] slopes, List<Map<Integer, Double>> curvatures) {
        double[] gradient = term.gradient(origin);
        for (int slot = 0; slot < gradient.length; slot++) {
            slopes[term.columns[slot]] += gradient[slot];
        }
        int[][] pattern = term.template.hessianPattern();
        double[] values = term.hessian(origin);
        for (int k = 0; k < values.length; k++) {
            int first = own[term.columns[pattern[k][0]]];
            int second = own[term.columns[pattern[k][1]]];
            if (first >= 0 && second >= 0) {
                curvatures.get(first).merge(second, values[k], Double::sum);
                if (pattern[k][0] != pattern[k][1]) {
                    curvatures.get(second).merge(first, values[k], Double::sum);
                }
            }
        }
    }

    /** Adds a row of the source, divided by the size that is returned. */
    private double addScaled(int row, int[] own, double[] origin, RowsBuilder builder) {
        Rows given = source.rows;
        int[] entries = IntStream.range(given.start[row], given.start[row + 1])
                .filter(entry -> own[given.column[entry]] >= 0)
                .toArray();
        double size = IntStream.of(entries)
                .mapToDouble(entry -> Math.abs(given.coefficient[entry]))
                .max()
                .orElse(1);
        for (int entry : entries) {
            builder.add(own[given.column[entry]], given.coefficient[entry] / size);
        }
        double fixed = given.value(row, origin);
        builder.endRow((given.lower[row] - fixed) / size, (given.upper[row] - fixed) / size, given.guard[row]);
        return size;
    }

    int columnCount() {
        return cost.length;
    }

    /** The row that holds a column's bounds. */
    int boundsOf(int column) {
        return sourceRow.length + column;
    }

    /** Writes the sides of the rows within some bounds on the source's columns. One whose guard is open has none. */
    void sides(Program within, double[] lower, double[] upper) {
        for (int row = 0; row < sourceRow.length; row++) {
            boolean holds = Guard.isForced(rows.guard[row], within.lower, within.upper);
            lower[row] = holds ? rows.lower[row] : Double.NEGATIVE_INFINITY;
            upper[row] = holds ? rows.upper[row] : Double.POSITIVE_INFINITY;
        }
        for (int column = 0; column < sourceColumn.length; column++) {
            lower[boundsOf(column)] = within.lower[sourceColumn[column]];
            upper[boundsOf(column)] = within.upper[sourceColumn[column]];
        }
    }

    /** A point in the source's columns. Those that some bounds fix, and those that no row uses, are within the bounds. */
    double[] sourcePoint(double[] x, Program within) {
        double[] point = within.snapped(new double[source.columnCount()]);
        for (int column = 0; column < x.length; column++) {
            int own = sourceColumn[column];
            point[own] = within.lower[own] < within.upper[own] ? x[column] : point[own];
        }
        return point;
    }

    double[] sourceMultipliers(double[] y) {
        double[] multipliers = new double[source.rows.count()];
        for (int row = 0; row < sourceRow.length; row++) {
            multipliers[sourceRow[row]] = y[row] * unit / rowUnit[row];
        }
        return multipliers;
    }
}
