package igdp.heuristic.switched;

import java.util.List;

/**
 * How a forward search weighs breadth against its guide.
 *
 * @param greed see {@link Thinning}
 * @param pull what the states' distance from the guide's counts beside the cost, each measured by its spread
 * @param reach how far the controls' levels lie from the guide's, as a share of their ranges
 */
record Way(double greed, double pull, double reach) {

    /** Plain dynamic programming, with controls across their ranges. It is the best way where states are few. */
    static final Way BROAD = new Way(1, 0, 0.5);

    /** The ways along a relaxation. The more states there are, the more greed it takes. */
    static final List<Way> ALONG_RELAXATION =
            List.of(new Way(4, 0.3, 0.15), new Way(1, 0, 0.3), new Way(4, 3, 0.05), new Way(2, 0, 0.15));

    /** The ways near a solution, whose prices hold only while a path stays near it. */
    static final List<Way> NEAR_SOLUTION = List.of(new Way(1.5, 0.3, 0.1), new Way(1.5, 3, 0.03), new Way(1, 0.3, 0.3));
}
