package igdp.method;

import igdp.ModelException;
import igdp.analysis.Boxes;
import igdp.analysis.LinearRelaxation;
import igdp.model.Model;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.search.Budget;
import igdp.search.Kelley;
import igdp.solver.Outcome;
import igdp.transcription.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The measures of a method's reformulation for a comparison. They are taken after its solve, and outside its times.
 *
 * @param bound what the continuous relaxation proves, or its linear envelope where it is not shown convex; or null
 */
public record RootBound(@Nullable Double bound, Program program) {
    /** Null if the attempt has no reformulation. */
    public static @Nullable RootBound of(Attempt attempt) {
        Budget budget = attempt.budget;
        if (attempt.problem.gdp.conflict() != null || budget.isInterrupted()) {
            return null;
        }
        budget.restart();
        Program program;
        try {
            program = attempt.run().reformulated().program();
        } catch (ModelException refusal) {
            // The solve did without this reformulation, so its result stands.
            return null;
        }
        Program relaxed = program.relaxed();
        if (relaxed.isLinear() || attempt.problem.nonconvexity(relaxed) != null) {
            Outcome outcome = Kelley.solve(
                    new LinearRelaxation(relaxed, Boxes.declaredIn(relaxed)),
                    new RowsBuilder().build(),
                    budget.effort());
            return new RootBound(
                    Double.isFinite(outcome.bound) ? attempt.findings.inModelSense(outcome.bound) : null, program);
        }
        Model model = attempt.problem.gdp.model();
        Budget own = new Budget(budget.request.unwatched(budget.request.gap(), budget.request.timeLimit()));
        Attempt convex = Attempt.of(model, new Grid(model), attempt.strategy, own, false);
        return new RootBound(convex == null ? null : convex.relaxed().findings.bound(), program);
    }
}
