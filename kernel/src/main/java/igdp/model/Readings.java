package igdp.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values that finite parameters had when a user's function read them. While that runs, they are what it sees. */
final class Readings {
    private static final ThreadLocal<@Nullable Running> RUNNING = new ThreadLocal<>();

    private final Map<FiniteParameter, Double> values = new HashMap<>();

    /** A function that reads another, as a function of a series does, reads whatever that one reads. */
    private record Running(Readings readings, @Nullable Running outer) {
        double read(FiniteParameter parameter, double actual) {
            return readings.read(parameter, outer == null ? actual : outer.read(parameter, actual));
        }
    }

    synchronized Readings copy() {
        Readings copy = new Readings();
        copy.values.putAll(values);
        return copy;
    }

    /** What a parameter's value is to the code that runs on this thread. */
    static double seen(FiniteParameter parameter, double actual) {
        Running running = RUNNING.get();
        return running == null ? actual : running.read(parameter, actual);
    }

    private synchronized double read(FiniteParameter parameter, double actual) {
        return values.computeIfAbsent(parameter, unread -> actual);
    }

    <T> T during(Supplier<T> code) {
        Running outer = RUNNING.get();
        RUNNING.set(new Running(this, outer));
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
