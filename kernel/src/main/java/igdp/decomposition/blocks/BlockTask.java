package igdp.decomposition.blocks;

import igdp.program.Program;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One block to solve: a linear program without guards, in arrays, so that any executor can take it. */
public final class BlockTask implements Serializable {
    private static final long serialVersionUID = 1L;

    public final Program program;
    public final Goal goal;

    /** By how much a solution may be above the bound, in the objective's own units. */
    public final double slack;

    /** A solution to improve on, or null. */
    public final double @Nullable [] start;

    /** For each column its node in time, from 0, or -1 if it has none; null if the block is too short to go along it. */
    final int @Nullable [] nodes;

    /** An optimum of the relaxation if one is known, or null. */
    final double @Nullable [] relaxed;

    /** How much is wanted of a block. */
    public enum Goal {
        /** The continuous relaxation, with its multipliers. */
        RELAXATION,
        /** A good solution soon: one near the relaxation or, if there is a start, the best within some dozens of nodes. */
        SOLUTION,
        /** What some hundreds of linear programs find. */
        QUICK_SOLUTION,
        /** A solution and a bound within the slack of each other, as far as some hundreds of nodes get. */
        OPTIMUM,
        /** A bound within the slack of the start, as far as cuts at the root get. */
        ROOT_BOUND,
        /** The same, as far as some hundreds of nodes get. */
        BOUND
    }

    public BlockTask(Program program, Goal goal, double slack, double @Nullable [] start) {
        this(program, goal, slack, start, null, null);
    }

    private BlockTask(
            Program program,
            Goal goal,
            double slack,
            double @Nullable [] start,
            int @Nullable [] nodes,
            double @Nullable [] relaxed) {
        this.nodes = nodes;
        this.relaxed = relaxed;
        this.program = program;
        this.goal = goal;
        this.slack = slack;
        this.start = start;
    }

    BlockTask(Program program, Goal goal, double slack) {
        this(program, goal, slack, null);
    }

    BlockTask along(int[] ownNodes) {
        return new BlockTask(program, goal, slack, start, ownNodes, relaxed);
    }

    BlockTask from(double[] ownRelaxed) {
        return new BlockTask(program, goal, slack, start, nodes, ownRelaxed);
    }
}
