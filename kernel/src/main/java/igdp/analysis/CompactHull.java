package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Doubles;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear program with guards as a mixed-integer program without, whose relaxation is the hull of each disjunction. A
 * column gets a copy only for the disjuncts that tie it to another column, and none if that is one disjunct and the rest
 * fix it. So a unit that is on or off needs no new column. The program's columns come first.
 */
public final class CompactHull {
    private static final int NO_COPY = -1;

    /** Stands for the copy that is the column less its value in each of the other disjuncts. */
    private static final int REMAINDER = -2;

    private final Program guarded;
    private final Rows source;
    private final Boxes boxes;
    private final Index rowsByGuard;
    private final RowsBuilder rows = new RowsBuilder();
    private final Doubles lower = new Doubles();
    private final Doubles upper = new Doubles();

    /** For each copy, its column and its member. */
    private final Ints origins = new Ints();

    /** The part of the open row that has no column. */
    private double constant;

    /** One column in one disjunction: for each member its range, and its copy. */
    private static final class Shares {
        final Interval[] ranges;
        final int[] copies;
        final BitSet tied = new BitSet();

        Shares(Interval[] ranges) {
            this.ranges = ranges;
            copies = new int[ranges.length];
        }
    }

    private CompactHull(Program guarded, Boxes boxes) {
        this.guarded = guarded;
        this.boxes = boxes;
        source = guarded.rows;
        rowsByGuard = Index.rowsByGuard(guarded);
        Arrays.stream(guarded.lower).forEach(lower::add);
        Arrays.stream(guarded.upper).forEach(upper::add);
    }

    /** The program, or null if a column of a disjunct lacks a bound. Exactly one member of each disjunction must be true. */
    public static @Nullable Program of(Program guarded, Boxes boxes, List<Alternatives> disjunctions) {
        Lifted lifted = lifted(guarded, boxes, disjunctions);
        return lifted == null ? null : lifted.program;
    }

    /** A hull, and what makes one of its solutions from one of the guarded program's. */
    public record Lifted(Program program, UnaryOperator<double[]> completion) {}

    /** The same with the way from the guarded program's solutions. */
    public static @Nullable Lifted lifted(Program guarded, Boxes boxes, List<Alternatives> disjunctions) {
        CompactHull hull = new CompactHull(guarded, boxes);
        Rows source = guarded.rows;
        for (int row = 0; row < source.count(); row++) {
            if (Guard.isForced(source.guard[row], guarded.lower, guarded.upper)) {
                hull.rows.add(source, row, 1).endRow(source.lower[row], source.upper[row], Guard.NONE);
            }
        }
        if (!disjunctions.stream().allMatch(hull::split)) {
            return null;
        }
        Program program = new Program(
                hull.lower.toArray(),
                hull.upper.toArray(),
                Arrays.copyOf(guarded.integer, hull.lower.size()),
                hull.rows.build(),
                guarded.objective,
                guarded.offset);
        int[] origins = hull.origins.toArray();
        return new Lifted(program, point -> {
            double[] whole = Arrays.copyOf(point, program.columnCount());
            for (int i = 0, copy = whole.length - origins.length / 2; i < origins.length; i += 2, copy++) {
                whole[copy] = point[origins[i]] * Guard.share(origins[i + 1], point);
            }
            return whole;
        });
    }

    private boolean split(Alternatives disjunction) {
        int[] members = Arrays.stream(disjunction.withOutside())
                .filter(member -> !Guard.isForced(-member, guarded.lower, guarded.upper))
                .toArray();
        Map<Integer, Shares> shares = new LinkedHashMap<>();
        int[][] own = new int[members.length][];
        for (int m = 0; m < members.length; m++) {
            boolean open =
                    members[m] != -disjunction.parent && !Guard.isForced(members[m], guarded.lower, guarded.upper);
            own[m] = open ? rowsByGuard.get(Index.key(members[m])) : new int[0];
            for (int row : own[m]) {
                read(row, m, members, shares);
            }
        }
        for (Map.Entry<Integer, Shares> column : shares.entrySet()) {
            if (!share(column.getKey(), column.getValue(), members)) {
                return false;
            }
        }
        for (int m = 0; m < members.length; m++) {
            for (int row : own[m]) {
                if (source.start[row + 1] - source.start[row] != 1) {
                    write(row, m, members, shares);
                }
            }
        }
        return true;
    }

