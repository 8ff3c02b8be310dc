package igdp.reformulation;

import igdp.solver.Monitor;
import java.util.function.BooleanSupplier;

/**
 * What a reformulation may spend.
 *
 * @param plain whether to do as the method was published, with no shortcuts
 * @param exhausted turns true when it should stop refining and finish with what it has
 */
public record Effort(boolean plain, int threads, BooleanSupplier exhausted, Watcher watcher) {
    /** Is told, on any thread, how many of a phase's steps are done. A total of 0 is not known. */
    @FunctionalInterface
    public interface Watcher {
        void advanced(String phase, int done, int total);
    }

    /** Effort that nobody watches. */
    public Effort(boolean plain, int threads, BooleanSupplier exhausted) {
        this(plain, threads, exhausted, (phase, done, total) -> {});
    }

    public boolean isExhausted() {
        return exhausted.getAsBoolean();
    }

    /** Stops a solver when the effort is exhausted. */
    public Monitor monitor() {
        return new Monitor() {
            @Override
            public boolean shouldStop() {
                return isExhausted();
            }
        };
    }
}
