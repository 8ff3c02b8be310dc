package igdp.heuristic;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Points at which a heuristic can begin. */
final class Starts {
    /** Equations that define each other in a longer chain than this are rare within one disjunct. */
    private static final int MOST_SWEEPS = 4;

    private Starts() {}

    /**
     * A point in which each variable that a disjunct's equation defines has the value that this gives it, as the
     * length of a route has that is not taken. The disjunct can then be chosen without moving it.
     *
     * @param isSolution whether the point is a solution, whose rows in force must keep their variables as they are
     */
    static double[] withDefinitions(Program program, double[] point, boolean isSolution) {
        Rows rows = program.rows;
        BitSet used = new BitSet();
        IntStream.range(0, rows.count())
                .filter(row -> isSolution && Guard.isForced(rows.guard[row], point, point) && !rows.isLinear(row))
                .forEach(row -> IntStream.of(rows.columnsOf(row)).forEach(used::set));
        int[] equations = IntStream.range(0, rows.count())
                .filter(row -> rows.guard[row] != Guard.NONE && rows.lower[row] == rows.upper[row])
                .toArray();
        // For each defined column, the row that defines it.
        Map<Integer, Integer> definitions = new LinkedHashMap<>();
        for (boolean linear : new boolean[] {false, true}) {
            for (int row : equations) {
                int[] open = Arrays.stream(rows.column, rows.start[row], rows.start[row + 1])
                        .filter(c -> !used.get(c)
                                && !program.integer[c]
                                && !definitions.containsKey(c)
                                && isOnlyLinear(rows, row, c))
                        .toArray();
                if (rows.isLinear(row) == linear && open.length == 1 && rows.columnsOf(row).length > 1) {
                    definitions.put(open[0], row);
                }
            }
        }
        double[] defined = point.clone();
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            definitions.forEach((column, row) -> {
                double slope = IntStream.range(rows.start[row], rows.start[row + 1])
                        .filter(entry -> rows.column[entry] == column)
                        .mapToDouble(entry -> rows.coefficient[entry])
                        .sum();
                double value = defined[column] + (rows.upper[row] - rows.value(row, defined)) / slope;
                defined[column] = Double.isFinite(value)
                        ? Math.max(program.lower[column], Math.min(program.upper[column], value))
                        : defined[column];
            });
        }
        return defined;
    }

    private static boolean isOnlyLinear(Rows rows, int row, int column) {
        return IntStream.of(rows.columnsOf(row))
                        .filter(other -> other == column)
                        .count()
                == 1;
    }
}
