package igdp.export;

import igdp.program.Guard;
import java.util.ArrayList;
import java.util.List;

/**
 * A named program in the shapes that every reader agrees on. A row has one sense, at least one term and no constant.
 * Only linear rows have guards. A constant in the objective is the cost of a column that is fixed at 1.
 */
final class Problem {
    /** Solvers read a bound of this size as no bound. */
    private static final double INFINITE = 1e20;

    private static final int NONE = -1;

    record Column(String name, double lower, double upper, boolean integer) {
        boolean isBinary() {
            return integer && lower == 0 && upper == 1;
        }

        boolean hasLower() {
            return lower > -INFINITE;
        }

        boolean hasUpper() {
            return upper < INFINITE;
        }
    }

    enum Sense {
        AT_MOST,
        EQUAL,
        AT_LEAST
    }

    /** @param general the terms that are no polynomial, as CIP writes them, each with its sign */
    record Row(String name, Polynomial body, String general, Sense sense, double side, int guard) {
        boolean isLinear() {
            return general.isEmpty() && body.degree() < 2;
        }

        /** The normal form has -x <= -2, where a reader looks for x >= 2. */
        Row asWritten() {
            return isLinear()
                            && sense == Sense.AT_MOST
                            && body.linear.values().stream().allMatch(weight -> weight < 0)
                    ? new Row(name, new Polynomial().add(body, -1), general, Sense.AT_LEAST, -side, guard)
                    : this;
        }
    }

    final LegalNames names;
    final List<Column> columns = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final Polynomial objective = new Polynomial();
    final String objectiveName;
    final boolean maximize;
    private int one = NONE;

    Problem(LegalNames names, boolean maximize) {
        this.names = names;
        this.maximize = maximize;
        objectiveName = names.unique("objective");
    }

    /** The shortest text that reads back as the same number. */
    static String text(double number) {
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : Double.toString(number).replace(".0E", "E").replace('E', 'e');
    }

    String name(int column) {
        return columns.get(column).name();
    }

    /** Adds a continuous column with no upper bound, named after what it serves. */
    int addColumn(String owner, String role, double lower) {
        return addColumn(owner, role, lower, Double.POSITIVE_INFINITY);
    }

    int addColumn(String owner, String role, double lower, double upper) {
        columns.add(new Column(names.unique(owner + "_" + role), lower, upper, false));
        return columns.size() - 1;
    }

    int one() {
        if (one == NONE) {
            one = columns.size();
            columns.add(new Column(names.unique("constant"), 1, 1, false));
        }
        return one;
    }

    /** Adds {@code body + general sense side}, and takes over the body. */
    void addRow(String name, Polynomial body, String general, Sense sense, double side, int guard) {
        double shifted = side - body.constant;
        body.constant = 0;
        if (body.degree() == 0 && general.isEmpty()) {
            shifted += 1;
            body.add(one(), 1);
        }
        Row row = new Row(name, body, general, sense, shifted, guard);
        if (guard == Guard.NONE || row.isLinear()) {
            rows.add(row.asWritten());
            return;
        }
        int excess = addColumn(name, "excess", Double.NEGATIVE_INFINITY);
        rows.add(new Row(name, body.add(excess, -1), general, sense, shifted, Guard.NONE));
        rows.add(new Row(names.unique(name + "_if"), Polynomial.column(excess), "", sense, 0, guard));
    }

    /** Adds the row {@code body sense 0}, named after what it serves. */
    void addRow(String owner, String role, Polynomial body, String general, Sense sense) {
        addRow(names.unique(owner + "_" + role), body, general, sense, 0, Guard.NONE);
    }
}
