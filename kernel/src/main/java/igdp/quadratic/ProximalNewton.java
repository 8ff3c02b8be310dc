package igdp.quadratic;

import igdp.Halt;
import igdp.Pace;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.solver.sparse.NewtonMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The proximal method of multipliers for a convex quadratic program. Each round minimises the augmented Lagrangian, which
 * is piecewise quadratic, by Newton steps with an exact line search, and then moves the multipliers. It can start from
 * any point and multipliers, needs neither a definite Hessian nor independent rows, and after every round its multipliers
 * bound the optimum. Where there is no solution, that bound grows without limit.
 */
final class ProximalNewton {
    /** The pull toward the last round's point, which makes every Newton matrix definite. */
    private static final double PROXIMITY = 1e-7;

    /** A high penalty settles the multipliers in few rounds, and a low one finds the binding inequalities in few steps. */
    private static final double FIRST_PENALTY = 1e3;

    private static final double EQUATION_PENALTY = 1e6;
    private static final double MOST_PENALTY = 1e8;
    private static final double PENALTY_GROWTH = 30;

    /** A round that leaves more than this share of the violation raises the penalty. */
    private static final double SLOW = 0.05;

    /** A row that moves by less than this only seems to cross its side. */
    private static final double NOISE = 1e-13;

    /** A line search ends where the slope has fallen to this share. */
    private static final double LEVEL = 1e-6;

    /** A step may pass only one side, so a cold start on a fine grid takes hundreds. */
    private static final int MOST_STEPS = 1000;

    private static final int MOST_LINE_STEPS = 50;

    /** A multiplication with its share of the loops around it. */
    private static final double SECONDS_PER_MULTIPLICATION = 3e-9;

    private static final double SECONDS_PER_POINT = 1e-3;

    final double[] x;
    final double[] y;

    /** How the last round has changed the multipliers. */
    final double[] growth;

    private final QuadraticProgram program;
    private final Rows rows;
    private final NewtonMatrix matrix;
    private final double[] lower;
    private final double[] upper;
    /** The rows that have a side. */
    private final Ints live = new Ints();

    private final double[] penalties;
    /** Each row's value plus its multiplier over its penalty, and the change of that along the step. */
    private final double[] shifted;

    private final double[] change;
    private final Ints crossing = new Ints();
    private final double[] centre;
    private final double[] gradient;
    private final double[] step;
    private double penalty;
    private double violation;
    private double value;
    private double slack;
    private double conflict;
    private double seconds;

    private ProximalNewton(QuadraticProgram program, NewtonMatrix matrix) {
        this.program = program;
        this.matrix = matrix;
        rows = program.rows;
        x = new double[program.columnCount()];
        centre = x.clone();
        gradient = x.clone();
        step = x.clone();
        y = new double[rows.count()];
        growth = y.clone();
        lower = y.clone();
        upper = y.clone();
        penalties = y.clone();
        shifted = y.clone();
        change = y.clone();
    }

    /** A solver; null if a Newton step could take more multiplications than this. */
    static @Nullable ProximalNewton of(QuadraticProgram program, long mostWork) {
        NewtonMatrix matrix = NewtonMatrix.of(program.hessian, program.rows, PROXIMITY, mostWork);
        return matrix == null ? null : new ProximalNewton(program, matrix);
    }

    /** The point and the multipliers, as a start for later. */
    float[] save() {
        float[] saved = new float[x.length + y.length];
        for (int i = 0; i < saved.length; i++) {
            saved[i] = (float) (i < x.length ? x[i] : y[i - x.length]);
        }
        return saved;
    }

    /** Begins on the program within other bounds, from a saved start or else from the last point. */
    void begin(Program within, float @Nullable [] start) {
        Arrays.setAll(x, column -> start == null ? x[column] : start[column]);
        program.sides(within, lower, upper);
        live.truncate(0);
        for (int row = 0; row < y.length; row++) {
            boolean hasSide = upper[row] < Double.POSITIVE_INFINITY || lower[row] > Double.NEGATIVE_INFINITY;
            y[row] = hasSide && start != null ? start[x.length + row] : 0;
            growth[row] = 0;
            if (hasSide) {
                live.add(row);
            } else {
                matrix.weigh(row, 0);
            }
        }
        penalty = FIRST_PENALTY;
        violation = Double.POSITIVE_INFINITY;
    }

    /** The most by which a row is violated, or is clear of the side that its multiplier presses on. */
    double violation() {
        return violation;
    }

    /** The Lagrangian's value, in the source's units. */
    double value() {
        return value * program.unit;
    }

    /** About how far the bound of the multipliers is below that value, because the point is still moving. */
    double slack() {
        return slack * program.unit;
    }

    /** Whether the multipliers grow while the point stays, so that their growth may show that there is no solution. */
    boolean seemsInfeasible() {
        return conflict > 0;
    }

    void round() {

        System.arraycopy(x, 0, centre, 0, x.length);
        for (int k = 0; k < live.size(); k++) {
            int row = live.get(k);
            penalties[row] = lower[row] == upper[row] ? Math.max(penalty, EQUATION_PENALTY) : penalty;
            shifted[row] = times(rows, row, x) + y[row] / penalties[row];
        }
        for (int made = 0; made < MOST_STEPS && !newtonStep(); made++) {
            pace();
        }
        pace();
        double before = violation;
        moveMultipliers();
        conflict = violation > before / 2 ? conflict : 0;
        if (violation > SLOW * before) {
            penalty = Math.min(MOST_PENALTY, penalty * PENALTY_GROWTH);
        }
    }

