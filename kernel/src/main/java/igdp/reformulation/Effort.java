package igdp.reformulation;

import igdp.solver.Monitor;
import java.util.function.BooleanSupplier;

/**
 * What a reformulation may spend.
 *
 * @param plain whether to do as the method was published, with no shortcuts
 * @param exhausted turns true when it should stop refining and finish with what it has
 */
public record Effort(boolean plain, int threads, BooleanSupplier exhausted) {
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
