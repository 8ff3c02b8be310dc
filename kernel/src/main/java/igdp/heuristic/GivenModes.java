package igdp.heuristic;

import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import java.util.Arrays;

/** Tries the schedule that the user gave as a start, or the nearest that the logic allows. */
public final class GivenModes implements Step {
    public GivenModes() {}

    @Override
    public String name() {
        return "the given start";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        boolean given = problem.gdp.grid().isContinued()
                || problem.gdp.model().logicals().stream()
                        .anyMatch(logical -> logical.variable().start() != null);
        return given && problem.freeIntegers > 0 ? Fit.SUITED : Fit.NONE;
    }

    @Override
    public void run(Context context) {
        context.budget.begin("trying the given start");
        double[] point = context.gdp.typicalPoint();
        double[] given = context.gdp.columns().start(point.length);
        if (given != null) {
            if (Arrays.stream(given).noneMatch(Double::isNaN)) {
                context.findings.offer(context.gdp.program().snapped(given));
            }
            Rounding rounding = new Rounding(context);
            new ModeTrials(context, true).attempt(rounding.round(point, rounding.following(given, point)));
        }
    }
}
