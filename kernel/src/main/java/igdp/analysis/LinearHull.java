package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Doubles;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The continuous hull relaxation of a linear program with guards, as a linear program without. It is only ever used as
 * a relaxation, so a missing bound just leaves its row out. The program's columns come first.
 */
public final class LinearHull {
    /** Below this share of a disjunct, its copies say too little about a point in it. */
    private static final double FAINT = 1e-6;

    private final Program guarded;
    private final Boxes boxes;
    private final Index rowsByGuard;
    private final RowsBuilder rows = new RowsBuilder();
    private final Doubles lower = new Doubles();
    private final Doubles upper = new Doubles();
    private final Map<Long, Integer> copies = new HashMap<>();
    private final Program program;

    /** Takes the hull of each of these disjunctions, in which exactly one member must be true. */
    public LinearHull(Program guarded, Boxes boxes, List<Alternatives> disjunctions) {
        this.guarded = guarded;
        this.boxes = boxes;
        rowsByGuard = Index.rowsByGuard(guarded);
        Arrays.stream(guarded.lower).forEach(lower::add);
        Arrays.stream(guarded.upper).forEach(upper::add);
        Rows source = guarded.rows;
        for (int row = 0; row < source.count(); row++) {
            if (source.guard[row] == Guard.NONE) {
                rows.add(source, row, 1).endRow(source.lower[row], source.upper[row], Guard.NONE);
            }
        }
        disjunctions.forEach(this::split);
        program = new Program(
                lower.toArray(),
                upper.toArray(),
                new boolean[lower.size()],
                rows.build(),
                guarded.objective,
                guarded.offset);
    }

    public Program program() {
        return program;
    }

    /** Reads a point of the hull as a point within each disjunct. */
    public LinearRelaxation.Trial within(double[] point) {
        return (column, guard) -> {
            Integer copy = copies.get(key(column, guard));
            if (copy == null) {
                return point[column];
            }
            double share = guard > 0 ? point[Guard.column(guard)] : 1 - point[Guard.column(guard)];
            return share > FAINT ? point[copy] / share : Double.NaN;
        };
    }

    private static long key(int column, int guard) {
        return (long) guard * Integer.MAX_VALUE + column;
    }

    private void split(Alternatives disjunction) {
        int[] members = Arrays.stream(disjunction.withOutside())
                .filter(member -> !Guard.isForced(-member, guarded.lower, guarded.upper))
                .toArray();
        Map<Integer, int[]> shares = new LinkedHashMap<>();
        Rows source = guarded.rows;
        for (int member : disjunction.members) {
            for (int row : rowsByGuard.get(Index.key(member))) {
                for (int column : source.columnsOf(row)) {
                    shares.computeIfAbsent(
                            column,
                            any -> Arrays.stream(members)
                                    .map(owner -> copy(column, owner))
                                    .toArray());
                }
            }
        }
        shares.forEach((column, own) -> {
            Arrays.stream(own).forEach(copy -> rows.add(copy, 1));
            rows.add(column, -1).endRow(0, 0, Guard.NONE);
        });
        for (int m = 0; m < members.length; m++) {
            int place = m;
            for (int row : members[m] == -disjunction.parent ? new int[0] : rowsByGuard.get(Index.key(members[m]))) {
                for (int side : source.lower[row] == source.upper[row] ? new int[] {0} : new int[] {1, -1}) {
                    double limit = side < 0 ? source.lower[row] : source.upper[row];
                    if (Double.isFinite(limit)) {
                        rows.add(source, row, 1, column -> Objects.requireNonNull(shares.get(column))[place]);
                        endScaled(limit, members[m], side);
                    }
                }
            }
        }
    }

    private int copy(int column, int member) {
        Interval box = boxes.of(column, member);
        int copy = lower.size();
        lower.add(Math.min(0, box.lower()));
        upper.add(Math.max(0, box.upper()));
        copies.put(key(column, member), copy);
        for (int side : box.isPoint() ? new int[] {0} : new int[] {1, -1}) {
            double limit = side < 0 ? box.lower() : box.upper();
            if (limit != 0 && Math.abs(limit) < Tolerances.HUGE) {
                rows.add(copy, 1);
                endScaled(limit, member, side);
            }
        }
        return copy;
    }

    /** Ends a row as at most (1), at least (-1) or equal to (0) {@code limit} times a guard's binary. */
    private void endScaled(double limit, int guard, int side) {
        double constant = guard > 0 ? 0 : limit;
        rows.add(Guard.column(guard), guard > 0 ? -limit : limit)
                .endRow(
                        side > 0 ? Double.NEGATIVE_INFINITY : constant,
                        side < 0 ? Double.POSITIVE_INFINITY : constant,
                        Guard.NONE);
    }
}
