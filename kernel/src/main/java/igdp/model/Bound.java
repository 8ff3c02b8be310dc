package igdp.model;

import igdp.Internal;
import igdp.expression.Expression;
import org.jspecify.annotations.Nullable;

/** One of the limits that a variable has by declaration or by being fixed. */
@Internal
public record Bound(Variable variable, Side side) {
    /** Which limit. */
    public enum Side {
        LOWER,
        UPPER,
        FIXED
    }

    /** Its value, or null if the variable has no such limit. */
    public @Nullable Expression value() {
        return switch (side) {
            case LOWER -> variable.lower();
            case UPPER -> variable.upper();
            case FIXED -> variable.fixed();
        };
    }
}
