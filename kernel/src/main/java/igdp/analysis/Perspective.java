package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Raises the tangents of a convex function of one column that a disjunction confines, such as the fuel cost of a unit that
 * may be off. Within member k the function is at least d[k] above its tangent, so the tangent plus the sum of d[k] z[k] is
 * below it too. For a member that pins the column, that is the perspective cut of Frangioni and Gentile.
 */
public final class Perspective {
    /** A smaller rise, beside the function's value, would only put a tiny coefficient in the row. */
    private static final double SLIGHT = 1e-5;

    private final Program program;
    private final Boxes boxes;
    /** For a column, the members of the first disjunction in which a row of its own confines it. */
    private final Map<Integer, int[]> members = new HashMap<>();

    /** For the rows of a program, under disjunctions in which exactly one member is true. */
    public Perspective(Program program, Boxes boxes, List<Alternatives> disjunctions) {
        this.program = program;
        this.boxes = boxes;
        Index rowsByGuard = Index.rowsByGuard(program);
        for (Alternatives disjunction : disjunctions) {
            int[] possible = IntStream.of(disjunction.withOutside())
                    .filter(member -> !Guard.isForced(-member, program.lower, program.upper))
                    .toArray();
            for (int member : possible) {
                for (int row : rowsByGuard.get(Index.key(member))) {
                    int[] columns = program.rows.columnsOf(row);
                    if (columns.length == 1 && possible.length > 1) {
                        members.putIfAbsent(columns[0], possible);
                    }
                }
            }
        }
    }

    /** The column of a row that always holds, if its one term is a convex function of that column and it is confined; or -1. */
    private int confinedColumn(int row) {
        Rows rows = program.rows;
        if (rows.guard[row] != Guard.NONE || rows.termStart[row + 1] - rows.termStart[row] != 1) {
            return -1;
        }
        Term term = rows.terms[rows.termStart[row]];
        int column = term.columns[0];
        boolean suits = members.containsKey(column)
                && rows.upper[row] < Double.POSITIVE_INFINITY
                && IntStream.of(term.columns).allMatch(other -> other == column)
                && term.curvature(program.lower, program.upper).isConvex();
        return suits ? column : -1;
    }

    /** A tangent to a row's upper side at a point, raised if the row is of that kind. */
    public Tangent raise(Tangent tangent, int row, double[] point) {
        int column = confinedColumn(row);
        if (column < 0) {
            return tangent;
        }
        Term term = program.rows.terms[program.rows.termStart[row]];
        double at = point[column];
        double value = term.value(point);
        double slope = Arrays.stream(term.gradient(point, program.lower, program.upper))
                .sum();
        Map<Integer, Double> slopes = new LinkedHashMap<>(tangent.slopes());
        double limit = tangent.limit();
        for (int member : Objects.requireNonNull(members.get(column))) {
            // The function leaves its tangent more the further it goes, so it is nearest at the nearest value.
            Interval box = boxes.of(column, member);
            double[] nearest = new double[term.columns.length];
            Arrays.fill(nearest, Math.max(box.lower(), Math.min(box.upper(), at)));
            double rise = term.onOwnSlots().value(nearest) - value - slope * (nearest[0] - at);
            if (rise > SLIGHT * Math.max(1, Math.abs(value)) && rise < Tolerances.HUGE) {
                slopes.merge(Guard.column(member), member > 0 ? rise : -rise, Double::sum);
                limit -= member > 0 ? 0 : rise;
            }
        }
        return new Tangent(slopes, limit);
    }

    /** Raised tangents for every such row, at evenly spaced values within each member, from one end to the other. */
    public List<Tangent> spread(int intervals) {
        List<Tangent> tangents = new ArrayList<>();
        double[] point = new double[program.columnCount()];
        for (int row = 0; row < program.rows.count(); row++) {
            int column = confinedColumn(row);
            for (int member : column < 0 ? new int[0] : Objects.requireNonNull(members.get(column))) {
                Interval box = boxes.of(column, member);
                double width = box.upper() - box.lower();
                for (int step = 0; step <= intervals && width > 0 && width < Tolerances.HUGE; step++) {
                    point[column] = Math.min(box.upper(), box.lower() + width * step / intervals);
                    Tangent tangent = Tangent.of(program.rows, row, 1, point, program);
                    if (tangent != null) {
                        tangents.add(raise(tangent, row, point));
                    }
                }
            }
        }
        return tangents;
    }
}
