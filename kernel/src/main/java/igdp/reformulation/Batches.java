package igdp.reformulation;

import igdp.solver.LinearSession;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs many small solves on several threads. Threads take whole batches, each with a fresh session that warm-starts one
 * linear program from the last, so the answers do not depend on how many threads there are.
 */
public final class Batches {
    private static final int QUICK_PER_BATCH = 128;

    private Batches() {}

    /**
     * The answer to each of {@code count} tasks; null for those that the effort did not reach.
     *
     * @param quick whether a task is so short that it shares a batch with its neighbours
     */
    public static <T> List<@Nullable T> run(
            int count, IntPredicate quick, Effort effort, BiFunction<Integer, LinearSession, T> task) {
        List<Integer> starts = new ArrayList<>();
        for (int i = 0, load = QUICK_PER_BATCH; i < count; i++) {
            if (load >= QUICK_PER_BATCH) {
                starts.add(i);
                load = 0;
            }
            load += quick.test(i) ? 1 : QUICK_PER_BATCH;
        }
        starts.add(count);
        return run(starts, effort, task);
    }

    /** The same with this many tasks in each batch. */
    public static <T> List<@Nullable T> run(
            int count, int perBatch, Effort effort, BiFunction<Integer, LinearSession, T> task) {
        return run(
                IntStream.concat(IntStream.iterate(0, i -> i < count, i -> i + perBatch), IntStream.of(count))
                        .boxed()
                        .toList(),
                effort,
                task);
    }

    private static <T> List<@Nullable T> run(
            List<Integer> starts, Effort effort, BiFunction<Integer, LinearSession, T> task) {
        int count = starts.get(starts.size() - 1);
        List<@Nullable T> answers = new ArrayList<>(Collections.nCopies(count, null));
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            for (int batch = next.getAndIncrement();
                    batch < starts.size() - 1 && !effort.isExhausted();
                    batch = next.getAndIncrement()) {
                try (LinearSession session = new LinearSession()) {
                    for (int i = starts.get(batch); i < starts.get(batch + 1) && !effort.isExhausted(); i++) {
                        answers.set(i, task.apply(i, session));
                    }
                }
            }
        };
        List<CompletableFuture<Void>> workers = new ArrayList<>();
        for (int i = 1; i < Math.min(effort.threads(), starts.size() - 1); i++) {
            workers.add(CompletableFuture.runAsync(work, job -> new Thread(job, "igdp-subproblems").start()));
        }
        work.run();
        try {
            workers.forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return answers;
    }
}
