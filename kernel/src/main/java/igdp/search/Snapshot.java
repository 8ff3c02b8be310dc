package igdp.search;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The best objective and the best bound at one moment, in the model's own sense and units. */
public record Snapshot(
        double seconds,
        @Nullable Double objective,
        @Nullable Double bound) implements Serializable {}
