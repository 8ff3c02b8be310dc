package igdp.heuristic;

import igdp.expression.Expression;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.List;
import java.util.stream.Stream;

/** Solves locally from the user's start values, within the disjuncts that they violate least. */
public final class StartValues implements Step {

    public StartValues() {}

    @Override
    public String name() {
        return "start values";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        List<Expression> starts = problem.gdp.model().variables().stream()
                .flatMap(variable -> Stream.ofNullable(variable.start()))
                .toList();
        if (starts.isEmpty() || !problem.isNonlinearWithChoices()) {
            return Fit.NONE;
        }
        // Constants say nothing of when to switch, and the steps along a chain begin from them anyway.
        boolean constant = starts.stream().allMatch(start -> start.domain().isFinite());
        return constant && problem.fitForChain(request, chain -> true) == Fit.SUITED
                ? problem.fitForGeneralHelp(request)
                : Fit.SUITED;
    }

    @Override
    public void run(Context context) {
        context.budget.begin("solving from the start values");
        double[] point = context.gdp.typicalPoint();
        Rounding rounding = new Rounding(context);
        new ModeTrials(context, context.problem.freeIntegers < Thresholds.FEW_INTEGERS)
                .attempt(rounding.round(point, rounding.nearest(point)));
    }
}
