package igdp.heuristic.switched;

import igdp.chain.Mode;
import igdp.chain.Move;
import java.util.List;

/** What a {@link Beam} simulates. */
interface Motion<A extends Action> {
    int statesAfter(int stage);

    /** The ways through a stage in a mode. Their places mean the same at each stage. */
    List<A> actions(Mode mode);

    /** What a move costs by itself. */
    default double costOf(Move move) {
        return move.cost;
    }

    /** Adds to each label's merit an estimate of what its states will cost after a stage, up to a constant. */
    default void addOutlook(int stage, Labels labels) {}

    /** The most that a useful path can have cost by the end of a stage. */
    default double mostCost(int stage) {
        return Double.POSITIVE_INFINITY;
    }
}
