package igdp.algorithm;

import igdp.program.Tolerances;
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
        return objective == null || bound == null ? null : gap(Math.abs(objective - bound), objective);
    }

    static double gap(double distance, double objective) {
        return distance <= Tolerances.ABSOLUTE_GAP
                ? 0
                : distance / Math.max(Math.abs(objective), Tolerances.ABSOLUTE_GAP);
    }
}
