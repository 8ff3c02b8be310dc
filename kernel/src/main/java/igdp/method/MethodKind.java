package igdp.method;

import igdp.ModelException;
import igdp.Numbers;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that is declared of one method.
 *
 * @param word its name in a script
 * @param flags its names on the command line. Results carry the first.
 * @param usage its call in a script
 * @param argument what it takes by position, as in {@code BigM(1e4)} and {@code bigm:1e4}; or null
 * @param options its named arguments
 * @param help a sentence or two for a user
 * @param example the lines of a script that uses it
 */
public record MethodKind(
        String word,
        List<String> flags,
        String usage,
        @Nullable Argument argument,
        List<Option> options,
        String help,
        List<String> example,
        Function<Arguments, Strategy> factory) {
    /** The kinds of value that an option can have. */
    public enum ValueType {
        NUMBER,
        WHOLE_NUMBER,
        TEXT,
        METHOD
    }

    /** A named argument. If it is text, it must be one of the choices. */
    public record Option(String name, ValueType type, List<String> choices) {
        static Option of(String name, ValueType type) {
            return new Option(name, type, List.of());
        }
    }

    /**
     * The argument by position.
     *
     * @param subject what it is, for an error
     * @param usual what a flag without it stands for. If there is such a value, a script must give one.
     * @param usage the call with it
     * @param groupsUsage the call with groups of variables in its place, if the method takes those
     */
    public record Argument(
            String subject,
            ValueType type,
            @Nullable String usual,
            String usage,
            @Nullable String groupsUsage) {}

    /** The arguments of one call. An option that is absent or null has its default. */
    public record Arguments(@Nullable Object positional, Map<String, ? extends @Nullable Object> named) {
        public static final Arguments NONE = new Arguments(null, Map.of());

        /** A number that must pass a test, or else an error says what is wanted. */
        double number(String subject, String name, double usual, DoublePredicate valid, String wanted) {
            return checked(
                    subject + " " + name,
                    named.get(name) instanceof Number given ? given.doubleValue() : usual,
                    valid,
                    wanted);
        }

        static double checked(String subject, double value, DoublePredicate valid, String wanted) {
            if (!Double.isFinite(value) || !valid.test(value)) {
                throw new ModelException(subject + " cannot be " + Numbers.format(value) + ".", "Give " + wanted + ".");
            }
            return value;
        }

        /** Whether an option with two choices has the first, which is its default. */
        boolean isFirst(String subject, Option option) {
            Object given = named.get(option.name);
            if (given != null && !option.choices.contains(given.toString())) {
                throw new ModelException(
                        subject + " " + option.name + " cannot be '" + given + "'.",
                        "Give '" + String.join("' or '", option.choices) + "'.");
            }
            return !option.choices.get(1).equals(given);
        }
    }

    public String flag() {
        return flags.get(0);
    }
}
