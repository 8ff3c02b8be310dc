package igdp.reformulation;

import igdp.analysis.Boxes;
import igdp.analysis.DualBound;
import igdp.analysis.LinearRelaxation;
import igdp.analysis.Scaling;
import igdp.program.Program;
import igdp.solver.LinearSession;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Proves lower bounds on small programs: linear ones on a warm-started HiGHS, others globally on SCIP. */
final class Subproblems {
    /** SCIP stops here with a bound that is looser and still valid. */
    private static final int MOST_NODES = 2000;

    private static final double GAP = 1e-7;

    /** SCIP's bound holds within its tolerances, and this covers them. */
    private static final double MARGIN = 1e-7;

    private static final int MOST_TANGENT_ROUNDS = 25;

    private Subproblems() {}

    /** A lower bound on a minimum: positive infinity if the program is infeasible, negative if nothing is proven. */
    static final class Solved {
        static final Solved NOTHING = new Solved(Double.NEGATIVE_INFINITY, null);

        final double bound;
        final double @Nullable [] multipliers;

        Solved(double bound, double @Nullable [] multipliers) {
            this.bound = bound;
            this.multipliers = multipliers;
        }
    }

    /** What is proven of each program; null for those that the effort did not reach. */
    static List<@Nullable Solved> solve(List<Program> programs, Effort effort) {
        AtomicInteger done = new AtomicInteger();
        return Batches.run(programs.size(), i -> programs.get(i).isLinear(), effort, (i, session) -> {
            Solved solved = solve(programs.get(i), session, effort);
            effort.watcher().advanced("solving subproblems for M", done.incrementAndGet(), programs.size());
            return solved;
        });
    }

    private static Solved solve(Program program, LinearSession session, Effort effort) {
        Scaling scaling = new Scaling(program);
        if (scaling.doubtfulRow() != Scaling.NONE) {
            return Solved.NOTHING;
        }
        Settings global = Settings.exact().withGap(GAP).withWorkLimit(MOST_NODES);
        Outcome outcome = program.isLinear()
                ? session.solve(scaling.program())
                : Solvers.scip().solve(scaling.program(), global, effort.monitor());
        if (outcome.ending == Outcome.Ending.INFEASIBLE) {
            return new Solved(Double.POSITIVE_INFINITY, null);
        }
        double bound = scaling.unscaled(program.isLinear() ? DualBound.of(scaling.program(), outcome) : outcome.bound);
        return new Solved(program.isLinear() ? bound : withMargin(bound), outcome.multipliers);
    }

    /** A lower bound from a linear relaxation, refined until it reaches {@code wanted} or stops improving. */
    static double relaxedBound(Program program, double wanted, LinearSession session) {
        LinearRelaxation relaxation = new LinearRelaxation(program, Boxes.declaredIn(program));
        double bound = Double.NEGATIVE_INFINITY;
        double[] history = new double[MOST_TANGENT_ROUNDS];
        for (int round = 0; round < MOST_TANGENT_ROUNDS && bound < wanted; round++) {
            Scaling scaling = new Scaling(relaxation.program());
            Outcome outcome = session.solve(scaling.program());
            double[] point = outcome.point;
            if (point == null || scaling.doubtfulRow() != Scaling.NONE) {
                break;
            }
            bound = Math.max(bound, withMargin(scaling.unscaled(DualBound.of(scaling.program(), outcome))));
            history[round] = bound;
            boolean hopeless = round >= 4 && bound - history[round - 4] < 0.5 * (wanted - bound);
            if (hopeless || relaxation.refine((column, guard) -> point[column], 1e-8) == 0) {
                break;
            }
        }
        return bound;
    }

    private static double withMargin(double bound) {
        return bound - MARGIN * Math.max(1, Math.abs(bound));
    }
}
