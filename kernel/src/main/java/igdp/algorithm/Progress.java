package igdp.algorithm;

import igdp.program.Tolerances;
import igdp.search.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * The state of a solve at a moment when it improved.
 *
 * @param seconds the time since the call began
 * @param objective the best checked objective so far, or null
 * @param bound the best proven bound so far, or null
 */
public record Progress(
        double seconds,
        @Nullable Double objective,
        @Nullable Double bound) {
    /** As {@link Result#gap}. */
    public @Nullable Double gap() {
        if (objective == null || bound == null) {
            return null;
        }
        return Math.abs(objective - bound) / (objective == 0 ? Tolerances.ABSOLUTE_GAP : Math.abs(objective));
    }

    static Progress of(Snapshot state) {
        return new Progress(state.seconds(), state.objective(), state.bound());
    }
}
