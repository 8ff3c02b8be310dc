package igdp.dsl.vocabulary;

import groovy.lang.Range;
import igdp.Numbers;
import igdp.dsl.Table;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Proposition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Guesses what was meant by arguments that a word cannot take. */
public final class Misfits {
    /** The remedy for a list of numbers that stands where one value for each support is meant. */
    public static final String SERIES = "A list becomes data over t with series(t, list), one value for each step.";

    private Misfits() {}

    /** A sentence with a space before it, or an empty string. {@code fits} tells whether the word takes arguments. */
    static String hint(String word, Vocabulary vocabulary, List<?> arguments, Predicate<List<?>> fits) {
        List<@Nullable Object> completed = new ArrayList<>(arguments);
        List<InfiniteParameter> parameters = arguments.isEmpty() ? List.of() : parametersOf(arguments.get(0));
        if (!parameters.isEmpty() && arguments.stream().noneMatch(InfiniteParameter.class::isInstance)) {
            completed.add(1, parameters.get(0));
            if (fits.test(completed)) {
                return " The parameter is missing: " + call(word, completed) + ".";
            }
        }
        List<@Nullable Object> swapped = new ArrayList<>(arguments);
        if (arguments.size() >= 2 && arguments.stream().limit(2).allMatch(Values::isSymbolic)) {
            Collections.swap(swapped, 0, 1);
            if (fits.test(swapped)) {
                return " The order is " + call(word, swapped) + ".";
            }
        }
        boolean takesOver = vocabulary.options(word).contains("over");
        boolean takesRange = vocabulary.usage(word).contains("..");
        for (int i = arguments.size() - 1; i > 0 && (takesRange || takesOver); i--) {
            if (arguments.get(i - 1) instanceof Number from && arguments.get(i) instanceof Number to) {
                boolean window = takesOver && !parameters.isEmpty();
                return " Two ends are written as " + (window ? "over: " : "a range, ") + range(from, to) + ".";
            }
        }
        if (takesOver && parameters.isEmpty() && arguments.stream().anyMatch(InfiniteParameter.class::isInstance)) {
            return " A parameter comes after over:.";
        }
        if (takesOver && !arguments.isEmpty() && arguments.get(0) instanceof CharSequence) {
            return " The name comes from the assignment, or from name:.";
        }
        return takesRange && !arguments.isEmpty() && arguments.get(0) instanceof Comparison
                ? " It takes the parameter and a range with both ends, in place of a condition."
                : "";
    }

    /** The remedy for a value that stands where a range is needed. */
    public static String forRange(@Nullable Object value) {
        if (value instanceof InfiniteParameter) {
            return "Write it as in 0..5. A parameter comes after over:, as in over: " + value + ".";
        }
        List<?> elements = value instanceof List<?> list ? list : List.of();
        if (!elements.isEmpty()
                && elements.stream().allMatch(each -> each instanceof Range || each instanceof Ranges.Span)) {
            return "Take its ranges in turn, as in t.days.each { day -> constraint integral(P, t, over: day) <= 14 }.";
        }
        if (elements.size() == 2 && elements.get(0) instanceof Number from && elements.get(1) instanceof Number to) {
            return "Write it as in " + range(from, to) + ".";
        }
        if (value instanceof Table || (!elements.isEmpty() && elements.get(0) instanceof CharSequence)) {
            return "Write it as in 0..5. For the dates of a table, write t = timeline(table).";
        }
        return "Write it as in 0..5."
                + (isData(value) ? " Given points come after it, as in infiniteParameter(0..5, supports: list)." : "");
    }

    /** Whether a value is a list of plain numbers. */
    public static boolean isData(@Nullable Object value) {
        return Values.isGroup(value)
                && !(value instanceof Map)
                && !(value instanceof Range)
                && !Values.elements(value).isEmpty()
                && Values.elements(value).stream().allMatch(Number.class::isInstance);
    }

    private static List<InfiniteParameter> parametersOf(@Nullable Object value) {
        if (value instanceof Proposition proposition) {
            return parametersOf(proposition.binary());
        }
        return value instanceof Expression expression && !(value instanceof InfiniteParameter)
                ? InfiniteParameter.of(expression.domain())
                : List.of();
    }

    private static String range(Number from, Number to) {
        return Numbers.format(from.doubleValue()) + ".." + Numbers.format(to.doubleValue());
    }

    private static String call(String word, List<?> arguments) {
        return arguments.stream().map(Values::shortened).collect(Collectors.joining(", ", word + "(", ")"));
    }
}
