package igdp.heuristic.switched;

import igdp.chain.Move;
import java.util.List;

/** A move and an action at each stage, with what they cost and by how much they miss the bounds and rows. */
record Path<A extends Action>(List<Move> moves, List<A> actions, double cost, double missed) {}
