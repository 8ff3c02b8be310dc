package igdp.dsl.runtime;

import groovy.lang.Closure;
import groovy.lang.Range;
import igdp.ModelException;
import igdp.dsl.vocabulary.Values;
import java.util.Collection;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/** Guards Groovy's {@code min}, {@code max}, {@code sort} and {@code average} on lists. */
public final class Reductions {
    private Reductions() {}

    /** Refuses a group of expressions, which Groovy would order by their hash codes. */
    public static @Nullable Object orderable(String method, @Nullable Object group) {
        if ((group instanceof Collection || group instanceof Object[]) && !(group instanceof Range)) {
            Values.elements(group).forEach(element -> requireOrdered(method, element));
        }
        return group;
    }

    public static Closure<Object> orderingKey(String method, Closure<?> key) {
        return new CheckedKey(method, key);
    }

    public static @Nullable Object average(@Nullable Object group) throws Throwable {
        if (group instanceof Collection || (group != null && group.getClass().isArray())) {
            List<?> elements = Values.elements(group);
            if (!elements.isEmpty() && elements.stream().allMatch(e -> e instanceof Number || Values.isSymbolic(e))) {
                Object total = 0;
                for (Object element : elements) {
                    total = Arithmetic.plus(total, element);
                }
                return Arithmetic.divide(total, elements.size());
            }
        }
        return ScriptBytecodeAdapter.invokeMethod0(Reductions.class, group, "average");
    }

    private static void requireOrdered(String method, @Nullable Object value) {
        if (Values.isSymbolic(value)) {
            throw new ModelException(
                    "A list's " + method + "() cannot order " + Values.describe(value) + ", which has no value yet.",
                    method.length() == 3
                            ? "Write " + method + "(list) for an expression of the model."
                            : "Sort by something known, or sort result.value(list) after solving.");
        }
    }

    private static final class CheckedKey extends Closure<Object> {
        private static final long serialVersionUID = 1L;

        private final String method;
        private final Closure<?> key;

        CheckedKey(String method, Closure<?> key) {
            super(key.getOwner(), key.getThisObject());
            this.method = method;
            this.key = key;
            maximumNumberOfParameters = key.getMaximumNumberOfParameters();
            parameterTypes = key.getParameterTypes();
        }

        @Override
        public @Nullable Object call(Object... arguments) {
            Object value = key.call(arguments);
            requireOrdered(method, value);
            return value;
        }
    }
}
