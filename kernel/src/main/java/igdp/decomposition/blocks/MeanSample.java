package igdp.decomposition.blocks;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One linear program that the weighted mean of some samples' solutions satisfies, at no more than their mean cost. Its rows
 * are the means of theirs. Where they differ in a coefficient of their own columns, it takes the most lenient. So it is
 * exact while the samples answer a design alike (Jensen's inequality; Song and Luedtke, 2015).
 */
final class MeanSample {
    /** Coefficients that agree to this share are the same. */
    private static final double ROUNDING = 1e-11;

    private final List<Program> members;
    private final double[] shares;
    private final int links;
    private final double[] mean;
    private final double[] least;
    private final int[] seen;
    private final BitSet used = new BitSet();

    private MeanSample(List<Program> members, double[] shares, int links) {
        this.members = members;
        this.shares = shares;
        this.links = links;
        mean = new double[members.get(0).columnCount()];
        least = new double[mean.length];
        seen = new int[mean.length];
    }

    /**
     * The mean of programs whose first columns are the links; null if they differ in size, or a cost has no such bound.
     *
     * @param weights positive, and in proportion to the costs where those are otherwise alike
     */
    static @Nullable Program of(List<Program> members, double[] weights, int links) {
        Program first = members.get(0);
        if (members.stream()
                .anyMatch(one -> one.columnCount() != first.columnCount() || one.rows.count() != first.rows.count())) {
            return null;
        }
        double total = Arrays.stream(weights).sum();
        double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        return new MeanSample(members, shares, links).program();
    }

    private @Nullable Program program() {
        double[] lower = members.get(0).lower.clone();
        double[] upper = members.get(0).upper.clone();
        Arrays.fill(lower, links, lower.length, 0);
        Arrays.fill(upper, links, upper.length, 0);
        for (int m = 0; m < shares.length; m++) {
            for (int column = links; column < lower.length; column++) {
                lower[column] += shares[m] * members.get(m).lower[column];
                upper[column] += shares[m] * members.get(m).upper[column];
            }
        }
        RowsBuilder rows = new RowsBuilder();
        for (int row = 0; row < members.get(0).rows.count(); row++) {
            for (int side : new int[] {1, -1}) {
                double limit = 0;
                for (int m = 0; m < shares.length; m++) {
                    Rows own = members.get(m).rows;
                    limit += side * shares[m] * (side > 0 ? own.upper : own.lower)[row];
                }
                double constant = Double.isFinite(limit) ? below(row, side, rows) : Double.NEGATIVE_INFINITY;
                if (Double.isFinite(constant)) {
                    rows.endRow(Double.NEGATIVE_INFINITY, limit - constant, Guard.NONE);
                }
            }
        }
        RowsBuilder cost = new RowsBuilder();
        double offset = below(-1, 1, cost);
        return Double.isFinite(offset)
                ? new Program(
                        lower,
                        upper,
                        new boolean[lower.length],
                        rows.build(),
                        cost.endRow(0, 0, Guard.NONE).build(),
                        offset)
                : null;
    }

    /**
     * Writes a function of the mean point that, with the constant returned, is at most the mean of one side of a row. If
     * that is infinite, nothing is written. The row -1 is the cost.
     */
    private double below(int row, int side, RowsBuilder target) {
        used.clear();
        visit(row, side, (m, column, coefficient) -> {
            boolean first = !used.get(column);
            used.set(column);
            mean[column] = (first ? 0 : mean[column]) + shares[m] * coefficient;
            least[column] = first ? coefficient : Math.min(least[column], coefficient);
            seen[column] = (first ? 0 : seen[column]) + 1;
        });
        used.stream().filter(c -> seen[c] < shares.length).forEach(c -> least[c] = Math.min(least[c], 0));
        // What a member's coefficient exceeds the least by, it gains at least at the column's lower bound.
        double[] own = new double[mean.length];
        double constant = 0;
        int[] differing = used.stream()
                .filter(c -> c >= links && mean[c] - least[c] > ROUNDING * Math.abs(mean[c]))
                .toArray();
        for (int m = 0; differing.length > 0 && m < shares.length; m++) {
            visit(m, row, side, (any, column, coefficient) -> own[column] = coefficient);
            for (int column : differing) {
                double excess = own[column] - least[column];
                constant += excess == 0 ? 0 : shares[m] * excess * members.get(m).lower[column];
                own[column] = 0;
            }
        }
        if (Double.isFinite(constant)) {
            used.stream().forEach(column -> target.add(column, (column < links ? mean : least)[column]));
        }
        return constant;
    }

    private interface Entries {
        void accept(int member, int column, double coefficient);
    }

    private void visit(int row, int side, Entries entries) {
        for (int m = 0; m < shares.length; m++) {
            visit(m, row, side, entries);
        }
    }

    private void visit(int m, int row, int side, Entries entries) {
        Rows rows = row < 0 ? members.get(m).objective : members.get(m).rows;
        double factor = row < 0 ? 1 / (shares[m] * shares.length) : side;
        for (int entry = rows.start[Math.max(0, row)]; entry < rows.start[Math.max(0, row) + 1]; entry++) {
            entries.accept(m, rows.column[entry], factor * rows.coefficient[entry]);
        }
    }
}
