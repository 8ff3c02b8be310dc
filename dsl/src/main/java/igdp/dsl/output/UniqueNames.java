package igdp.dsl.output;

import igdp.model.Named;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells apart objects that share a name, as those declared in a loop may: x, x#2, x#3. */
public final class UniqueNames {
    private UniqueNames() {}

    /** The objects in their order, each with a name that no other has. */
    public static <T extends Named> Map<T, String> of(List<T> objects) {
        Iterator<String> distinct =
                distinct(objects.stream().map(Named::name).toList()).iterator();
        Map<T, String> names = new LinkedHashMap<>();
        objects.forEach(object -> names.put(object, distinct.next()));
        return names;
    }

    static List<String> distinct(List<String> wanted) {
        Set<String> taken = new HashSet<>(wanted);
        Map<String, Integer> counts = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String plain : wanted) {
            String name = plain;
            if (counts.putIfAbsent(name, 1) != null) {
                do {
                    name = plain + "#" + counts.merge(plain, 1, Integer::sum);
                } while (!taken.add(name));
            }
            names.add(name);
        }
        return names;
    }
}
