package igdp.quadratic;

import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.proof.DualBound;
import igdp.search.Thresholds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The convex program of a node: the rows that always hold and those whose guards its bounds force, with no integers. Its
 * bound is what {@link DualBound} makes of the solver's multipliers.
 */
final class Relaxation {
    /** A point that is to be branched on need only show which disjuncts it misses. A solution must pass its check. */
    private static final double ROUGH = 1e-6;

    private static final double EXACT = 1e-9;

    /** A bound may fall short of the optimum by this share of the gap that was asked for, and always by {@link #FINEST}. */
    private static final double PRECISION = 0.01;

    private static final double FINEST = 1e-8;

    /** Most nodes take one or two rounds. */
    private static final int ROUNDS_TO_PUT_OFF = 2;

    private static final int MOST_ROUNDS = 25;

    private final Program program;
    private final QuadraticProgram quadratic;
    private final ProximalNewton solver;
    private final double precision;

    enum State {
        FINISHED,
        PUT_OFF
    }

    /**
     * What is known of a node.
     *
     * @param bound certified. It is infinite if there is no solution, and negative infinity if nothing is proven.
     * @param estimate the solver's own idea of the optimum, which only guides the search
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Solved(State state, double bound, double estimate, double[] point, float[] start) {}

    private Relaxation(Program program, QuadraticProgram quadratic, ProximalNewton solver, double gap) {
        this.program = program;
        this.quadratic = quadratic;
        this.solver = solver;
        precision = Math.max(FINEST, PRECISION * gap);
    }

    /** For a program with linear rows and a convex quadratic objective; null if its Newton steps would be too costly. */
    static @Nullable Relaxation of(Program program, double gap) {
        QuadraticProgram quadratic = new QuadraticProgram(program);
        long mostWork = (long) Thresholds.MOST_FACTOR_WORK_PER_COLUMN * program.columnCount();
        ProximalNewton solver = ProximalNewton.of(quadratic, mostWork);
        return solver == null ? null : new Relaxation(program, quadratic, solver, gap);
    }

    /**
     * Bounds the objective within a node's bounds on the columns.
     *
     * @param cutoff a bound that is enough
     * @param unpromising a value beyond which a solve that is slow is put off
     */
    Solved bound(Program node, float @Nullable [] start, double cutoff, double unpromising) {
        Program within = program.withBounds(node.lower, node.upper);
        solver.begin(within, start);
        for (int round = 1; ; round++) {
            solver.round();
            double value = solver.value();
            boolean converged = hasConverged(ROUGH);
            boolean beyond = value - solver.slack() >= cutoff;
            if (!converged && !beyond && isRefuted(within)) {
                return solved(State.FINISHED, Double.POSITIVE_INFINITY, within);
            }
            boolean putOff = !converged && round >= ROUNDS_TO_PUT_OFF && value >= unpromising;
            if (converged || beyond || putOff || round == MOST_ROUNDS) {
                double[] point = quadratic.sourcePoint(solver.x, within);
                double bound = DualBound.of(within, point, quadratic.sourceMultipliers(solver.y));
                boolean close = converged && bound >= value - 2 * allowedLoss();
                if (bound >= cutoff || close || putOff || round == MOST_ROUNDS) {
                    return solved(putOff ? State.PUT_OFF : State.FINISHED, bound, within);
                }
            }
        }
    }

    /** The optimum within bounds that fix every integer, if it is found and is clearly below a value. */
    double @Nullable [] solution(Program node, float[] start, double toBeat) {
        Program within = program.withBounds(node.lower, node.upper);
        solver.begin(within, start);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            solver.round();
            if (solver.value() - solver.slack() + allowedLoss() >= toBeat || isRefuted(within)) {
                return null;
            }
            if (hasConverged(EXACT)) {
                break;
            }
        }
        return hasConverged(ROUGH) ? within.snapped(quadratic.sourcePoint(solver.x, within)) : null;
    }

    private double allowedLoss() {
        return precision * Math.abs(solver.value()) + EXACT;
    }

    private boolean hasConverged(double violation) {
        return solver.violation() <= violation && solver.slack() <= allowedLoss();
    }

    private Solved solved(State state, double bound, Program within) {
        double estimate = Double.isFinite(solver.value()) ? Math.max(bound, solver.value()) : bound;
        return new Solved(state, bound, estimate, quadratic.sourcePoint(solver.x, within), solver.save());
    }

    /** Whether the growth of the multipliers combines the rows to one that no point meets, by more than solvers forgive. */
    private boolean isRefuted(Program within) {
        if (!solver.seemsInfeasible()) {
            return false;
        }
        double[] point = quadratic.sourcePoint(solver.x, within);
        double[] multipliers = quadratic.sourceMultipliers(solver.growth);
        double largest = Arrays.stream(multipliers).map(Math::abs).max().orElse(0);
        return DualBound.of(within.withoutObjective(), point, multipliers) > Tolerances.FEASIBILITY * largest;
    }
}
