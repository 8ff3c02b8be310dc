package igdp.algorithm;

import igdp.ModelException;
import igdp.method.Attempt;
import igdp.model.FiniteParameter;
import igdp.model.Model;
import igdp.model.SweepPoint;
import igdp.search.Budget;
import igdp.transcription.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves the points of one sweep on threads, each of which takes the next point that is left. No point starts from
 * another's solution or work, so its answer does not depend on which thread came to it.
 */
final class SweepRun {
    private static final String PHASE = "sweeping";

    private final Model model;
    private final Options options;
    private final List<Task> tasks;
    private final int cores;
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();
    private int done;
    private volatile boolean interrupted;

    /** What is no failure of one point, such as a missing class or a listener's fault. It ends the sweep. */
    private volatile @Nullable Throwable fatal;

    SweepRun(Model model, List<Map<FiniteParameter, Double>> points, Options options) {
        this.model = model;
        this.options = options;
        tasks = points.stream().map(Task::new).toList();
        cores = options.request().cores();
    }

    /** The results of the points that were begun, in order. */
    List<Result> results(Function<Throwable, ModelException> explaining) {
        // A timeline's statements are worked out at their first use, and every thread must get the same ones.
        model.parts();
        options.activityListener.accept(new Activity(PHASE, 0, tasks.size()));
        int threads = Math.min(cores, tasks.size());
        solve(tasks, threads);
        if (threads > 1) {
            // The memory may have gone to the points beside it.
            solve(tasks.stream().filter(Task::lackedMemory).toList(), 1);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (fatal instanceof Error error) {
            throw error;
        }
        if (fatal instanceof RuntimeException fault) {
            throw fault;
        }
        return tasks.stream()
                .takeWhile(Task::hasEnded)
                .map(task -> task.row(explaining))
                .toList();
    }

    private void solve(List<Task> due, int threadCount) {
        interrupted |= Thread.interrupted();
        AtomicInteger next = new AtomicInteger();
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < Math.min(threadCount, due.size()); i++) {
            Options own = unwatched(cores / threadCount + (i < cores % threadCount ? 1 : 0));
            Thread thread = new Thread(() -> work(due, next, own), "igdp sweep");
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException stop) {
                    interrupted = true;
                    threads.forEach(Thread::interrupt);
                }
            }
        }
    }

    /** The objectives and phases of several solves at once would tell a listener nothing. */
    private Options unwatched(int threads) {
        return options.withThreads(threads)
                .withListener(progress -> {})
                .withActivityListener(activity -> {})
                .withWarningListener(warning -> {
                    if (warnings.add(warning)) {
                        options.warningListener.accept(warning);
                    }
                });
    }

    private void work(List<Task> due, AtomicInteger next, Options own) {
        try {
            while (!interrupted && fatal == null && !options.interruption.isRequested()) {
                int index = next.getAndIncrement();
                if (index >= due.size()) {
                    return;
                }
                Task task = due.get(index);
                boolean repeated = task.hasEnded();
                task.solve(own);
                if (!repeated) {
                    countOne();
                }
            }
        } catch (RuntimeException | Error failure) {
            fatal = failure;
        }
    }

    private synchronized void countOne() {
        done++;
        try {
            options.activityListener.accept(new Activity(PHASE, done, tasks.size()));
        } catch (OutOfMemoryError exhausted) {
            // The point that took the memory meets the same want, and its row says so.
        }
    }

    /** One point and its outcome. */
    private final class Task {
        private final Map<FiniteParameter, Double> point;
        private @Nullable Result result;
        private @Nullable Throwable failure;
        private double seconds;

        Task(Map<FiniteParameter, Double> point) {
            this.point = point;
        }

        void solve(Options own) {
            long start = System.nanoTime();
            try {
                result = new SweepPoint(model, point).during(() -> solved(own));
            } catch (Exception | AssertionError | VirtualMachineError thrown) {
                failure = thrown;
                seconds = (System.nanoTime() - start) / 1e9;
            }
        }

        private Result solved(Options own) {
            Budget budget = new Budget(own.request());
            Grid grid = own.gridFor(model);
            Attempt attempt = Attempt.of(model, grid, own.method.strategy, budget, false);
            return attempt == null
                    ? new Result(model, own.method, grid, Attempt.whyNone(budget), budget.seconds(), false, point)
                    : new Result(attempt.solved().concluded(), own.method, false, point);
        }

        /** Groovy wraps what a closure throws. */
        boolean lackedMemory() {
            return failure != null
                    && (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError);
        }

        boolean hasEnded() {
            return result != null || failure != null;
        }

        Result row(Function<Throwable, ModelException> explaining) {
            if (result != null) {
                return result;
            }
            String reason = explaining.apply(Objects.requireNonNull(failure)).getMessage();
            return new Result(model, options.method, null, String.valueOf(reason), seconds, false, point);
        }
    }

    /** Words a failure for a caller that has no script to point into. */
    static ModelException explained(Throwable failure) {
        if (failure instanceof ModelException known) {
            return known;
        }
        return failure instanceof OutOfMemoryError
                ? new ModelException("Java has run out of memory.", "Use fewer supports, or allow more with -Xmx.")
                : new ModelException("The solve failed with " + failure + ".", "");
    }
}