    /** A row with one column narrows its range, and any other ties its columns. */
    private void read(int row, int m, int[] members, Map<Integer, Shares> shares) {
        for (int entry = source.start[row]; entry < source.start[row + 1]; entry++) {
            Shares own = shares.computeIfAbsent(
                    source.column[entry],
                    column -> new Shares(Arrays.stream(members)
                            .mapToObj(member -> boxes.of(column, member))
                            .toArray(Interval[]::new)));
            if (source.start[row + 1] - source.start[row] > 1) {
                own.tied.set(m);
                continue;
            }
            double one = source.lower[row] / source.coefficient[entry];
            double other = source.upper[row] / source.coefficient[entry];
            Interval allowed = new Interval(Math.min(one, other), Math.max(one, other));
            // A derived range is wider by its rounding, which must not blur a value that is fixed.
            Interval both = own.ranges[m].intersect(allowed);
            if (both.lower() > both.upper() + Tolerances.FEASIBILITY) {
                addShare(members[m], 1);
                end(Double.NEGATIVE_INFINITY, 0);
            }
            own.ranges[m] = both.isEmpty()
                    ? Interval.point(Math.max(allowed.lower(), Math.min(allowed.upper(), own.ranges[m].lower())))
                    : both;
        }
    }

    /** Writes that a column is the sum of its parts, each within its range times its member. */
    private boolean share(int column, Shares shares, int[] members) {
        if (Arrays.stream(shares.ranges).anyMatch(range -> !(range.magnitude() < Tolerances.HUGE))) {
            return false;
        }
        long varying =
                Arrays.stream(shares.ranges).filter(range -> !range.isPoint()).count();
        boolean exact = true;
        for (int m = 0; m < members.length; m++) {
            Interval range = shares.ranges[m];
            boolean needed = shares.tied.get(m) && !range.isPoint();
            shares.copies[m] = !needed ? NO_COPY : varying == 1 ? REMAINDER : copy(column, range, members[m]);
            exact &= range.isPoint() || shares.copies[m] >= 0;
        }
        for (int side : exact ? new int[] {0} : new int[] {1, -1}) {
            double declared = side < 0 ? guarded.lower[column] : guarded.upper[column];
            boolean implied = side != 0
                    && IntStream.range(0, members.length)
                            .allMatch(m -> shares.copies[m] < 0 && end(shares.ranges[m], side) == declared);
            if (!implied) {
                rows.add(column, 1);
                for (int m = 0; m < members.length; m++) {
                    if (shares.copies[m] >= 0) {
                        rows.add(shares.copies[m], -1);
                    } else {
                        addShare(members[m], -end(shares.ranges[m], side));
                    }
                }
                endAt(side);
            }
        }
        return true;
    }

    private static double end(Interval range, int side) {
        return side < 0 ? range.lower() : range.upper();
    }

    private int copy(int column, Interval range, int member) {
        origins.add(column).add(member);
        int copy = lower.size();
        lower.add(Math.min(0, range.lower()));
        upper.add(Math.max(0, range.upper()));
        for (int side : new int[] {1, -1}) {
            if (end(range, side) != 0) {
                rows.add(copy, 1);
                addShare(member, -end(range, side));
                endAt(side);
            }
        }
        return copy;
    }

    /** Writes a member's row in its parts of the columns. */
    private void write(int row, int m, int[] members, Map<Integer, Shares> shares) {
        for (int side : source.lower[row] == source.upper[row] ? new int[] {0} : new int[] {1, -1}) {
            double limit = side < 0 ? source.lower[row] : source.upper[row];
            if (Double.isInfinite(limit)) {
                continue;
            }
            for (int entry = source.start[row]; entry < source.start[row + 1]; entry++) {
                Shares own = Objects.requireNonNull(shares.get(source.column[entry]));
                double coefficient = source.coefficient[entry];
                if (own.copies[m] == NO_COPY) {
                    addShare(members[m], coefficient * own.ranges[m].lower());
                    continue;
                }
                rows.add(own.copies[m] == REMAINDER ? source.column[entry] : own.copies[m], coefficient);
                for (int other = 0; own.copies[m] == REMAINDER && other < members.length; other++) {
                    addShare(members[other], other == m ? 0 : -coefficient * own.ranges[other].lower());
                }
            }
            addShare(members[m], -limit);
            endAt(side);
        }
    }

    /** Adds a multiple of a guard's truth to the open row. */
    private void addShare(int guard, double factor) {
        rows.add(Guard.column(guard), guard > 0 ? factor : -factor);
        constant += guard > 0 ? 0 : factor;
    }

    /** Ends the row as at most (1), at least (-1) or equal to (0) zero. */
    private void endAt(int side) {
        end(side > 0 ? Double.NEGATIVE_INFINITY : 0, side < 0 ? Double.POSITIVE_INFINITY : 0);
    }

    private void end(double least, double most) {
        rows.endRow(least - constant, most - constant, Guard.NONE);
        constant = 0;
    }
}