    private void pace() {
        seconds += SECONDS_PER_MULTIPLICATION * (matrix.takeWork() + 3L * rows.column.length);
        if (seconds >= SECONDS_PER_POINT) {
            Pace.current().point(seconds);
            Halt.check();
            seconds = 0;
        }
    }

    private void moveMultipliers() {
        violation = 0;
        value = program.constant;
        slack = 0;
        conflict = 0;
        for (int k = 0; k < live.size(); k++) {
            int row = live.get(k);
            double excess = excess(row, shifted[row]);
            double residual = excess - y[row] / penalties[row];
            violation = Math.max(violation, Math.abs(residual));
            growth[row] = penalties[row] * residual;
            y[row] = penalties[row] * excess;
            conflict += growth[row] * residual;
            value += y[row] * residual;
        }
        for (int column = 0; column < x.length; column++) {
            step[column] = x[column] - centre[column];
        }
        for (int column = 0; column < x.length; column++) {
            value += x[column] * (program.cost[column] + times(program.hessian, column, x) / 2);
            slack += fall(column, PROXIMITY * step[column]);
            conflict -= fall(column, times(program.hessian, column, step));
        }
    }

    /** How far a plane falls from the point to a column's bound, if it falls at this rate. */
    private double fall(int column, double rate) {
        double end = (rate > 0 ? upper : lower)[program.boundsOf(column)];
        return Math.abs(rate * (Double.isFinite(end) ? end - x[column] : 1 + Math.abs(x[column])));
    }

    /** Takes a step, and says whether it has reached the minimum. */
    private boolean newtonStep() {

        for (int column = 0; column < x.length; column++) {
            gradient[column] =
                    program.cost[column] + times(program.hessian, column, x) + PROXIMITY * (x[column] - centre[column]);
        }
        for (int k = 0; k < live.size(); k++) {
            int row = live.get(k);
            boolean binds = side(row, shifted[row]) != 0;
            matrix.weigh(row, binds ? penalties[row] : 0);
            if (binds) {
                double pull = penalties[row] * excess(row, shifted[row]);
                for (int entry = rows.start[row], end = rows.start[row + 1]; entry < end; entry++) {
                    gradient[rows.column[entry]] += pull * rows.coefficient[entry];
                }
            }
        }
        for (int column = 0; column < x.length; column++) {
            step[column] = -gradient[column];
        }
        matrix.solve(step);
        double curvature = 0;
        for (int column = 0; column < x.length; column++) {
            curvature -= gradient[column] * step[column];
        }
        if (!(curvature > 0 && curvature < Double.POSITIVE_INFINITY)) {
            return true;
        }
        crossing.truncate(0);
        for (int k = 0; k < live.size(); k++) {
            int row = live.get(k);
            change[row] = times(rows, row, step);
            if (Math.abs(change[row]) > NOISE && side(row, shifted[row]) != side(row, shifted[row] + change[row])) {
                crossing.add(row);
            }
        }
        double length = crossing.size() == 0 ? 1 : lineSearch(curvature);
        for (int column = 0; column < x.length; column++) {
            x[column] += length * step[column];
        }
        for (int k = 0; k < live.size(); k++) {
            shifted[live.get(k)] += length * change[live.get(k)];
        }
        return crossing.size() == 0;
    }

    /** The best length of the step, up to 1. The slope along it is piecewise linear, with kinks where rows cross. */
    private double lineSearch(double curvature) {
        double low = 0;
        double high = 1;
        double length = 1;
        for (int i = 0; i < MOST_LINE_STEPS; i++) {
            double slope = (length - 1) * curvature;
            double rate = curvature;
            for (int k = 0; k < crossing.size(); k++) {
                int row = crossing.get(k);
                double reached = shifted[row] + length * change[row];
                boolean bound = side(row, shifted[row]) != 0;
                double assumed = bound ? excess(row, shifted[row]) + length * change[row] : 0;
                double pull = penalties[row] * change[row];
                slope += pull * (excess(row, reached) - assumed);
                rate += pull * change[row] * ((side(row, reached) != 0 ? 1 : 0) - (bound ? 1 : 0));
            }
            if (Math.abs(slope) <= LEVEL * curvature || (slope < 0 && length == 1)) {
                return length;
            }
            low = slope < 0 ? length : low;
            high = slope < 0 ? high : length;
            double next = length - slope / rate;
            length = next > low && next < high ? next : (low + high) / 2;
        }
        return high;
    }

    /** The side of a row that a value is beyond: 1, -1 or 0. An equation always binds. */
    private int side(int row, double at) {
        return at > upper[row] || lower[row] == upper[row] ? 1 : at < lower[row] ? -1 : 0;
    }

    private double excess(int row, double at) {
        return at > upper[row] ? at - upper[row] : at < lower[row] ? at - lower[row] : 0;
    }

    private static double times(Rows matrix, int row, double[] vector) {
        double total = 0;
        for (int entry = matrix.start[row], end = matrix.start[row + 1]; entry < end; entry++) {
            total += matrix.coefficient[entry] * vector[matrix.column[entry]];
        }
        return total;
    }
}
