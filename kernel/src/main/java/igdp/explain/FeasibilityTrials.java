package igdp.explain;

import igdp.ModelException;
import igdp.method.Attempt;
import igdp.method.Automatic;
import igdp.method.Strategy;
import igdp.model.Bound;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.search.Budget;
import igdp.search.Findings;
import igdp.search.Request;
import igdp.search.Standing;
import igdp.transcription.Grid;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks whether parts of a model can hold together, by the same checked path as any solve. */
final class FeasibilityTrials {
    /** A trial may take this many times as long as the proof for the whole model did, or a few seconds. */
    private static final double PATIENCE = 5;

    final Grid grid;
    final Budget budget;

    private final Model model;
    private final Strategy method;
    private final Request request;
    private double longest = Double.POSITIVE_INFINITY;
    private boolean allDecided = true;

    record Trial(
            Standing status, List<String> notes, @Nullable String runaway) {}

    FeasibilityTrials(Model model, Strategy method, Request request) {
        this.method = method;
        this.model = model;
        this.request = request;
        budget = new Budget(request);
        grid = new Grid(model);
    }

    /** Solves the whole model without its objective. */
    Trial whole() {
        budget.begin("looking for a solution");
        Set<Variable> all = new HashSet<>(model.variables());
        model.logicals().forEach(logical -> all.add(logical.variable()));
        Trial result = solve(model.excerpt(all, model.parts(), any -> true), method, request.gap());
        longest = PATIENCE * Math.max(1, budget.seconds());
        return result;
    }

    /** Solves the model until it has a solution and a rough bound, or is unbounded. */
    Trial withObjective() {
        budget.begin("looking for a bound");
        return solve(model, method, 0.5);
    }

    /** Whether these statements and bounds are proven not to hold together. */
    boolean conflict(List<ConflictCandidate> statements, List<Bound> bounds) {
        if (budget.isOver()) {
            allDecided = false;
            return false;
        }
        Set<Variable> variables = new HashSet<>();
        statements.forEach(candidate -> variables.addAll(candidate.variables()));
        // The bounds of these may conflict with no statement at all.
        bounds.stream()
                .map(Bound::variable)
                .filter(variable -> variable.isInteger() || variable.isPiecewiseConstant())
                .forEach(variables::add);
        Model excerpt = model.excerpt(
                variables,
                statements.stream()
                        .filter(ConflictCandidate::isKeptSomewhere)
                        .map(candidate -> candidate.narrowed(grid))
                        .toList(),
                Set.copyOf(bounds)::contains);
        try {
            Standing status = solve(excerpt, method, request.gap()).status();
            allDecided &= status != Standing.NO_SOLUTION;
            return status == Standing.INFEASIBLE;
        } catch (ModelException needsTheBound) {
            allDecided = false;
            return false;
        }
    }

    /** Whether every trial so far ended with a solution or a proof. */
    boolean allDecided() {
        return allDecided;
    }

    void forgetUndecided() {
        allDecided = true;
    }

    /** Without some bounds a method may refuse the model, or prove nothing, where Auto has a way. */
    private Trial solve(Model solved, Strategy by, double gap) {
        boolean last = by instanceof Automatic;
        try {
            Budget own = new Budget(request.unwatched(gap, Math.max(1e-3, Math.min(longest, budget.remaining()))));
            Attempt attempt = Attempt.of(solved, new Grid(grid, solved), by, own, false);
            if (attempt == null) {
                return new Trial(Standing.NO_SOLUTION, List.of(Attempt.whyNone(own)), null);
            }
            Findings findings = attempt.solved().findings;
            if (last || findings.status() != Standing.NO_SOLUTION || own.isOver()) {
                return new Trial(findings.status(), findings.notes(), findings.runaway());
            }
        } catch (ModelException refusal) {
            if (last) {
                throw refusal;
            }
        }
        return solve(solved, new Automatic(), gap);
    }
}
