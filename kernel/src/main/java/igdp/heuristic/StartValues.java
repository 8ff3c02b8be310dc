package igdp.heuristic;

import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;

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
        return problem.isNonlinearWithChoices()
                        && problem.gdp.model().variables().stream().anyMatch(variable -> variable.start() != null)
                ? Fit.SUITED
                : Fit.NONE;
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
