package igdp.proof;

import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.program.Tolerances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients within which HiGHS and SCIP have been found sound. It is meant for a dimensionless program, in which
 * a spread of numbers is the model's own and not that of its units. {@link ScipProofLimits} does the same for functions.
 */
public final class SoundRange {
    /** A cost of this size is within a solver's tolerance on reduced costs. */
    private static final double UNSEEN_COST = 1e-7;

    /** The widest ratio between two coefficients of a row that both matter. */
    static final double WIDEST = 1e6;

    /** A term that can be no more than this share of its row's largest coefficient does not mislead a search. */
    private static final double MINOR = 1e-4;

    /** The largest M: times the tolerance on integers, it is well below 1. */
    private static final double LARGEST_M = 1e5;

    private final Program program;

    private SoundRange(Program program) {
        this.program = program;
    }

    /** What puts a program outside the range, or null if it is within. */
    public static @Nullable Doubt check(Program program) {
        SoundRange range = new SoundRange(program);
        if (range.isSpread(program.objective, 0, UNSEEN_COST, false)) {
            return new Doubt(Doubt.Cause.SPREAD, Doubt.OBJECTIVE);
        }
        Doubt largestM = null;
        for (int row = 0; row < program.rows.count(); row++) {
            double m = range.m(row);
            if (m > LARGEST_M) {
                largestM =
                        largestM == null || m > largestM.number() ? new Doubt(Doubt.Cause.LARGE_M, row, m) : largestM;
            } else if (range.isSpread(program.rows, row, Tolerances.TINY, true)) {
                return new Doubt(Doubt.Cause.SPREAD, row);
            }
        }
        return largestM;
    }

    /** A relaxation of a program without guards: the same without the rows that are outside the range. */
    public static Program withoutUnsoundRows(Program program) {
        Program scaled = new Scaling(program).program();
        SoundRange range = new SoundRange(scaled);
        return program.withRows(program.rows.select(
                row -> range.m(row) <= LARGEST_M && !range.isSpread(scaled.rows, row, Tolerances.TINY, true)));
    }

    private boolean isFree(int column) {
        return program.lower[column] < program.upper[column];
    }

    /** The largest coefficient of an integer column, beside the row's other terms. */
    private double m(int row) {
        Rows rows = program.rows;
        double onIntegers = 0;
        double smallestOnIntegers = Double.POSITIVE_INFINITY;
        double onOthers = 0;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            int column = rows.column[entry];
            double size = Math.abs(rows.coefficient[entry]);
            if (!program.integer[column]) {
                onOthers = Math.max(onOthers, size);
            } else if (isFree(column)) {
                onIntegers = Math.max(onIntegers, size);
                smallestOnIntegers = Math.min(smallestOnIntegers, size);
            }
        }
        for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
            onOthers = Math.max(onOthers, Math.max(1, Math.abs(rows.terms[term].scale)));
        }
        return onIntegers / (onOthers > 0 ? onOthers : Math.max(1, smallestOnIntegers));
    }

    /** A row's largest coefficient on what can vary. An M is left out, unless the row has a guard and needs none. */
    static double largestCoefficient(Program program, Rows rows, int row) {
        double largest = 0;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            int column = rows.column[entry];
            boolean counts = program.lower[column] < program.upper[column]
                    && (!program.integer[column] || rows.guard[row] != Guard.NONE);
            largest = Math.max(largest, counts ? Math.abs(rows.coefficient[entry]) : 0);
        }
        for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
            largest = Math.max(largest, Math.abs(rows.terms[term].scale));
        }
        return largest;
    }

    /** Whether a term that matters has a coefficient that a solver would drop, or would lose beside the others. */
    private boolean isSpread(Rows rows, int row, double unseen, boolean isConstraint) {
        double largest = largestCoefficient(program, rows, row);
        if (largest > (isConstraint ? WIDEST : Tolerances.HUGE)) {
            return true;
        }
        double rival = isConstraint ? largest : 0;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            int column = rows.column[entry];
            double reach = Math.max(Math.abs(program.lower[column]), Math.abs(program.upper[column]));
            if (Math.abs(rows.coefficient[entry]) >= Tolerances.HUGE
                    || isLost(rows.coefficient[entry], reach, unseen, rival)) {
                return true;
            }
        }
        return Arrays.stream(rows.terms, rows.termStart[row], rows.termStart[row + 1])
                .anyMatch(term -> isSpread(term, rival));
    }

    private boolean isSpread(Term term, double rival) {
        Interval[] ranges = term.stepRanges(program.lower, program.upper);
        if (isLost(term.scale, reach(ranges[ranges.length - 1]), Tolerances.TINY, rival)) {
            return true;
        }
        for (int step = 0; step < ranges.length; step++) {
            Expression node = term.template.step(step);
            int[] operands = term.template.operandsOf(step);
            for (int i = 0; i < operands.length; i++) {
                double weight = node instanceof Sum sum
                        ? sum.weight(i)
                        : node instanceof Product product && product.isScaling() ? reach(ranges[operands[0]]) : 1;
                if (!term.template.step(operands[i]).isData()
                        && isLost(weight, reach(ranges[operands[i]]), Tolerances.TINY, 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double reach(Interval range) {
        return range.isEmpty() ? 0 : range.magnitude();
    }

    private static boolean isLost(double coefficient, double reach, double unseen, double rival) {
        double size = Math.abs(coefficient);
        double effect = size * (Double.isFinite(reach) ? reach : Tolerances.FARTHEST);
        // Through a row, an unbounded column's small coefficient becomes a reduced cost that goes unseen.
        double least = Double.isFinite(reach) ? unseen : UNSEEN_COST;
        return (size <= least && effect > Tolerances.FEASIBILITY) || (size * WIDEST < rival && effect > MINOR * rival);
    }
}
