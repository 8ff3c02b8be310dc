package igdp.repl;

import igdp.algorithm.Progress;
import igdp.algorithm.Result;
import igdp.algorithm.Status;
import igdp.program.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one solve of a benchmark. The result itself is not kept, since it holds the whole model.
 *
 * @param status null if the script or its solve failed
 * @param distance how much worse the objective is than the best known, as a fraction of that
 * @param boundPassesBest whether the solve claims that no solution is as good as the best known
 * @param beatsBest whether the solution is better than the best known
 */
record BenchmarkRun(
        @Nullable Status status,
        @Nullable Double objective,
        @Nullable Double bound,
        @Nullable Double distance,
        @Nullable Double gap,
        @Nullable Double firstSeconds,
        @Nullable Double totalSeconds,
        boolean boundPassesBest,
        boolean beatsBest) {
    static final BenchmarkRun FAILED = new BenchmarkRun(null, null, null, null, null, null, null, false, false);

    /** A header is rounded, and the solution behind it was feasible only within a tolerance. */
    private static final double PRECISION_OF_BEST = 1e-5;

    private static final double NEAR = 0.01;

    static BenchmarkRun of(Result result, double best, boolean maximizes) {
        double sense = maximizes ? -1 : 1;
        double tolerance = Math.max(Tolerances.ABSOLUTE_GAP, PRECISION_OF_BEST * Math.abs(best));
        Double objective = result.objective();
        Double bound = result.bound();
        return new BenchmarkRun(
                result.status(),
                objective,
                bound,
                objective == null ? null : relative(sense * (objective - best), best),
                result.gap(),
                result.progress().stream()
                        .filter(moment -> moment.objective() != null)
                        .map(Progress::seconds)
                        .findFirst()
                        .orElse(null),
                result.reformulationSeconds() + result.solverSeconds(),
                result.status() == Status.INFEASIBLE || (bound != null && sense * (bound - best) > tolerance),
                objective != null && sense * (best - objective) > tolerance);
    }

    private static double relative(double excess, double best) {
        return best == 0 && Math.abs(excess) <= Tolerances.ABSOLUTE_GAP ? 0 : excess / Math.abs(best);
    }

    boolean hasSolution() {
        return status == Status.OPTIMAL || status == Status.FEASIBLE;
    }

    /** Whether the objective is at most 1% worse than the best known. */
    boolean isNearBest() {
        return distance != null && distance <= NEAR;
    }

    /** A proof that the best known objective contradicts does not count. */
    boolean isProven() {
        return status == Status.OPTIMAL && !boundPassesBest;
    }
}
