package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the integers of a long block whole in the order of time (relax and fix). Each step looks ahead on the relaxation, to
 * where it meets the relaxed point again. So the point stays one of the relaxation throughout, and a store keeps to its
 * plan for the season, though no state has to be met exactly by whole integers.
 */
final class Rolling {
    /** The nodes whose integers one step settles. */
    static final int STEP = 16;

    /** The nodes that it searches, and those that it looks at. */
    private static final int SEARCHED = STEP + 4;

    private static final int SEEN = 48;

    /** With many rows at each node, the time of a step grows faster than what it looks at. */
    private static final int SEEN_IF_WIDE = 32;

    private static final int SOLVES_TO_IMPROVE = 30;
    private static final int SOLVES_TO_FIRST = 300;

    /** A step that fails goes back one more, and looks twice as far, this many times. */
    private static final int MOST_RETREATS = 3;

    private static final double WHOLE = 1e-9;

    private final Places places;
    private final double[] costs;
    private final double[] point;
    private final double slack;
    private final LinearSession session;
    private final Monitor monitor;

    /**
     * Prepares to go along a task's nodes.
     *
     * @param costs with any spanning rows priced into them
     * @param relaxed a point of the relaxation, at which the columns that all nodes share are held
     */
    Rolling(Places places, double[] costs, double[] relaxed, double slack, LinearSession session, Monitor monitor) {
        this.places = places;
        this.costs = costs;
        this.slack = slack;
        this.session = session;
        this.monitor = monitor;
        point = relaxed.clone();
    }

    /** A solution, or null. */
    double @Nullable [] solution() {
        int seen = Math.max(places.isWide() ? SEEN_IF_WIDE : SEEN, 2 * Math.min(places.reach, SEEN));
        for (int from = 0; from < places.count; from += STEP) {
            int retreats = 0;
            while ((retreats > 0 || !isWhole(from))
                    && !settle(from - retreats * STEP, from + SEARCHED, from + (seen << retreats))) {
                if (++retreats > MOST_RETREATS || monitor.shouldStop()) {
                    return null;
                }
            }
        }
        return point;
    }

    /** Whether a step's integers are whole already, as the look ahead of the step before often leaves them. */
    private boolean isWhole(int from) {
        return IntStream.of(places.nodes(from, from + STEP))
                .flatMap(node -> IntStream.of(places.columnsAt(node)))
                .allMatch(column ->
                        !places.program.integer[column] || Math.abs(point[column] - Math.rint(point[column])) < WHOLE);
    }

    private boolean settle(int from, int searched, int to) {
        Block block = Block.held(places, places.nodes(from, to), point)
                .sharingOut(point, number -> places.program.rows.value(places.spanning[number], point), any -> 1);
        Program program = block.program(column -> costs[column], node -> node < searched);
        WarmTree tree = new WarmTree(program, null, session, false);
        tree.search(slack * STEP / places.count, SOLVES_TO_IMPROVE, SOLVES_TO_FIRST, monitor);
        double[] found = tree.best;
        return found != null && block.numbering().copy(program.snapped(found), point);
    }
}
