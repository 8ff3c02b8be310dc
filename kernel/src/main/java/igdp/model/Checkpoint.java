package igdp.model;

import igdp.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A model's state at one moment: its declarations, statements, names, fixed values and finite parameters. */
@Internal
public final class Checkpoint {
    private final List<Runnable> undo = new ArrayList<>();

    Checkpoint() {}

    /** Takes back every change since. Checkpoints made later than this one must not be restored after it. */
    public void restore() {
        undo.forEach(Runnable::run);
    }

    void onRestore(Runnable action) {
        undo.add(action);
    }

    /** Keeps a list that only ever grows. */
    void keep(List<?> growing) {
        int size = growing.size();
        onRestore(() -> {
            List<?> added = growing.subList(size, growing.size());
            for (Object each : added) {
                if (each instanceof Named declared) {
                    declared.label().withdrawn = true;
                }
            }
            added.clear();
        });
    }

    <K, V> void keep(Map<K, V> map) {
        Map<K, V> copy = Map.copyOf(map);
        onRestore(() -> {
            map.clear();
            map.putAll(copy);
        });
    }

    void keep(Name name) {
        String text = name.text;
        boolean given = name.given;
        onRestore(() -> {
            name.text = text;
            name.given = given;
        });
    }
}
