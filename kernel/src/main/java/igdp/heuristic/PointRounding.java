package igdp.heuristic;

import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import org.jspecify.annotations.Nullable;

/** Takes the disjuncts nearest to the latest relaxed point that another step has left, such as that of a node in SCIP's tree. */
public final class PointRounding implements Step {

    public PointRounding() {}

    @Override
    public String name() {
        return "rounding relaxed points";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.fitForManyChoices(request);
    }

    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return exchange.relaxedPoint();
    }

    @Override
    public void run(Context context) {
        double[] point = context.exchange.relaxedPoint();
        if (point != null) {
            Rounding rounding = new Rounding(context);
            new ModeTrials(context, false).attempt(rounding.round(point, rounding.nearest(point)));
        }
    }
}
