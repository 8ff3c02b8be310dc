package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.search.Context;

/** Makes a solution from the point of another grid, by following its modes along the chain. */
public final class Carrying {
    private static final int WIDTH = 16;

    private Carrying() {}

    /** Rounds the point within the logic, simulates it, and mends or solves what is left. False if that gives no solution. */
    public static boolean of(Context context, Chain chain, double[] point) {
        return Double.isFinite(new Passes(chain, context).round(Guide.of(chain, point, null), WIDTH));
    }
}
