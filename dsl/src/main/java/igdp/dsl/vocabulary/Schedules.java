package igdp.dsl.vocabulary;

import igdp.ModelException;
import igdp.model.InfiniteParameter;
import igdp.model.Model;
import igdp.model.Proposition;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a script says of a decision over time: its values as a list, and the state of a logical before the start. */
public final class Schedules {
    private static final String FORMS = "the time in that state, or [on: 2], [off: 5], true or false";

    private Schedules() {}

    /** Nested lists of numbers or truth values in one array. A null is a gap, and gives NaN. */
    public static double[] values(@Nullable Object list) {
        List<?> leaves = Values.flattened(list);
        double[] values = new double[leaves.size()];
        for (int i = 0; i < values.length; i++) {
            Object leaf = leaves.get(i);
            if (leaf != null && !(leaf instanceof Number || leaf instanceof Boolean)) {
                throw new ModelException(
                        "The list holds " + Values.describe(leaf) + " at index " + i + ".",
                        "Give numbers, or true and false, and null where there is no value.");
            }
            values[i] = leaf instanceof Number number
                    ? number.doubleValue()
                    : leaf == null ? Double.NaN : leaf.equals(true) ? 1 : 0;
        }
        return values;
    }

    /**
     * Tells the model what {@code initially:} says, if it is given.
     *
     * @param state the value that the word is about. A bare time is how long that has lasted, and 0 that it has not begun.
     */
    public static void initially(
            NamedArguments options, Model model, Proposition on, InfiniteParameter t, boolean state) {
        Object given = options.value("initially");
        if (given == null) {
            return;
        }
        if (given instanceof Boolean value) {
            model.initially(on, t, value, Double.POSITIVE_INFINITY);
            return;
        }
        boolean value = state;
        if (given instanceof Map<?, ?> map) {
            String key =
                    map.size() == 1 ? String.valueOf(map.keySet().iterator().next()) : "";
            if (!key.equals("on") && !key.equals("off")) {
                throw options.mismatch("initially", FORMS);
            }
            value = key.equals("on");
            given = map.values().iterator().next();
        } else if (Values.isGroup(given) || Values.isSymbolic(given)) {
            throw options.mismatch("initially", FORMS);
        } else if (given instanceof Number number && number.doubleValue() < 0) {
            // The data of unit commitment count the time off as negative.
            model.initially(on, t, false, -number.doubleValue());
            return;
        }
        double time = Times.duration(given, t);
        model.initially(on, t, value == (time != 0), time == 0 ? Double.POSITIVE_INFINITY : time);
    }
}
