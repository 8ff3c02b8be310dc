package igdp.bound.cells;

import igdp.chain.Move;
import igdp.chain.StepImage;
import igdp.program.Ints;
import org.jspecify.annotations.Nullable;

/**
 * One stage of the way forward: from the cells before it to the pieces after it that a path can reach which costs less
 * than a cutoff. An earlier round's planes below the cost to come rule out the rest, and their slopes keep what is lost
 * on each box to the second order.
 */
final class Advance {
    final Planes pieces;

    private final Layer before;
    private final Crossings ways;
    private final @Nullable Layer known;
    private final double cutoff;
    private final Ints near = new Ints();
    private final double[] slopes;
    private final double[] prices;
    private final double[] least;
    private final double[] most;
    private final double[] hullLeast;
    private final double[] hullMost;

    /**
     * Goes through the stage.
     *
     * @param known the cells after it with their cost to come; or null, and that cost is then left out of the cutoff
     */
    Advance(Layer before, Crossings ways, @Nullable Layer known, double cutoff) {
        this.before = before;
        this.ways = ways;
        this.known = known;
        this.cutoff = cutoff;
        pieces = new Planes(ways.least.length);
        slopes = new double[before.dimension];
        prices = new double[pieces.dimension];
        least = prices.clone();
        most = prices.clone();
        hullLeast = prices.clone();
        hullMost = prices.clone();
        ways.forEach(this::addPiece);
    }

    private void addPiece(int cell, Move move, StepImage image) {
        if (known != null) {
            known.touched(move.next, ways.least, ways.most, near, prices);
        }
        double height = before.height[cell]
                + move.cost
                + image.planeBelow(prices, 0, slopes)
                + before.least(cell, -1, slopes, 0, image.lower, image.upper);
        height = Double.isNaN(height) ? Double.NEGATIVE_INFINITY : height;
        if (known == null && height < cutoff) {
            pieces.add(move.next, ways.least, ways.most, height, prices, 0);
        } else if (known != null && encloseUseful(known, height)) {
            pieces.add(move.next, hullLeast, hullMost, height, prices, 0);
        }
    }

    /** Finds the box around the parts of a crossing from which the cutoff can be beaten. False if there are none. */
    private boolean encloseUseful(Layer after, double height) {
        boolean any = false;
        for (int i = 0; i < near.size(); i++) {
            after.clip(near.get(i), ways.least, ways.most, least, most);
            if (!(height + after.height[near.get(i)] + after.least(near.get(i), 1, prices, 0, least, most) >= cutoff)) {
                for (int state = 0; state < least.length; state++) {
                    hullLeast[state] = any ? Math.min(least[state], hullLeast[state]) : least[state];
                    hullMost[state] = any ? Math.max(most[state], hullMost[state]) : most[state];
                }
                any = true;
            }
        }
        return any;
    }
}
