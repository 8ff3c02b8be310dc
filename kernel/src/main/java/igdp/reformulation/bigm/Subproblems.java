package igdp.reformulation.bigm;

import igdp.analysis.Boxes;
import igdp.analysis.LinearRelaxation;
import igdp.program.Program;
import igdp.proof.Prover;
import igdp.reformulation.Batches;
import igdp.reformulation.Effort;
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
        Prover prover = new Prover(program);
        if (program.isLinear()) {
            Prover.Answer answer = prover.solve(session);
            return new Solved(answer.bound(), answer.outcome().multipliers);
        }
        if (prover.doubt() != null) {
            return Solved.NOTHING;
        }
        Settings global = Settings.exact().withGap(GAP).withWorkLimit(MOST_NODES);
        return new Solved(
                withMargin(
                        prover.solve(Solvers.scip(), global, effort.monitor()).bound()),
                null);
    }

    /** A lower bound from a linear relaxation, refined until it reaches {@code wanted} or stops improving. */
    static double relaxedBound(Program program, double wanted, LinearSession session) {
        LinearRelaxation relaxation = new LinearRelaxation(program, Boxes.declaredIn(program));
        double bound = Double.NEGATIVE_INFINITY;
        double[] history = new double[MOST_TANGENT_ROUNDS];
        for (int round = 0; round < MOST_TANGENT_ROUNDS && bound < wanted; round++) {
            Outcome outcome = new Prover(relaxation.program()).solve(session).outcome();
            double[] point = outcome.point;
            if (point == null) {
                break;
            }
            bound = Math.max(bound, withMargin(outcome.bound));
            history[round] = bound;
            boolean hopeless = round >= 4 && bound - history[round - 4] < 0.5 * (wanted - bound);
            if (hopeless || relaxation.refine((column, guard) -> point[column], 1e-8) == 0) {
                break;
            }
        }
        return bound;
    }

    private static double withMargin(double bound) {
        return Double.isInfinite(bound) ? bound : bound - MARGIN * Math.max(1, Math.abs(bound));
    }
}
