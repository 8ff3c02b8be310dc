package igdp.solver.sparse;

import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor and corrector for a linear program, with proximal terms that keep its matrix definite. Along a long
 * horizon the factors grow only in proportion to its length, so this takes seconds where HiGHS, which has no such factors,
 * takes minutes. It claims nothing: its point and multipliers are for others to check and to certify.
 */
public final class InteriorPoint {
    private static final double PRIMAL_PROXIMITY = 1e-5;
    private static final double DUAL_PROXIMITY = 1e-8;
    private static final double GAP = 1e-4;

    /** Where rounding errors end the progress, a point within this gap still gives good prices. */
    private static final double ROUGH_GAP = 3e-3;

    private static final int PATIENCE = 4;
    private static final double RESIDUAL = Tolerances.FEASIBILITY / 20;
    private static final double TO_BOUNDARY = 0.995;
    private static final int MOST_ITERATIONS = 150;

    /** With more multiplications than this for each coefficient in one factorisation, the simplex method does as well. */
    private static final int MOST_WORK_PER_ENTRY = 100;

    private final Program program;

    /** The program's rows, and then one for each column's bounds. */
    private final Rows rows;

    private final NewtonMatrix matrix;
    private final double[] costs;
    private final double costUnit;

    /** Each side is {@code sign * (row - limit) + slack == 0}. The equations come last, and have no slack. */
    private final int[] rowOf;

    private final int inequalities;
    private final double[] sign;
    private final double[] limit;
    private final double[] weight;
    private final double[] residual;
    private final double[] slopes;
    private final Vectors at;
    private final Vectors step;

    /** A number for each row, and for each side what the product of its slack and multiplier should gain. */
    private final double[] byRow;

    private final double[] wanted;

    private static final class Vectors {
        final double[] x;
        final double[] slack;
        final double[] dual;

        Vectors(int columns, int sides) {
            x = new double[columns];
            slack = new double[sides];
            dual = new double[sides];
        }
    }

    private InteriorPoint(Program program, Rows rows, NewtonMatrix matrix) {
        this.program = program;
        this.rows = rows;
        this.matrix = matrix;
        costUnit = Math.exp(Arrays.stream(program.objective.coefficient)
                .map(cost -> Math.log(Math.abs(cost)))
                .average()
                .orElse(0));

        costs = Arrays.stream(program.costs()).map(cost -> cost / costUnit).toArray();
        Ints sides = new Ints();
        for (int row = 0; row < rows.count(); row++) {
            if (rows.lower[row] < rows.upper[row] && rows.upper[row] < Tolerances.HUGE) {
                sides.add(row);
            }
            if (rows.lower[row] < rows.upper[row] && rows.lower[row] > -Tolerances.HUGE) {
                sides.add(~row);
            }
        }
        inequalities = sides.size();
        IntStream.range(0, rows.count())
                .filter(row -> rows.lower[row] >= rows.upper[row])
                .forEach(sides::add);
        int count = sides.size();
        rowOf = new int[count];
        sign = new double[count];
        limit = new double[count];
        for (int side = 0; side < count; side++) {
            boolean upper = sides.get(side) >= 0;
            rowOf[side] = upper ? sides.get(side) : ~sides.get(side);
            sign[side] = upper ? 1 : -1;
            limit[side] = (upper ? rows.upper : rows.lower)[rowOf[side]];
        }
        weight = new double[count];
        residual = new double[count];
        wanted = new double[count];
        slopes = new double[costs.length];
        byRow = new double[rows.count()];
        at = new Vectors(costs.length, count);
        step = new Vectors(costs.length, count);
    }

    /** A nearly optimal point of a continuous program without guards, with multipliers; null if that was not reached. */
    public static @Nullable Outcome solve(Program program, Monitor monitor) {
        RowsBuilder all = new RowsBuilder().addAll(program.rows);
        RowsBuilder flat = new RowsBuilder();
        for (int column = 0; column < program.columnCount(); column++) {
            all.add(column, 1).endRow(program.lower[column], program.upper[column], Guard.NONE);
            flat.endRow(0, 0, Guard.NONE);
        }
        Rows rows = all.build();
        NewtonMatrix matrix =
                NewtonMatrix.of(flat.build(), rows, PRIMAL_PROXIMITY, (long) MOST_WORK_PER_ENTRY * rows.column.length);
        return matrix == null ? null : new InteriorPoint(program, rows, matrix).iterate(monitor);
    }

    private @Nullable Outcome iterate(Monitor monitor) {
        start();
        Outcome best = null;
        double least = ROUGH_GAP;
        for (int iteration = 0, last = MOST_ITERATIONS;
                iteration < last && least > GAP && !monitor.shouldStop();
                iteration++) {
            double violation = measure();
            double products = products(0, 0);
            double objective = 0;
            double unlevel = 0;
            for (int column = 0; column < costs.length; column++) {
                objective += costs[column] * at.x[column];
                unlevel += Math.abs(slopes[column]) * Math.max(1, Math.abs(at.x[column]));
            }

            double size = 1 + Math.abs(objective);
            if (!Double.isFinite(products + unlevel + violation)) {
                break;
            }
            if (violation < RESIDUAL && products + unlevel < least * size) {
                least = (products + unlevel) / size;
                best = outcome();
                last = Math.min(MOST_ITERATIONS, iteration + PATIENCE + 1);
            }
            if (least > GAP) {
                advance(products, GAP * size / 4);
            }
        }
        return best;
    }

