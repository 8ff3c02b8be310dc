package igdp.dsl.state;

import groovy.lang.Range;
import igdp.dsl.vocabulary.Values;
import igdp.model.Named;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names declared objects after what they are assigned to. The outermost assignment that was under way when an object
 * was made has the last word: {@code a = tank()} overrides the {@code def level} inside {@code tank}, and a later
 * {@code b = a} changes nothing.
 */
public final class Names {
    /** Bounds the walk into nested lists, which may hold themselves. */
    private static final int DEEPEST = 6;

    private final Map<Object, Integer> serials = new HashMap<>();
    private int next;

    Names() {}

    /** Registers a new object. One that was given a {@code name:} keeps it. */
    public <T extends Named> T declared(T object) {
        if (!object.isNamed()) {
            serials.put(object, next++);
        }
        return object;
    }

    /** Names the objects in a list or map that have no name yet, for good. */
    public void keep(Object group, String name) {
        assign(next, group, name, 0);
        Values.elements(group).forEach(serials::remove);
    }

    /** Gives what lets go of the objects that are declared from now on. */
    Runnable checkpoint() {
        int mark = next;
        return () -> serials.values().removeIf(serial -> serial >= mark);
    }

    /** The serial number that the next object will get. */
    public int mark() {
        return next;
    }

    /** Names a value that took from {@code mark} until now to evaluate. */
    public void assign(int mark, @Nullable Object value, String base, @Nullable List<?> keys) {
        if (!base.isEmpty() && (mark < mark() || value instanceof Named)) {
            assign(mark, value, label(base, keys), 0);
        }
    }

    private void assign(int mark, @Nullable Object value, String label, int depth) {
        if (value instanceof Named object) {
            Integer serial = serials.get(object);
            if (serial != null && (serial >= mark || !object.isNamed())) {
                object.rename(label);
            }
        } else if (depth < DEEPEST && value instanceof Map<?, ?> map) {
            map.forEach((key, element) -> assign(mark, element, label + index(key), depth + 1));
        } else if (depth < DEEPEST && (value instanceof Collection || value instanceof Object[])) {
            List<?> elements = value instanceof Range ? List.of() : Values.elements(value);
            for (int i = 0; i < elements.size(); i++) {
                if (!(elements.get(i) instanceof Number)) {
                    assign(mark, elements.get(i), label + index(i), depth + 1);
                }
            }
        }
    }

    public static String label(String base, @Nullable List<?> keys) {
        StringBuilder label = new StringBuilder(base);
        if (keys != null) {
            keys.forEach(key -> label.append(index(key)));
        }
        return label.toString();
    }

    /** A key in brackets; a list such as {@code [1, 2]} brings its own. */
    public static String index(@Nullable Object key) {
        return key instanceof List ? key.toString() : "[" + key + "]";
    }
}
