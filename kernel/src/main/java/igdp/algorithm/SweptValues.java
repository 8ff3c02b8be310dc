package igdp.algorithm;

import igdp.ModelException;
import igdp.model.FiniteParameter;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A point of a sweep. It prints like a map of names, so it answers to names too, where a plain map would give null. */
final class SweptValues extends AbstractMap<FiniteParameter, Double> {
    private final Map<FiniteParameter, Double> values;

    SweptValues(Map<FiniteParameter, Double> values) {
        this.values = values;
    }

    @Override
    public Set<Entry<FiniteParameter, Double>> entrySet() {
        return values.entrySet();
    }

    @Override
    public @Nullable Double get(Object key) {
        if (!(key instanceof CharSequence name)) {
            return values.get(key);
        }
        return values.entrySet().stream()
                .filter(entry -> entry.getKey().name().contentEquals(name))
                .map(Entry::getValue)
                .findFirst()
                .orElseThrow(() -> new ModelException(
                        "No swept parameter of this result is named " + name + ".",
                        values.isEmpty()
                                ? "Only the results of sweep have a point."
                                : "It has " + values.keySet() + "."));
    }
}
