package igdp.dsl.runtime;

import igdp.ModelException;
import igdp.dsl.state.Names;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.vocabulary.Values;
import igdp.model.Logical;
import igdp.model.Named;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What compiled assignments call. Each method hands back the value that is being assigned. */
public final class Assigned {
    private Assigned() {}

    public static int mark(Class<?> owner) {
        return ScriptContext.of(owner).names().mark();
    }

    /** {@code base[key][key] = value}. */
    public static @Nullable Object to(
            Class<?> owner, int mark, @Nullable Object value, String base, @Nullable List<?> keys) {
        ScriptContext.of(owner).names().assign(mark, value, base, keys);
        return value;
    }

    /** {@code (a, b) = values}. */
    public static @Nullable Object each(Class<?> owner, int mark, @Nullable Object values, List<String> names) {
        if (values instanceof List<?> list) {
            for (int i = 0; i < Math.min(list.size(), names.size()); i++) {
                to(owner, mark, list.get(i), names.get(i), null);
            }
        }
        return values;
    }

    /** {@code list << value}. */
    public static @Nullable Object appended(
            Class<?> owner,
            int mark,
            @Nullable Object value,
            String base,
            @Nullable List<?> keys,
            @Nullable Object target) {
        if (target instanceof List<?> list && mark < mark(owner)) {
            List<@Nullable Object> path = new ArrayList<>();
            if (keys != null) {
                path.addAll(keys);
            }
            path.add(list.size());
            to(owner, mark, value, base, path);
        }
        return value;
    }

    public static @Nullable Object bound(Class<?> owner, String name) {
        return ScriptContext.of(owner).binding().getVariables().get(name);
    }

    /** Refuses {@code disjunct(Y) { P = 0 }}, which would forget the variable P instead of constraining it. */
    public static @Nullable Object inBlock(
            @Nullable Object value, @Nullable Object old, String base, @Nullable List<?> keys) {
        if ((old instanceof Variable || old instanceof Logical)
                && !(value instanceof Named)
                && value != null
                && ((Named) old).name().equals(Names.label(base, keys))) {
            throw new ModelException(
                    "A single = replaces " + Values.describe(old) + " in the script; it does not constrain it.",
                    "Write constraint " + old + " == " + Values.shortened(value) + ".");
        }
        return value;
    }
}
