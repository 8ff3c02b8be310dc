package igdp.decomposition.blocks;

import igdp.cluster.ClusterBatches;
import igdp.cluster.Routine;
import igdp.reformulation.Batches;
import igdp.reformulation.Effort;
import igdp.search.Request;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Solves many blocks at once. */
@FunctionalInterface
public interface BlockExecutor {
    /** Runs blocks on the threads that the effort allows. */
    BlockExecutor THREADS = (count, tasks, effort) -> Batches.run(
            count,
            count / 32 + 1,
            effort,
            (index, session) -> BlockSolver.solve(tasks.apply(index), session, effort.monitor()));

    /** The request's cluster, for rounds of more blocks than this machine could begin at once, or else threads. */
    static BlockExecutor of(Request request) {
        ClusterBatches cluster = request.cluster();
        return (count, tasks, effort) -> cluster != null && cluster.suits(count, effort)
                ? cluster.run(count, tasks, new Solving(), effort)
                : THREADS.solve(count, tasks, effort);
    }

    /**
     * The answer to each task; null for those that the effort did not reach. A task is made when it is needed and on any
     * thread, and is made again if a cluster has lost it.
     */
    List<@Nullable BlockAnswer> solve(int count, IntFunction<BlockTask> tasks, Effort effort);

    /** What a cluster's executors do with a block. */
    record Solving() implements Routine<BlockTask, BlockAnswer> {
        @Override
        public BlockAnswer solve(BlockTask task, LinearSession session, Monitor monitor) {
            return BlockSolver.solve(task, session, monitor);
        }
    }
}
