package igdp.decomposition.blocks;

import igdp.reformulation.Batches;
import igdp.reformulation.Effort;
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

    /** The answer to each task, which is made when it is needed and on any thread; null for those that the effort did not reach. */
    List<@Nullable BlockAnswer> solve(int count, IntFunction<BlockTask> tasks, Effort effort);
}
