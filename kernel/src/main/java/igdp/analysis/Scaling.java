package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Brings a program's numbers within what solvers resolve. Their tolerances are absolute, so a row or an objective whose
 * coefficients are all small is scaled up, and a row of large ones down, by a power of two, which changes no solution. What scaling cannot mend is
 * reported, because a solver's proof about such a program is no proof.
 */
public final class Scaling {
    /** What {@link #doubtfulRow} gives when all is well. */
    public static final int NONE = -2;

    /** What {@link #doubtfulRow} gives for the objective. */
    public static final int OBJECTIVE = -1;

    private static final double SMALL = 1.0 / 64;

    private static final double LARGE = 64;
    private static final double NOISE = 1e-14;

    /** A cost of this size is within a solver's tolerance on reduced costs. */
    private static final double UNSEEN_COST = 1e-7;

    private static final double LARGEST_COST = 1e6;

    /** From this ratio between its coefficients on, SCIP loses optima in an indicator constraint. */
    private static final double WIDEST_GUARDED = 1e7;

    private static final double LOPSIDED = 1e6;

    /** Solvers read a bound of this size as no bound. */
    private static final double INFINITE = 1e20;

    /** How large an unbounded column is taken to get, so that rounding noise on one raises no doubt. */
    private static final double PLAUSIBLE = 1e9;

    private final Program scaled;
    private final double objectiveFactor;

    public Scaling(Program program) {
        Rows rows = program.rows;
        if (IntStream.range(0, rows.count()).anyMatch(row -> factor(program.rows, row) != 1)) {
            RowsBuilder builder = new RowsBuilder();
            for (int row = 0; row < rows.count(); row++) {
                double factor = factor(rows, row);
                builder.add(rows, row, factor)
                        .endRow(factor * rows.lower[row], factor * rows.upper[row], rows.guard[row]);
            }
            rows = builder.build();
        }
        objectiveFactor = Math.max(factor(program.objective, 0), factorForSmallCosts(program.objective));
        Rows objective = new RowsBuilder()
                .add(program.objective, 0, objectiveFactor)
                .endRow(0, 0, Guard.NONE)
                .build();
        scaled = new Program(
                Arrays.stream(program.lower)
                        .map(b -> b <= -INFINITE ? Double.NEGATIVE_INFINITY : b)
                        .toArray(),
                Arrays.stream(program.upper)
                        .map(b -> b >= INFINITE ? Double.POSITIVE_INFINITY : b)
                        .toArray(),
                program.integer,
                rows,
                objective,
                objectiveFactor * program.offset);
    }

