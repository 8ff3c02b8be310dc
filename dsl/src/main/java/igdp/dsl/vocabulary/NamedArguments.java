package igdp.dsl.vocabulary;

import igdp.ModelException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named arguments of one call. One that is null counts as absent only where the word says so. */
public final class NamedArguments {
    private final Map<?, ?> values;

    public NamedArguments(String word, List<String> allowed, Map<?, ?> values) {
        this.values = values;
        for (Object key : values.keySet()) {
            if (!(key instanceof String name) || !allowed.contains(name)) {
                throw new ModelException(
                        word + " has no option " + key + ".",
                        ForeignNames.option(word, String.valueOf(key), allowed)
                                        .map(advice -> advice + " ")
                                        .orElseGet(() -> NearMiss.question(String.valueOf(key), allowed))
                                + "Its options are "
                                + String.join(", ", allowed) + ".");
            }
        }
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public @Nullable Object value(String name) {
        return values.get(name);
    }

    public boolean flag(String name, boolean absent) {
        if (!has(name)) {
            return absent;
        }
        if (value(name) instanceof Boolean flag) {
            return flag;
        }
        throw mismatch(name, "true or false");
    }

    public @Nullable String text(String name) {
        Object value = value(name);
        if (value == null || value instanceof CharSequence) {
            return value == null ? null : value.toString();
        }
        throw mismatch(name, "text in quotes");
    }

    public double number(String name) {
        if (value(name) instanceof Number number) {
            return number.doubleValue();
        }
        throw mismatch(name, "a number");
    }

    public int wholeNumber(String name) {
        return Values.wholeNumber(value(name), name + ":");
    }

    public @Nullable Double numberOrNull(String name) {
        return value(name) == null ? null : number(name);
    }

    public @Nullable Integer wholeNumberOrNull(String name) {
        return value(name) == null ? null : wholeNumber(name);
    }

    public ModelException mismatch(String name, String wanted) {
        boolean series = wanted.contains("parameter function") && Misfits.isData(value(name));
        return new ModelException(
                name + ": cannot be " + Values.describe(value(name)) + ".",
                "Give " + wanted + "." + (series ? " " + Misfits.SERIES : ""));
    }
}
