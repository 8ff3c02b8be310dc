package igdp.spock;

import igdp.Internal;
import igdp.algorithm.Result;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a condition read {@code solve(model).objective closeTo(12.5)} or {@code valueOf(script) closeTo([0, 2])}. Groovy
 * parses the first as a call of {@code objective} and the second as a call of {@code closeTo}, so this extension module
 * supplies both.
 */
@Internal
public final class Closeness {
    static final double TOLERANCE = 1e-4;

    /** A number, or nested lists of them, and a tolerance that is absolute up to 1 and relative beyond. */
    public record Target(Object expected, double tolerance) {
        boolean admits(@Nullable Object actual) {
            if (expected instanceof List<?> wanted) {
                return actual instanceof List<?> list
                        && list.size() == wanted.size()
                        && IntStream.range(0, list.size())
                                .allMatch(i -> new Target(wanted.get(i), tolerance).admits(list.get(i)));
            }
            double value = ((Number) expected).doubleValue();
            return actual instanceof Number number
                    && Math.abs(number.doubleValue() - value) <= tolerance * Math.max(1, Math.abs(value));
        }
    }

    private Closeness() {}

    public static boolean objective(Result self, Target target) {
        return target.admits(self.objective());
    }

    public static boolean bound(Result self, Target target) {
        return target.admits(self.bound());
    }

    public static boolean closeTo(Number self, Number expected) {
        return closeTo(self, expected, TOLERANCE);
    }

    public static boolean closeTo(Number self, Number expected, double tolerance) {
        return new Target(expected, tolerance).admits(self);
    }

    public static boolean closeTo(List<?> self, List<?> expected) {
        return closeTo(self, expected, TOLERANCE);
    }

    public static boolean closeTo(List<?> self, List<?> expected, double tolerance) {
        return new Target(expected, tolerance).admits(self);
    }
}