    private static double factor(Rows rows, int row) {
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            largest = Math.max(largest, Math.abs(rows.coefficient[entry]));
            smallest = Math.min(smallest, Math.abs(rows.coefficient[entry]));
        }
        for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
            largest = Math.max(largest, Math.abs(rows.terms[term].scale));
            smallest = Math.min(smallest, Math.abs(rows.terms[term].scale));
        }
        // A large factor on a function, as in a rate law, says nothing of its size, but the row's side does.
        if (rows.start[row] == rows.start[row + 1]) {
            smallest = Math.min(smallest, Math.min(Math.abs(rows.lower[row]), Math.abs(rows.upper[row])));
        }
        // SCIP loses optima in large rows: in guarded ones first, where their slack has the coefficient 1.
        double target = rows.guard[row] == Guard.NONE ? LARGE : 1;
        if (largest > 1 / SMALL && smallest >= 2 * target) {
            return Math.scalb(target, -Math.getExponent(smallest));
        }
        // Coefficients smaller still are what rounding leaves of zero, as in cos(pi / 2), and must not be blown up.
        return largest >= SMALL || largest < NOISE ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
    }

    /** Lifts the smallest cost well above the tolerance on reduced costs, as far as the largest allows. */
    private static double factorForSmallCosts(Rows objective) {
        double largest =
                Arrays.stream(objective.coefficient).map(Math::abs).max().orElse(0);
        double smallest = Arrays.stream(objective.coefficient)
                .map(Math::abs)
                .filter(cost -> cost > NOISE * largest)
                .min()
                .orElse(1);
        double wanted = Math.min(1000 * UNSEEN_COST / smallest, LARGEST_COST / largest);
        return wanted > 1 && largest > NOISE ? Math.scalb(1.0, Math.getExponent(wanted)) : 1;
    }

    /**
     * The largest coefficient of an integer column, relative to its row's other terms: the largest M. Integrality holds
     * only within a tolerance, and beyond {@link Tolerances#LARGEST_M} solvers have been seen to prove what is false.
     */
    public double largestM() {
        Rows rows = scaled.rows;
        double largest = 0;
        for (int row = 0; row < rows.count(); row++) {
            double onIntegers = 0;
            double smallestOnIntegers = Double.POSITIVE_INFINITY;
            double onOthers = rows.isLinear(row) ? 0 : 1;
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                int column = rows.column[entry];
                double size = Math.abs(rows.coefficient[entry]);
                if (!scaled.integer[column]) {
                    onOthers = Math.max(onOthers, size);
                } else if (scaled.lower[column] < scaled.upper[column]) {
                    onIntegers = Math.max(onIntegers, size);
                    smallestOnIntegers = Math.min(smallestOnIntegers, size);
                }
            }
            largest = Math.max(largest, onIntegers / (onOthers > 0 ? onOthers : Math.max(1, smallestOnIntegers)));
        }
        return largest;
    }

    /** Whether a continuous column has a huge coefficient beside an ordinary one, which misleads a search over integers. */
    public boolean isLopsided() {
        Rows rows = scaled.rows;
        for (int row = 0; row < rows.count(); row++) {
            double largest = 0;
            double smallest = Double.POSITIVE_INFINITY;
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                double size = Math.abs(rows.coefficient[entry]);
                largest = Math.max(largest, scaled.integer[rows.column[entry]] ? 0 : size);
                smallest = Math.min(smallest, size);
            }
            if (largest > LOPSIDED * Math.max(1, smallest)) {
                return true;
            }
        }
        return false;
    }

    /** The sizes of the smallest and the largest coefficient of a continuous column, rounding noise aside. */
    public Interval coefficientRange() {
        Rows rows = scaled.rows;
        DoubleSummaryStatistics sizes = IntStream.range(0, rows.column.length)
                .filter(entry -> !scaled.integer[rows.column[entry]])
                .mapToDouble(entry -> Math.abs(rows.coefficient[entry]))
                .filter(size -> size > NOISE)
                .summaryStatistics();
        return sizes.getCount() == 0 ? Interval.point(1) : new Interval(sizes.getMin(), sizes.getMax());
    }

    /** Whether a solver's proofs about the program can be taken at its word. */
    public boolean isTrusted() {
        return doubtfulRow() == NONE && largestM() <= Tolerances.LARGEST_M && !isLopsided();
    }

    /** The scaled program. It has the same columns, rows and solutions. */
    public Program program() {
        return scaled;
    }

    /** An objective value or bound of the scaled program, in the original's units. */
    public double unscaled(double value) {
        return value / objectiveFactor;
    }

    /** The first row with a coefficient that matters and that solvers would drop or refuse. */
    public int doubtfulRow() {
        if (isDoubtful(scaled.objective, 0, UNSEEN_COST)) {
            return OBJECTIVE;
        }
        return IntStream.range(0, scaled.rows.count())
                .filter(row -> isDoubtful(scaled.rows, row, Tolerances.TINY))
                .findFirst()
                .orElse(NONE);
    }

    private boolean isDoubtful(Rows rows, int row, double unseen) {
        double largest = 0;
        double smallestOnWide = 1;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            double size = Math.abs(rows.coefficient[entry]);
            int column = rows.column[entry];
            double reach = Math.max(Math.abs(scaled.lower[column]), Math.abs(scaled.upper[column]));
            double effect = size * (Double.isFinite(reach) ? reach : PLAUSIBLE);
            // Through a row, an unbounded column's small coefficient becomes a reduced cost that goes unseen.
            double least = Double.isFinite(reach) ? unseen : UNSEEN_COST;
            if (size <= least && effect > Tolerances.FEASIBILITY) {
                return true;
            }
            largest = Math.max(largest, size);
            smallestOnWide = effect > SMALL ? Math.min(smallestOnWide, size) : smallestOnWide;
        }
        return rows.guard[row] == Guard.NONE ? largest >= Tolerances.HUGE : largest >= WIDEST_GUARDED * smallestOnWide;
    }
}
