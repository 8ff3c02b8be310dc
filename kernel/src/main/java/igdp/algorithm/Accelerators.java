package igdp.algorithm;

import igdp.program.Program;
import igdp.reformulation.Effort;
import igdp.solver.Solvers;
import igdp.transcription.Grid;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * What runs before every method unless the run is plain. Each accelerator looks for its structure and steps aside where
 * that is missing. They leave solutions, bounds and cuts in the run; if those settle the model, the method has no more
 * to do.
 */
final class Accelerators {
    /** A nonlinear model with fewer free integers is left to the method, which then needs no help. */
    private static final int FEWEST_INTEGERS = 12;

    /** Up to this many columns Ipopt solves the hull relaxation in about the time that the bounds take. */
    private static final int SMALL = 4000;

    /** The share of the time limit that they may take on a nonlinear model, if they have found a solution by then. */
    private static final double SHARE = 0.7;

    /** The nodes of a coarse grid, and the gap at which its solution is good enough to carry over. */
    private static final int COARSE = 150;

    private static final double COARSE_GAP = 0.05;

    private Accelerators() {}

    static void apply(Run run) {
        Program program = run.gdp.tightened();
        if (program.isLinear()) {
            ScenarioDecomposition.apply(run);
        } else if (program.freeIntegerCount() >= FEWEST_INTEGERS) {
            run.noteIfIpoptIsMissing();
            nonlinear(run, program.columnCount() <= SMALL);
        }
    }

    private static void nonlinear(Run run, boolean small) {
        Effort bounding = run.clock.effort(SHARE);
        Bounding bounds = new Bounding(run, bounding, run.clock.effort(SHARE / 2));
        Effort searching = new Effort(
                false,
                1,
                () -> run.clock.isOver()
                        || bounds.hasConflict()
                        || (bounding.isExhausted() && run.findings.best() != null));
        // The two sides share nothing but the findings until both are done, so the threads change no result.
        CompletableFuture<Void> bounded = CompletableFuture.runAsync(
                bounds::compute,
                bounding.threads() > 1 ? job -> new Thread(job, "igdp-bounds").start() : Runnable::run);
        RelaxRoundRepair heuristic = new RelaxRoundRepair(run, searching);
        run.clock.begin("rounding a relaxation");
        if (small) {
            heuristic.fromHullRelaxation(null);
        } else {
            fromCoarserGrid(run, heuristic);
        }
        run.clock.begin("tightening bounds");
        try {
            bounded.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        double[] linear = bounds.adopt();
        run.clock.begin("improving the solution");
        if (linear != null && !run.findings.isSettled() && run.findings.best() == null) {
            heuristic.roundOnce(linear);
        }
        if (!run.findings.isSettled()) {
            heuristic.fromHullRelaxation(linear);
        }
        heuristic.improve();
        run.feedTreeWith(new RelaxRoundRepair(run, run.clock.effort(1)));
        if (run.findings.best() != null) {
            run.findings.solvedBy(
                    (Solvers.ipopt().availability().available() ? Solvers.ipopt() : Solvers.scip()).name());
        }
        if (run.findings.status() == Status.OPTIMAL) {
            run.findings.note("A rounded relaxation came within the gap of a bound, so no search was needed.");
        }
    }

    /** Ipopt's work grows faster than the grid, and the modes of a coarser one are usually nearly right. */
    private static void fromCoarserGrid(Run run, RelaxRoundRepair heuristic) {
        int finest = run.gdp.model().parameters().stream()
                .filter(parameter -> parameter.supports().isInterval())
                .mapToInt(parameter -> run.gdp.grid().axis(parameter).size())
                .max()
                .orElse(0);
        if (finest < 4 * COARSE || run.clock.isOver()) {
            return;
        }
        Options options = run.options.forMeasuring().withGap(COARSE_GAP).withTimeLimit(run.clock.remaining() / 4);
        Run coarse = new Run(run.gdp.model(), new Clock(options), new Grid(run.gdp.model(), COARSE), false);
        if (coarse.gdp.conflict() == null) {
            nonlinear(coarse, coarse.gdp.program().columnCount() <= SMALL);
        }
        Candidate best = coarse.findings.best();
        double[] point = best == null ? null : run.gdp.columns().refine(best.point, coarse.gdp.columns());
        if (point != null) {
            heuristic.fromNearbySolution(point);
        }
    }
}