    private void start() {
        Arrays.setAll(at.x, column -> {
            double inset = Math.min(1, (program.upper[column] - program.lower[column]) / 2);
            return Math.max(program.lower[column] + inset, Math.min(program.upper[column] - inset, 0));
        });
        multiply(at.x);
        for (int side = 0; side < inequalities; side++) {
            at.slack[side] = Math.max(1, Math.abs(byRow[rowOf[side]] - limit[side]));
            at.dual[side] = 1 / at.slack[side];
        }
    }

    /** Computes the residuals and the Lagrangian's slopes, and gives the largest residual beside the size of its limit. */
    private double measure() {
        multiply(at.x);
        double largest = 0;
        for (int side = 0; side < rowOf.length; side++) {
            residual[side] = sign[side] * (byRow[rowOf[side]] - limit[side]) + at.slack[side];
            largest = Math.max(largest, Math.abs(residual[side]) / Math.max(1, Math.abs(limit[side])));
        }
        sumMultipliers();
        System.arraycopy(costs, 0, slopes, 0, costs.length);
        addTransposed(slopes);
        return largest;
    }

    private void sumMultipliers() {
        Arrays.fill(byRow, 0);
        for (int side = 0; side < rowOf.length; side++) {
            byRow[rowOf[side]] += sign[side] * at.dual[side];
        }
    }

    /** Takes a step. Products far below what is enough would only spoil the matrix. */
    private void advance(double products, double enough) {
        Arrays.fill(byRow, 0);
        for (int side = 0; side < rowOf.length; side++) {
            weight[side] = 1 / (DUAL_PROXIMITY + (side < inequalities ? at.slack[side] / at.dual[side] : 0));
            byRow[rowOf[side]] += weight[side];
            wanted[side] = -at.slack[side] * at.dual[side];
        }
        for (int row = 0; row < byRow.length; row++) {
            matrix.weigh(row, byRow[row]);
        }
        direct();
        double predicted = products(length(at.slack, step.slack), length(at.dual, step.dual));
        double centre = Math.max(enough, Math.pow(predicted / products, 3) * products) / inequalities;
        for (int side = 0; side < inequalities; side++) {
            wanted[side] += centre - step.slack[side] * step.dual[side];
        }
        direct();
        double primal = TO_BOUNDARY * length(at.slack, step.slack);
        double dual = TO_BOUNDARY * length(at.dual, step.dual);
        move(at.x, step.x, primal);
        move(at.slack, step.slack, primal);
        move(at.dual, step.dual, dual);
    }

    /** Finds Newton's step toward what is wanted of the products. */
    private void direct() {
        Arrays.fill(byRow, 0);
        for (int side = 0; side < rowOf.length; side++) {
            step.dual[side] =
                    weight[side] * (residual[side] + (side < inequalities ? wanted[side] / at.dual[side] : 0));
            byRow[rowOf[side]] -= sign[side] * step.dual[side];
        }
        Arrays.setAll(step.x, column -> -slopes[column]);
        addTransposed(step.x);
        matrix.solve(step.x);
        multiply(step.x);
        for (int side = 0; side < rowOf.length; side++) {
            step.dual[side] += weight[side] * sign[side] * byRow[rowOf[side]];
            if (side < inequalities) {
                step.slack[side] = (wanted[side] - at.slack[side] * step.dual[side]) / at.dual[side];
            }
        }
    }

    /** How much of a step keeps some values positive, up to all of it. */
    private double length(double[] values, double[] changes) {
        double length = 1;
        for (int side = 0; side < inequalities; side++) {
            if (values[side] + length * changes[side] < 0) {
                length = -values[side] / changes[side];
            }
        }
        return length;
    }

    /** The sum of slack times multiplier, this far along the step. */
    private double products(double primal, double dual) {
        double sum = 0;
        for (int side = 0; side < inequalities; side++) {
            sum += (at.slack[side] + primal * step.slack[side]) * (at.dual[side] + dual * step.dual[side]);
        }
        return sum;
    }

    private static void move(double[] values, double[] changes, double length) {
        for (int i = 0; i < values.length; i++) {
            values[i] += length * changes[i];
        }
    }

    private void multiply(double[] vector) {
        for (int row = 0; row < byRow.length; row++) {
            byRow[row] = rows.value(row, vector);
        }
    }

    private void addTransposed(double[] sums) {
        for (int row = 0; row < byRow.length; row++) {
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                sums[rows.column[entry]] += rows.coefficient[entry] * byRow[row];
            }
        }
    }

    private Outcome outcome() {
        sumMultipliers();
        double[] multipliers = Arrays.stream(byRow, 0, program.rows.count())
                .map(own -> own * costUnit)
                .toArray();
        return new Outcome(
                Outcome.Ending.LOCALLY_OPTIMAL, program.snapped(at.x), Double.NEGATIVE_INFINITY, multipliers, "");
    }
}
