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

    /** A search with prices copes with a few times more decisions than one without. */
    private static final int LEAST_GUIDED_STRIDE = 4;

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
        return problem.isSimulation(request)
                ? Fit.SUITED
                : problem.fitForChain(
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
        Guide plain = Guide.of(chain, context.gdp.typicalPoint(), null);
        passes.widen(chain.freedom == Chain.Freedom.NONE ? FIRST_WIDTH : 4 * FIRST_WIDTH, width -> {
            passes.run(plain, Way.BROAD, width, passes.stride);
            if (passes.stride > 1 && context.findings.best() == null) {
                passes.run(plain, Way.BROAD, width, 1);
            }
            int coarse = passes.stride < LEAST_GUIDED_STRIDE ? 1 : passes.stride;
            Way.NEAR_SOLUTION.forEach(way -> passes.runNearBest(way, width, coarse));
            for (int held = coarse, finer = 0; held > 1; finer++) {
                held = (held + 2) / 4;
                passes.runNearBest(Way.NEAR_SOLUTION.get(finer % 2), width, held);
            }
        });
    }
}
