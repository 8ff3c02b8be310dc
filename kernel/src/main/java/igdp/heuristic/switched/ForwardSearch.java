package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;

/**
 * Simulates many schedules forward in time, and merges those whose states come near each other. Each search is four
 * times as wide as the last.
 */
public final class ForwardSearch implements Step {
    private static final int FIRST_WIDTH = 64;

    public ForwardSearch() {}

    @Override
    public String name() {
        return "forward search";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.fitForChain(
                request,
                chain -> chain.freedom == Chain.Freedom.NONE
                        || chain.mostStates() <= Thresholds.MOST_STATES_WITHOUT_GUIDE);
    }

    @Override
    public void run(Context context) {
        Chain chain = context.problem.chain();
        if (chain == null) {
            return;
        }
        context.budget.begin("searching forward");
        Passes passes = new Passes(chain, context);
        Guide plain = new Guide(chain, context.gdp.typicalPoint(), null);
        int stride = Math.max(1, chain.length() / Thresholds.MOST_UNGUIDED_DECISIONS);
        passes.widen(chain.freedom == Chain.Freedom.NONE ? FIRST_WIDTH : 4 * FIRST_WIDTH, width -> {
            passes.run(plain, Way.BROAD, width, stride);
            if (stride > 1 && context.findings.best() == null) {
                passes.run(plain, Way.BROAD, width, 1);
            }
            for (Way way : Way.NEAR_SOLUTION) {
                Guide best = passes.guideOfBest();
                if (best != null) {
                    passes.run(best, way, width, 1);
                }
            }
        });
    }
}
