package igdp.transcription;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What one solve has worked out, together with what the solve before it had. Only what a solve uses is handed on, so
 * the size does not grow with the number of solves. The earlier part is only read, so solves may share it.
 */
public final class Memo<K, V> {
    private final boolean keeps;
    private final Map<K, V> earlier;
    private final Map<K, V> used = new ConcurrentHashMap<>();

    private Memo(boolean keeps, Map<K, V> earlier) {
        this.keeps = keeps;
        this.earlier = earlier;
    }

    /** An empty one. Unless it {@code keeps}, it stays empty. */
    public Memo(boolean keeps) {
        this(keeps, Map.of());
    }

    public boolean keeps() {
        return keeps;
    }

    public @Nullable V find(K key) {
        V value = keeps ? used.get(key) : null;
        return value == null && !earlier.isEmpty() ? earlier.get(key) : value;
    }

    public void keep(K key, V value) {
        if (keeps) {
            used.put(key, value);
        }
    }

    /** The one for the next solve. A solve that never came to this step hands on what it was given. */
    public Memo<K, V> next() {
        return new Memo<>(keeps, used.isEmpty() ? earlier : used);
    }
}
