package igdp.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values that finite parameters had when a user's function read them. While that runs, they are what it sees. */
final class Readings {
    private static final ThreadLocal<@Nullable Readings> RUNNING = new ThreadLocal<>();

    private final Map<FiniteParameter, Double> values = new HashMap<>();

    /** What a parameter's value is to the code that runs on this thread. */
    static double seen(FiniteParameter parameter, double actual) {
        Readings running = RUNNING.get();
        return running == null ? actual : running.read(parameter, actual);
    }

    private synchronized double read(FiniteParameter parameter, double actual) {
        return values.computeIfAbsent(parameter, unread -> actual);
    }

    <T> T during(Supplier<T> code) {
        Readings outer = RUNNING.get();
        RUNNING.set(this);
        try {
            return code.get();
        } finally {
            RUNNING.set(outer);
        }
    }

    /** A parameter that no longer has the value that was read, or null. */
    synchronized @Nullable FiniteParameter outdated() {
        return values.keySet().stream()
                .filter(parameter -> !Double.valueOf(parameter.getValue()).equals(values.get(parameter)))
                .findFirst()
                .orElse(null);
    }
}
