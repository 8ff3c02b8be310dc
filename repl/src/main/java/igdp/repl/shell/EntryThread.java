package igdp.repl.shell;

import igdp.dsl.state.ScriptContext;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Runs one entry on a thread of its own, so that the REPL can go on without it. An entry that is stopped inside a call
 * which takes no notice is left to end by itself, and can change nothing when it does.
 */
final class EntryThread<T> {
    /** Thrown in place of the value of an entry that was stopped. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final boolean stillRuns;

        Stopped(boolean stillRuns) {
            super(null, null, false, false);
            this.stillRuns = stillRuns;
        }
    }

    private static final int PATIENCE_MILLISECONDS = 1200;

    private final ScriptContext context;
    private final CompletableFuture<T> outcome = new CompletableFuture<>();
    private final Thread thread;

    EntryThread(ScriptContext context, Supplier<T> work) {
        this.context = context;
        thread = new Thread(() -> attempt(work), "igdp entry");
        thread.setDaemon(true);
    }

    /** Starts the work and waits for it. It throws what the work throws. */
    T run() {
        thread.start();
        try {
            return outcome.join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    /** May be called from any thread. */
    void stop() {
        context.stop(thread);
        thread.interrupt();
        CompletableFuture.delayedExecutor(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> outcome.completeExceptionally(new Stopped(true)));
    }

    private void attempt(Supplier<T> work) {
        try {
            T value = work.get();
            if (context.isStopped()) {
                throw new CancellationException();
            }
            outcome.complete(value);
        } catch (RuntimeException | Error failure) {
            outcome.completeExceptionally(new CompletionException(context.isStopped() ? new Stopped(false) : failure));
        }
    }
}
