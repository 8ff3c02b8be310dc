package igdp.proof;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scales single rows and the objective of a dimensionless program, by powers of two. Its families of rows are of
 * ordinary size already, but a tangent, a cut or the row at one support may have only small or only large coefficients.
 */
public final class Scaling {
    private static final double SMALL = 1.0 / 64;
    private static final double LARGE = 64;

    /** A row whose coefficients are all smaller may be what rounding leaves of zero, and must not be blown up. */
    private static final double FAINT_ROW = 1e-6;

    /** The same for a cost, by itself or beside the largest. */
    private static final double NOISE = 1e-14;

    /** The least cost that is well above the solvers' tolerance on reduced costs. */
    private static final double VISIBLE_COST = 1e-4;

    private static final double LARGEST_COST = 1e7;

    private final Rows given;
    private final Program scaled;
    private final double objectiveFactor;

    public Scaling(Program program) {
        this(program, 1);
    }

    /** Also multiplies the objective by up to {@code magnification}, as far as its largest cost allows.
     * A penalty is lowered to make room. That makes a relaxation, which is exact wherever the penalty is not paid. */
    public Scaling(Program program, double magnification) {
        given = program.rows;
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
        objectiveFactor = objectiveFactor(program, magnification);
        RowsBuilder costs = new RowsBuilder().add(program.objective, 0, objectiveFactor);

        for (int entry = 0; entry < program.objective.column.length; entry++) {
            double cost = objectiveFactor * program.objective.coefficient[entry];

            if (magnification > 1 && Math.abs(cost) > LARGEST_COST && isPenalty(program, entry)) {
                costs.add(program.objective.column[entry], -cost)
                        .add(program.objective.column[entry], Math.copySign(LARGEST_COST, cost));
            }
        }
        Rows objective = costs.endRow(0, 0, Guard.NONE).build();
        scaled = new Program(
                Arrays.stream(program.lower)
                        .map(b -> b <= -Tolerances.INFINITE ? Double.NEGATIVE_INFINITY : b)
                        .toArray(),
                Arrays.stream(program.upper)
                        .map(b -> b >= Tolerances.INFINITE ? Double.POSITIVE_INFINITY : b)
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
        // SCIP loses optima in large rows: in guarded ones first, where their slack has the coefficient 1.
        double target = rows.guard[row] == Guard.NONE || !rows.isLinear(row) ? LARGE : 1;
        if (largest > LARGE && smallest >= 2 * target) {
            return Math.scalb(target, -Math.getExponent(smallest));
        }
        return largest >= SMALL || largest < FAINT_ROW ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
    }

    /** Whether a term of the objective is never below zero. */
    private static boolean isPenalty(Program program, int entry) {
        int column = program.objective.column[entry];
        return program.objective.coefficient[entry] > 0 ? program.lower[column] == 0 : program.upper[column] == 0;
    }

    private static double objectiveFactor(Program program, double magnification) {
        Rows objective = program.objective;
        double[] costs = DoubleStream.concat(
                        IntStream.range(0, objective.column.length)
                                .filter(entry -> magnification <= 1 || !isPenalty(program, entry))
                                .mapToDouble(entry -> objective.coefficient[entry]),
                        Arrays.stream(objective.terms).mapToDouble(term -> term.scale))
                .map(Math::abs)
                .toArray();
        double largest = Arrays.stream(costs).max().orElse(0);
        double smallest = Arrays.stream(objective.coefficient)
                .map(Math::abs)
                .filter(cost -> cost > NOISE * largest)
                .min()
                .orElse(1);
        double wanted = Math.min(Math.max(magnification, VISIBLE_COST / smallest), LARGEST_COST / largest);
        return wanted > 1 && (largest > NOISE || magnification > 1) ? Math.scalb(1.0, Math.getExponent(wanted)) : 1;
    }

    /** The scaled program. It has the same columns, rows and solutions. */
    public Program program() {
        return scaled;
    }

    /** An objective value or bound of the scaled program, in the original's units. */
    public double unscaled(double value) {
        return value / objectiveFactor;
    }

    /** The scaled program's multipliers, as those of the original. */
    public double @Nullable [] unscaled(double @Nullable [] multipliers) {
        return multipliers == null
                ? null
                : IntStream.range(0, multipliers.length)
                        .mapToDouble(row -> unscaled(multipliers[row]) * factor(given, row))
                        .toArray();
    }
}
