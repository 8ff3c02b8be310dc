package igdp.solver;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link Reduction} as Ipopt sees it: its free columns and kept rows, numbered from zero, with their values and exact
 * derivatives at a current point.
 *
 * <p>Ipopt refuses more equalities than columns, and with just as many it ignores the objective, which is wrong when
 * some are dependent. Spare columns z, which appear only as {@code z**2 / 2} in the objective, avoid both.
 */
final class SmoothProblem {
    /** Each inequality is widened by this, so that rows which together force an equality still leave an interior. */
    private static final double WIDENING = 5e-10;

    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;
    final SparsePattern jacobianPattern = new SparsePattern();
    final SparsePattern hessianPattern = new SparsePattern();

    private final Program program;
    private final int[] freeColumns;
    private final int[] keptRows;

    /** Each of the program's columns in the new numbering, or -1 if it is fixed. */
    private final int[] position;

    private final double[] costs;
    private final double[] linearJacobian;
    private final List<Placed> objectiveTerms = new ArrayList<>();
    private final List<Placed> rowTerms = new ArrayList<>();
    private final double[] point;
    private double[] current;

    /** A term with the entries that its derivatives go to, each -1 where a column is fixed. */
    private static final class Placed {
        final Term term;
        final int row;
        final int[] firstEntries;
        final int[] secondEntries;

        Placed(Term term, int row, int[] firstEntries, int[] secondEntries) {
            this.term = term;
            this.row = row;
            this.firstEntries = firstEntries;
            this.secondEntries = secondEntries;
        }
    }

    SmoothProblem(Reduction reduction) {
        program = reduction.program;
        point = reduction.lower.clone();
        freeColumns = IntStream.range(0, point.length).filter(reduction::isFree).toArray();
        keptRows = IntStream.range(0, program.rows.count())
                .filter(reduction::isKept)
                .toArray();
        position = new int[point.length];
        Arrays.fill(position, -1);
        rowLower = new double[keptRows.length];
        rowUpper = new double[keptRows.length];
        int equalities = 0;
        for (int i = 0; i < keptRows.length; i++) {
            boolean equality = reduction.rowLower[keptRows[i]] == reduction.rowUpper[keptRows[i]];
            equalities += equality ? 1 : 0;
            rowLower[i] = reduction.rowLower[keptRows[i]] - (equality ? 0 : WIDENING);
            rowUpper[i] = reduction.rowUpper[keptRows[i]] + (equality ? 0 : WIDENING);
        }
        int count = Math.max(freeColumns.length, equalities + 1);
        lower = new double[count];
        upper = new double[count];
        costs = new double[count];
        current = new double[count];
        double[] allCosts = program.costs();
        for (int i = 0; i < count; i++) {
            if (i < freeColumns.length) {
                position[freeColumns[i]] = i;
                lower[i] = reduction.lower[freeColumns[i]];
                upper[i] = reduction.upper[freeColumns[i]];
                costs[i] = allCosts[freeColumns[i]];
            } else {
                lower[i] = Double.NEGATIVE_INFINITY;
                upper[i] = Double.POSITIVE_INFINITY;
                hessianPattern.entry(i, i);
            }
        }
        for (Term term : program.objective.terms) {
            place(term, -1, objectiveTerms);
        }
        linearJacobian = placeRows();
    }

    private double[] placeRows() {
        Rows rows = program.rows;
        double[] linear = new double[rows.column.length];
        for (int i = 0; i < keptRows.length; i++) {
            for (int entry = rows.start[keptRows[i]]; entry < rows.start[keptRows[i] + 1]; entry++) {
                if (position[rows.column[entry]] >= 0) {
                    linear[jacobianPattern.entry(i, position[rows.column[entry]])] = rows.coefficient[entry];
                }
            }
        }
        for (int i = 0; i < keptRows.length; i++) {
            for (int term = rows.termStart[keptRows[i]]; term < rows.termStart[keptRows[i] + 1]; term++) {
                place(rows.terms[term], i, rowTerms);
            }
        }
        return Arrays.copyOf(linear, jacobianPattern.size());
    }

