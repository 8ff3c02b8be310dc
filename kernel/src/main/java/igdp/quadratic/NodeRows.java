package igdp.quadratic;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.Index;
import igdp.expression.Interval;
import igdp.expression.Rounding;
import igdp.normalform.Gdp;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rows of a node's relaxation: the model's own, with their guards, and some that hold while a disjunction is open.
 * Those are {@code body <= sum of M[j] z[j]} over the members, where M[j] is the most that the body can be in member j.
 * Most such rows slow a relaxation more than they tighten it, so only two kinds are written: for a row whose columns every
 * other member pins, as when a device is off; and for a bound on one column, if the binaries bear on the cost or the rows.
 */
final class NodeRows {
    private NodeRows() {}

    /** The model's program, within its bounds or narrower ones, with some of its rows and with those links. */
    static Program of(Gdp gdp, Program program, Choices choices, IntPredicate kept) {
        Rows rows = program.rows;
        RowsBuilder out = new RowsBuilder();
        for (int row = 0; row < rows.count(); row++) {
            if (kept.test(row)) {
                out.add(rows, row, 1).endRow(rows.lower[row], rows.upper[row], rows.guard[row]);
            }
        }
        addLinks(program, gdp.bounds(), gdp.exclusiveAlternatives(), choices, out);
        return program.withRows(out.build());
    }

    private static void addLinks(
            Program program, Bounds bounds, List<Alternatives> disjunctions, Choices choices, RowsBuilder out) {
        Index rowsByGuard = Index.rowsByGuard(program);
        for (Alternatives disjunction : disjunctions) {
            int[] members = IntStream.of(disjunction.withOutside())
                    .filter(member -> !Guard.isForced(-member, program.lower, program.upper))
                    .toArray();
            boolean tied = IntStream.of(members).anyMatch(member -> choices.isTied(Guard.column(member)));
            Set<Integer> bounded = new LinkedHashSet<>();
            for (int member : members.length > 1 ? members : new int[0]) {
                for (int row : rowsByGuard.get(Index.key(member))) {
                    int[] columns = program.rows.columnsOf(row);
                    if (columns.length == 1 && tied) {
                        bounded.add(columns[0]);
                    } else if (columns.length > 1 && isPinnedElsewhere(columns, member, members, bounds)) {
                        Interval sides = new Interval(program.rows.lower[row], program.rows.upper[row]);
                        link(
                                () -> out.add(program.rows, row, 1),
                                members,
                                other -> other == member ? sides : bounds.range(program.rows, row, other),
                                out);
                    }
                }
            }
            for (int column : bounded) {
                link(() -> out.add(column, 1), members, member -> bounds.of(column, member), out);
            }
        }
    }

    private static boolean isPinnedElsewhere(int[] columns, int owner, int[] members, Bounds bounds) {
        return IntStream.of(members)
                .allMatch(member -> member == owner
                        || IntStream.of(columns)
                                .allMatch(column -> bounds.of(column, member).isPoint()));
    }

    /** Keeps a body within the range that it has in whichever member is true. */
    private static void link(Runnable body, int[] members, IntFunction<Interval> range, RowsBuilder out) {
        for (int side : new int[] {1, -1}) {
            double[] limits = IntStream.of(members)
                    .mapToDouble(member -> range.apply(member).times(side).upper())
                    .toArray();
            if (DoubleStream.of(limits).allMatch(limit -> Math.abs(limit) < Tolerances.HUGE)) {
                body.run();
                double constant = 0;
                for (int place = 0; place < members.length; place++) {
                    out.add(Guard.column(members[place]), -side * Integer.signum(members[place]) * limits[place]);
                    constant = Rounding.addUp(constant, members[place] < 0 ? limits[place] : 0);
                }
                out.endRow(
                        side > 0 ? Double.NEGATIVE_INFINITY : -constant,
                        side > 0 ? constant : Double.POSITIVE_INFINITY,
                        Guard.NONE);
            }
        }
    }
}
