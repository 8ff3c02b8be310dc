package igdp.heuristic;

import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves the hull relaxation locally, chooses a disjunct at each support by several rules, and solves with those fixed. If the nearest disjuncts leave no solution, it dives or pumps. */
public final class HullRounding implements Step {

    public HullRounding() {}

    @Override
    public String name() {
        return "rounding the hull";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {

        return problem.fitForManyChoices(request);
    }

    /** On a large model it starts from a cheaper relaxation's point, which some other step may round first. */
    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        boolean large = findings.gdp.program().columnCount() > Thresholds.MOST_COLUMNS_TO_RELAX_FIRST;
        return large && exchange.relaxedPoint() == null ? null : this;
    }

    @Override
    public void run(Context context) {
        context.budget.begin("rounding a relaxation");
        HullRelaxation hull = new HullRelaxation(context);
        double[] near = context.exchange.relaxedPoint();
        double[] point = hull.solve(
                hull.program,
                near == null
                        ? context.gdp.columns().start(hull.program.columnCount())
                        : hull.transcription.completed(near));
        if (point == null || !context.isOpen()) {
            return;
        }
        Rounding rounding = new Rounding(context);
        ModeTrials trials = new ModeTrials(context, false);
        if (hull.program.columnCount() <= Thresholds.MOST_COLUMNS_TO_DIVE) {
            new Dive(context, hull, rounding, trials).run(point);
        } else {
            double[] rounded = rounding.round(point, rounding.nearest(point));
            if (rounded != null && !trials.attempt(rounded)) {
                new FeasibilityPump(context, hull, rounding, trials).run(point, rounded);
            }
        }
        for (Rounding.Rule rule : List.of(rounding.largest(point), rounding.summedUp(point))) {
            if (context.isOpen()) {
                trials.attempt(rounding.round(point, rule));
            }
        }
    }
}