    private void place(Term term, int row, List<Placed> placed) {
        int[] slots =
                Arrays.stream(term.columns).map(column -> position[column]).toArray();
        if (Arrays.stream(slots).allMatch(slot -> slot < 0)) {
            return;
        }
        int[] first = Arrays.stream(slots)
                .map(at -> at < 0 || row < 0 ? at : jacobianPattern.entry(row, at))
                .toArray();
        int[] second = Arrays.stream(term.template.hessianPattern())
                .mapToInt(pair -> {
                    int least = Math.min(slots[pair[0]], slots[pair[1]]);
                    return least < 0 ? -1 : hessianPattern.entry(Math.max(slots[pair[0]], slots[pair[1]]), least);
                })
                .toArray();
        placed.add(new Placed(term, row, first, second));
    }

    /** A point of the program in this numbering. */
    double[] reduced(double[] full) {
        double[] x = new double[lower.length];
        Arrays.setAll(x, i -> i < freeColumns.length ? full[freeColumns[i]] : 0);
        return x;
    }

    /** Sets the current point. Ipopt moves a bound by a hair when it comes too close, so this clamps. */
    void moveTo(double[] x) {
        current = x;
        for (int i = 0; i < freeColumns.length; i++) {
            point[freeColumns[i]] = Math.max(lower[i], Math.min(upper[i], x[i]));
        }
    }

    /** The current point, with a value for each of the program's columns. */
    double[] point() {
        return point.clone();
    }

    /** The kept rows' multipliers among all of the program's rows. */
    double[] spread(double[] multipliers) {
        double[] all = new double[program.rows.count()];
        for (int i = 0; i < keptRows.length; i++) {
            all[keptRows[i]] = multipliers[i];
        }
        return all;
    }

    /** Whether every value and first derivative is finite at the current point. */
    boolean isDefined() {
        return Double.isFinite(objective())
                && Arrays.stream(rowValues()).allMatch(Double::isFinite)
                && Arrays.stream(gradient()).allMatch(Double::isFinite)
                && Arrays.stream(jacobian()).allMatch(Double::isFinite);
    }

    double objective() {
        double value = program.objectiveValue(point);
        for (int spare = freeColumns.length; spare < current.length; spare++) {
            value += current[spare] * current[spare] / 2;
        }
        return value;
    }

    double[] gradient() {
        double[] gradient = costs.clone();
        System.arraycopy(
                current, freeColumns.length, gradient, freeColumns.length, current.length - freeColumns.length);
        return withFirstDerivatives(gradient, objectiveTerms);
    }

    double[] rowValues() {
        double[] values = new double[keptRows.length];
        Arrays.setAll(values, i -> program.rows.value(keptRows[i], point));
        return values;
    }

    double[] jacobian() {
        return withFirstDerivatives(linearJacobian.clone(), rowTerms);
    }

    /** The lower triangle of the Hessian of {@code objectiveWeight * objective + sum of multiplier * row}. */
    double[] hessian(double objectiveWeight, double[] multipliers) {
        double[] values = new double[hessianPattern.size()];
        Arrays.fill(values, 0, current.length - freeColumns.length, objectiveWeight);
        objectiveTerms.forEach(placed -> addSecondDerivatives(values, placed, objectiveWeight));
        rowTerms.forEach(placed -> addSecondDerivatives(values, placed, multipliers[placed.row]));
        return values;
    }

    private double[] withFirstDerivatives(double[] values, List<Placed> terms) {
        for (Placed placed : terms) {
            double[] gradient = placed.term.gradient(point);
            for (int slot = 0; slot < gradient.length; slot++) {
                if (placed.firstEntries[slot] >= 0) {
                    values[placed.firstEntries[slot]] += gradient[slot];
                }
            }
        }
        return values;
    }

    private void addSecondDerivatives(double[] values, Placed placed, double weight) {
        if (weight == 0) {
            return;
        }
        int[][] pairs = placed.term.template.hessianPattern();
        int[] columns = placed.term.columns;
        double[] hessian = placed.term.hessian(point);
        for (int k = 0; k < pairs.length; k++) {
            if (placed.secondEntries[k] >= 0) {
                // Where two slots hold one column, both mixed derivatives land on the diagonal.
                boolean twice = pairs[k][0] != pairs[k][1] && columns[pairs[k][0]] == columns[pairs[k][1]];
                values[placed.secondEntries[k]] += (twice ? 2 : 1) * weight * hessian[k];
            }
        }
    }
}
