package igdp.reformulation;

import igdp.analysis.Scaling;
import igdp.program.Program;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Solves many small programs for their proven lower bounds: linear ones on a warm-started HiGHS, others globally on
 * SCIP. Threads take whole batches, each on a fresh session, so the answers do not depend on how many there are.
 */
final class Subproblems {
    private static final int LINEAR_BATCH = 256;

    /** SCIP stops here with a bound that is looser and still valid. */
    private static final int MOST_NODES = 2000;

    private static final double GAP = 1e-7;

    /** SCIP's bound holds within its tolerances, and this covers them. */
    private static final double MARGIN = 1e-7;

    private final List<Program> programs;
    private final Effort effort;
    private final double[] bounds;
    private final List<Integer> batchStarts = new ArrayList<>();
    private final AtomicInteger nextBatch = new AtomicInteger();

    private Subproblems(List<Program> programs, Effort effort) {
        this.programs = programs;
        this.effort = effort;
        bounds = new double[programs.size()];
        Arrays.fill(bounds, Double.NaN);
        int load = LINEAR_BATCH;
        for (int i = 0; i < programs.size(); i++) {
            if (load >= LINEAR_BATCH) {
                batchStarts.add(i);
                load = 0;
            }
            load += programs.get(i).isLinear() ? 1 : LINEAR_BATCH;
        }
        batchStarts.add(programs.size());
    }

    /**
     * A lower bound on each program's minimum: positive infinity if it is infeasible, negative infinity if none is
     * proven, and NaN if the effort ran out first.
     */
    static double[] lowerBounds(List<Program> programs, Effort effort) {
        Subproblems all = new Subproblems(programs, effort);
        List<CompletableFuture<Void>> workers = new ArrayList<>();
        for (int i = 1; i < Math.min(effort.threads(), all.batchStarts.size() - 1); i++) {
            workers.add(CompletableFuture.runAsync(all::work, task -> new Thread(task, "igdp-subproblems").start()));
        }
        all.work();
        try {
            workers.forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return all.bounds;
    }

    private void work() {
        for (int batch = nextBatch.getAndIncrement();
                batch < batchStarts.size() - 1 && !effort.exhausted().getAsBoolean();
                batch = nextBatch.getAndIncrement()) {
            try (LinearSession session = new LinearSession()) {
                for (int i = batchStarts.get(batch);
                        i < batchStarts.get(batch + 1) && !effort.exhausted().getAsBoolean();
                        i++) {
                    bounds[i] = lowerBound(programs.get(i), session);
                }
            }
        }
    }

    private double lowerBound(Program program, LinearSession session) {
        Scaling scaling = new Scaling(program);
        if (scaling.doubtfulRow() != Scaling.NONE) {
            return Double.NEGATIVE_INFINITY;
        }
        Outcome outcome = program.isLinear() ? session.solve(scaling.program()) : solveGlobally(scaling.program());
        if (outcome.ending == Outcome.Ending.INFEASIBLE) {
            return Double.POSITIVE_INFINITY;
        }
        double bound = scaling.unscaled(outcome.bound);
        return program.isLinear() ? bound : bound - MARGIN * Math.max(1, Math.abs(bound));
    }

    private Outcome solveGlobally(Program program) {
        Settings settings = Settings.exact().withGap(GAP).withOptions(Map.of("limits/totalnodes", MOST_NODES));
        return Solvers.scip().solve(program, settings, new Monitor() {
            @Override
            public boolean shouldStop() {
                return effort.exhausted().getAsBoolean();
            }
        });
    }
}
