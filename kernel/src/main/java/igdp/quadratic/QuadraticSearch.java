package igdp.quadratic;

import igdp.chain.Chain;
import igdp.chain.Stages;
import igdp.program.Rows;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
        if (fit == Fit.NONE || !request.leavesSolverFree() || !Tree.applies(problem)) {
            return Fit.NONE;
        }
        Stages stages = problem.stages();
        if (fit == Fit.GENERAL || stages == null) {
            return Fit.GENERAL;
        }
        // Without continuous controls, simulation tries schedules far faster.
        Chain chain = problem.chain();
        boolean simulated = chain != null && chain.freedom != Chain.Freedom.THROUGHOUT;
        boolean wide = devices(problem) > (long) Thresholds.MOST_DEVICES_IN_TIME_ORDER * stages.count();
        return simulated || wide ? Fit.GENERAL : Fit.SUITED;
    }

    /** How many disjunctions hold an equation, over all supports. Nearly each of them takes a level of the tree. */
    private static long devices(Problem problem) {
        Rows rows = problem.program.rows;
        Set<Integer> guards = IntStream.range(0, rows.count())
                .filter(row -> rows.lower[row] == rows.upper[row])
                .mapToObj(row -> rows.guard[row])
                .collect(Collectors.toSet());
        return problem.gdp.alternatives().stream()
                .filter(disjunction -> IntStream.of(disjunction.withOutside()).anyMatch(guards::contains))
                .count();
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
