package igdp.reformulation.bigm;

import igdp.expression.Interval;
import igdp.normalform.Gdp;
import igdp.program.Doubles;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** A disjunct at one support: its box, and those of its rows that the box does not already keep. */
final class Region {
    /**
     * A finite disjunct can tie all supports together, and then each support's subproblem would be the whole model.
     * Leaving out the farthest rows can only raise M, so it stays valid.
     */
    private static final int MOST_ROWS = 100;

    final int guard;

    private final Gdp gdp;
    private final int[] rows;
    private final Map<Integer, Ints> rowsByFreeColumn = new HashMap<>(4);

    Region(Gdp gdp, int guard, int[] ownRows) {
        this.gdp = gdp;
        this.guard = guard;
        Rows all = gdp.program().rows;
        Ints binding = new Ints();
        for (int row : ownRows) {
            if (gdp.isImplied(row, 1, guard) && (Double.isInfinite(all.lower[row]) || gdp.isImplied(row, -1, guard))) {
                continue;
            }
            binding.add(row);
            for (int column : all.columnsOf(row)) {
                if (!gdp.bounds().of(column, guard).isPoint()) {
                    rowsByFreeColumn.computeIfAbsent(column, any -> new Ints()).add(row);
                }
            }
        }
        rows = binding.toArray();
    }

    int[] rows() {
        return rows;
    }

    /** The rows that can be reached from these columns through columns that are not fixed, nearest first. */
    int[] connectedTo(int[] columns) {
        if (rows.length == 0) {
            return rows;
        }
        Ints found = new Ints();
        Set<Integer> seen = new HashSet<>();
        visit(columns, found, seen);
        for (int next = 0; next < found.size() && found.size() < Math.min(MOST_ROWS, rows.length); next++) {
            visit(gdp.program().rows.columnsOf(found.get(next)), found, seen);
        }
        return found.toArray();
    }

    private void visit(int[] columns, Ints found, Set<Integer> seen) {
        // A column shared by all supports comes last, so that it does not crowd out the rows at this one.
        for (boolean shared : new boolean[] {false, true}) {
            for (int column : columns) {
                Ints holders = rowsByFreeColumn.get(column);
                if (holders == null || (holders.size() > MOST_ROWS) != shared) {
                    continue;
                }
                for (int i = 0; i < holders.size() && found.size() < MOST_ROWS; i++) {
                    if (seen.add(holders.get(i))) {
                        found.add(holders.get(i));
                    }
                }
            }
        }
    }

    /**
     * The continuous program, on its own columns, that minimises {@code -sign} times a row over the box and the kept
     * rows. With a negative row it minimises nothing.
     */
    Program subproblem(int[] kept, int row, int sign) {
        Rows all = gdp.program().rows;
        Map<Integer, Integer> places = new HashMap<>();
        Doubles lower = new Doubles();
        Doubles upper = new Doubles();
        IntUnaryOperator local = column -> places.computeIfAbsent(column, fresh -> {
            Interval box = gdp.bounds().of(fresh, guard);
            lower.add(box.lower());
            upper.add(box.upper());
            return lower.size() - 1;
        });
        RowsBuilder objective = new RowsBuilder();
        if (row >= 0) {
            objective.add(all, row, -sign, local);
        }
        RowsBuilder constraints = new RowsBuilder();
        for (int held : kept) {
            constraints.add(all, held, 1, local).endRow(all.lower[held], all.upper[held], Guard.NONE);
        }
        return new Program(
                lower.toArray(),
                upper.toArray(),
                new boolean[lower.size()],
                constraints.build(),
                objective.endRow(0, 0, Guard.NONE).build(),
                0);
    }
}
