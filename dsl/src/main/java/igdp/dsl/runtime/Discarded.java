package igdp.dsl.runtime;

import igdp.ModelException;
import igdp.dsl.vocabulary.Comparison;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.model.Logical;
import igdp.model.Named;
import igdp.model.Proposition;
import org.jspecify.annotations.Nullable;

/**
 * Refuses to drop a value that was surely meant for the model. How sure depends on the statement: a method may be
 * called for its effects and happen to return an expression, while {@code x + y} can have no other purpose.
 */
public final class Discarded {
    private Discarded() {}

    /** The value of an operator or a name. */
    public static @Nullable Object value(@Nullable Object value) {
        if (value instanceof Expression) {
            throw new ModelException(
                    "This line computes " + Values.shortened(value) + " and does nothing with it.",
                    "Assign it to a name, or use it in constraint or minimize.");
        }
        if (value instanceof Logical) {
            throw unstated(value);
        }
        return callResult(value);
    }

    public static @Nullable Object wordResult(@Nullable Object value) {
        return value instanceof Named ? value : value(value);
    }

    public static @Nullable Object callResult(@Nullable Object value) {
        if (value instanceof Comparison || (value instanceof Proposition && !(value instanceof Logical))) {
            throw unstated(value);
        }
        return value;
    }

    /** A list that the statement has just made. */
    public static @Nullable Object elements(@Nullable Object list) {
        if (list instanceof Iterable<?> made) {
            made.forEach(element -> elements(callResult(element)));
        }
        return list;
    }

    /** The last statement of a script, whose value its caller may want to show. */
    public static @Nullable Object last(@Nullable Object value) {
        return value instanceof Logical logical && logical.isComplement() ? value(value) : callResult(value);
    }

    private static ModelException unstated(Object value) {
        String text = Values.shortened(value);
        return new ModelException(
                "T" + Values.describe(value).substring(1) + " is computed and then dropped, so the model lacks it.",
                "Put constraint before it: constraint " + text);
    }
}
