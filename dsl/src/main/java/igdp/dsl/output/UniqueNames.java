package igdp.dsl.output;

import igdp.model.Named;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells apart objects that share a name, as those declared in a loop may: x, x#2, x#3. */
public final class UniqueNames {
    private UniqueNames() {}

    /** The objects in their order, each with a name that no other has. */
    public static <T extends Named> Map<T, String> of(List<T> objects) {
        Set<String> taken = new HashSet<>();
        objects.forEach(object -> taken.add(object.name()));
        Map<String, Integer> counts = new HashMap<>();
        Map<T, String> names = new LinkedHashMap<>();
        for (T object : objects) {
            String name = object.name();
            if (counts.putIfAbsent(name, 1) != null) {
                do {
                    name = object.name() + "#" + counts.merge(object.name(), 1, Integer::sum);
                } while (!taken.add(name));
            }
            names.put(object, name);
        }
        return names;
    }
}
