package igdp.quadratic;

import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import java.util.List;

/**
 * Solves a model with a convex quadratic cost and linear rows by a {@link Tree} in time order. A node holds only the
 * disjuncts that have been chosen, so it needs no M and no copies, and its size does not grow with the ranges.
 */
public final class QuadraticSearch implements Step {
    public QuadraticSearch() {}

    @Override
    public String name() {
        return "search in time order";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        Fit fit = problem.fitForManyChoices(request);
        return fit != Fit.NONE && request.leavesSolverFree() && Tree.applies(problem) ? fit : Fit.NONE;
    }

    @Override
    public void run(Context context) {
        context.budget.begin("searching in time order");
        CoarseModes.search(context);
        Tree tree = Tree.of(context, List.of());
        if (tree != null) {
            tree.prove();
        }
    }
}
