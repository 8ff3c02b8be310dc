package igdp.analysis;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Brings a program's numbers within what solvers resolve. Their tolerances are absolute, so a row or an objective whose
 * coefficients are all small is scaled up by a power of two, which changes no solution. What scaling cannot mend is
 * reported, because a solver's proof about such a program is no proof.
 */
public final class Scaling {
    /** What {@link #doubtfulRow} gives when all is well. */
    public static final int NONE = -2;

    /** What {@link #doubtfulRow} gives for the objective. */
    public static final int OBJECTIVE = -1;

    private static final double SMALL = 1.0 / 64;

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
        objectiveFactor = factor(program.objective, 0);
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
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            largest = Math.max(largest, Math.abs(rows.coefficient[entry]));
        }
        for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
            largest = Math.max(largest, Math.abs(rows.terms[term].scale));
        }
        // Coefficients smaller still are what rounding leaves of zero, as in cos(pi / 2), and must not be blown up.
        return largest >= SMALL || largest < 1e-14 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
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
        if (isDoubtful(scaled.objective, 0)) {
            return OBJECTIVE;
        }
        return IntStream.range(0, scaled.rows.count())
                .filter(row -> isDoubtful(scaled.rows, row))
                .findFirst()
                .orElse(NONE);
    }

    private boolean isDoubtful(Rows rows, int row) {
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            double size = Math.abs(rows.coefficient[entry]);
            int column = rows.column[entry];
            double reach = Math.max(Math.abs(scaled.lower[column]), Math.abs(scaled.upper[column]));
            boolean matters = size * (Double.isFinite(reach) ? reach : PLAUSIBLE) > Tolerances.FEASIBILITY;
            if (size >= Tolerances.HUGE || (size <= Tolerances.TINY && matters)) {
                return true;
            }
        }
        return false;
    }
}
