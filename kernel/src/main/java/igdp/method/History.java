package igdp.method;

import igdp.model.Model;
import igdp.normalform.Columns;
import igdp.normalform.Gdp;
import igdp.normalform.Reuse;
import igdp.search.Candidate;
import igdp.transcription.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What a model's latest solve left for the next one. Only a model with a finite parameter keeps one, since it holds on
 * to the transcription.
 */
final class History {
    private final Reuse reuse;
    private final Grid grid;
    private final Columns columns;

    /** Where that solve started from, and the solution that it found. */
    private final double @Nullable [] start;

    private final double @Nullable [] solution;

    private History(Attempt attempt, double @Nullable [] solution) {
        reuse = attempt.problem.gdp.reuse();
        grid = attempt.problem.gdp.grid();
        columns = attempt.problem.gdp.columns();
        start = attempt.problem.earlierSolution;
        this.solution = solution;
    }

    /** The history of a model, if it was made on these axes and with its statements at the same supports. */
    static @Nullable History of(Model model, Grid grid) {
        return model.history().get() instanceof History last
                        && last.grid.hasSameAxes(grid)
                        && last.grid.hasSameRanges(grid)
                ? last
                : null;
    }

    static Reuse reuse(Model model, @Nullable History history) {
        if (history != null) {
            return history.reuse.next();
        }
        return model.finiteParameters().isEmpty() ? Reuse.none() : Reuse.first();
    }

    /** Ends a solve. */
    static void record(Attempt attempt) {
        Candidate best = attempt.findings.best();
        Model model = attempt.problem.gdp.model();
        model.history()
                .set(
                        model.finiteParameters().isEmpty()
                                ? null
                                : new History(attempt, best == null ? null : best.point));
    }

    /**
     * The last solution under other values of the finite parameters, so that a call that is repeated repeats its
     * answer.
     */
    double @Nullable [] startFor(Gdp gdp) {
        double[] point = solution == null || grid.hasSameFiniteValues(gdp.grid()) ? start : solution;
        return point == null ? null : gdp.columns().converted(point, columns);
    }
}
