package igdp.method;

import igdp.bound.Bounding;
import igdp.decomposition.ScenarioDecomposition;
import igdp.heuristic.RelaxRoundRepair;
import igdp.program.Program;
import igdp.reformulation.Effort;
import igdp.search.Budget;
import igdp.search.Candidate;
import igdp.search.FixedModes;
import igdp.search.Standing;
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

    static void apply(Attempt run) {
        Program program = run.problem.program;
        double[] earlier = run.problem.earlierSolution;
        if (earlier != null && program.isDiscrete()) {
            run.budget.begin("trying the last solution");
            FixedModes.Solved solved = FixedModes.forPoints(run.context()).solve(program.snapped(earlier));
            if (solved.feasible) {
                run.findings.offer(solved.point);
            }
        }
        if (run.budget.request.plain()) {
            return;
        }
        if (program.isLinear()) {
            ScenarioDecomposition.apply(run.context());
        } else if (program.freeIntegerCount() >= FEWEST_INTEGERS) {
            MethodRun.noteIfIpoptIsMissing(run.findings);
            nonlinear(run, program.columnCount() <= SMALL);
        }
    }

    private static void nonlinear(Attempt run, boolean small) {
        Effort bounding = run.budget.effort(SHARE);
        Bounding bounds =
                new Bounding(run.context(), bounding, run.budget.effort(SHARE / 2), run.strategy.takesBounds());
        Effort searching = new Effort(
                false,
                1,
                () -> run.budget.isOver()
                        || bounds.hasConflict()
                        || (bounding.isExhausted() && run.findings.best() != null));
        // The two sides share nothing but the findings until both are done, so the threads change no result.
        CompletableFuture<Void> bounded = CompletableFuture.runAsync(
                bounds::compute,
                bounding.threads() > 1 ? job -> new Thread(job, "igdp-bounds").start() : Runnable::run);
        RelaxRoundRepair heuristic = new RelaxRoundRepair(run.context(), searching);
        run.budget.begin("rounding a relaxation");
        if (small) {
            heuristic.fromHullRelaxation(null);
        } else {
            fromCoarserGrid(run, heuristic);
        }
        run.budget.begin("tightening bounds");
        try {
            bounded.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        double[] linear = bounds.adopt();
        run.budget.begin("improving the solution");
        if (linear != null && !run.findings.isSettled() && run.findings.best() == null) {
            heuristic.roundOnce(linear);
        }
        if (!run.findings.isSettled()) {
            heuristic.fromHullRelaxation(linear);
        }
        heuristic.improve();
        run.run().feedTreeWith(new RelaxRoundRepair(run.context(), run.budget.effort(1)));
        if (run.findings.best() != null) {
            run.findings.solvedBy(
                    (Solvers.ipopt().availability().available() ? Solvers.ipopt() : Solvers.scip()).name());
        }
        if (run.findings.status() == Standing.OPTIMAL) {
            run.findings.note("A rounded relaxation came within the gap of a bound, so no search was needed.");
        }
    }

    /** Ipopt's work grows faster than the grid, and the modes of a coarser one are usually nearly right. */
    private static void fromCoarserGrid(Attempt run, RelaxRoundRepair heuristic) {
        int finest = run.problem.gdp.model().parameters().stream()
                .filter(parameter -> parameter.supports().isInterval())
                .mapToInt(parameter -> run.problem.gdp.grid().axis(parameter).size())
                .max()
                .orElse(0);
        if (finest < 4 * COARSE || run.budget.isOver()) {
            return;
        }
        Budget budget = new Budget(run.budget.request.unwatched(COARSE_GAP, run.budget.remaining() / 4));
        Attempt coarse = Attempt.of(
                run.problem.gdp.model(), new Grid(run.problem.gdp.model(), COARSE), run.strategy, budget, false);
        if (coarse == null) {
            return;
        }
        if (coarse.problem.gdp.conflict() == null) {
            nonlinear(coarse, coarse.problem.gdp.program().columnCount() <= SMALL);
        }
        Candidate best = coarse.findings.best();
        double[] point =
                best == null ? null : run.problem.gdp.columns().refine(best.point, coarse.problem.gdp.columns());
        if (point != null) {
            heuristic.fromNearbySolution(point);
        }
    }
}
