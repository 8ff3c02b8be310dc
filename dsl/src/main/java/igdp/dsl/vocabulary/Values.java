package igdp.dsl.vocabulary;

import groovy.lang.Closure;
import groovy.lang.Range;
import igdp.ModelException;
import igdp.Numbers;
import igdp.algorithm.Method;
import igdp.dsl.Table;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Proposition;
import igdp.model.Variable;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;

/** Turns a script's untyped values into the kernel's, and says what a value is when it cannot. */
public final class Values {
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_LISTED = 6;
    private static final String LIKE_A_DATE = "\\d+([-./])\\d+\\1\\d+.*";

    private Values() {}

    /** Whether a value belongs to the model, so that it has no number or truth until the model is solved. */
    public static boolean isSymbolic(@Nullable Object value) {
        return value instanceof Expression || value instanceof Proposition || value instanceof Comparison;
    }

    public static Expression expression(@Nullable Object value) {
        if (value instanceof Expression expression) {
            return expression;
        }
        if (value instanceof Number number) {
            return Expression.of(number.doubleValue());
        }
        if (value == null) {
            throw missing();
        }
        String remedy = "Give a number or an expression.";
        if (value instanceof Logical logical) {
            remedy = "Write " + (logical.isComplement() ? "(" + logical + ")" : logical) + ".binary for its 0/1 value.";
        } else if (value instanceof Proposition) {
            remedy = "Write (...).binary for its 0/1 value.";
        } else if (value instanceof Comparison) {
            remedy = "A comparison has no value: put it in a disjunct, and use that logical's .binary.";
        } else if (value instanceof CharSequence) {
            remedy = "Write a name without quotes, and turn digits into a number with toDouble().";
        } else if (value instanceof Table) {
            remedy = "Pick a column, as in series(t, table, 'Price').";
        } else if (Misfits.isData(value)) {
            remedy = "Pick one element, or add them up with sum(...). " + Misfits.SERIES;
        } else if (isGroup(value)) {
            remedy = "Pick one element, add them up with sum(...), or treat each in turn with each { ... }.";
        }
        throw new ModelException("A number or an expression is needed here, not " + describe(value) + ".", remedy);
    }

    public static Proposition proposition(@Nullable Object value) {
        if (value instanceof Proposition proposition) {
            return proposition;
        }
        if (value instanceof Boolean truth) {
            return Proposition.of(truth);
        }
        if (value == null) {
            throw missing();
        }
        String remedy = "Declare one with logical().";
        if (value instanceof Comparison) {
            remedy = "Tie it to a logical with disjunct(Y) { constraint " + shortened(value) + " }, and use Y.";
        } else if (value instanceof Variable) {
            remedy = "Declare one with logical(), and give it without .binary.";
        } else if (isGroup(value)) {
            remedy = "Pick one element, treat each in turn with each { ... }, or join them as in W in atLeast(1).";
        }
        throw new ModelException("A logical is needed here, not " + describe(value) + ".", remedy);
    }

    /** A method, or its name on the command line. */
    public static Method method(@Nullable Object value) {
        if (value instanceof Method method) {
            return method;
        }
        if (value instanceof CharSequence name) {
            return Method.parse(name.toString());
        }
        throw new ModelException(
                "A method is needed here, not " + describe(value) + ".",
                isGroup(value)
                        ? "Give one, or try several with compare(methods: [BigM(), Hull()])."
                        : "Write it as in Hull(), or by name: " + String.join(", ", Method.names()) + ".");
    }

    public static ModelException missing() {
        return new ModelException(
                "A value here is null.",
                "Look for an index past the end of a list, a key that a map lacks, or list.sum() of an empty list,"
                        + " where sum(list) gives 0.");
    }

    public static int wholeNumber(@Nullable Object value, String role) {
        if (value instanceof Number number && number.doubleValue() == number.intValue()) {
            return number.intValue();
        }
        throw new ModelException(role + " cannot be " + describe(value) + ".", "Give a whole number.");
    }

    public static double[] numbers(@Nullable Object value, String role) {
        if (!isGroup(value) || value instanceof Map) {
            throw new ModelException(role + " cannot be " + describe(value) + ".", "Give a list of numbers.");
        }
        List<?> elements = elements(value);
        double[] numbers = new double[elements.size()];
        for (int i = 0; i < numbers.length; i++) {
            if (!(elements.get(i) instanceof Number number)) {
                throw new ModelException(
                        role + " holds " + describe(elements.get(i)) + " at index " + i + ".",
                        elements.get(i) instanceof Temporal
                                        || String.valueOf(elements.get(i)).matches(LIKE_A_DATE)
                                ? "Give only numbers. For dated data, write t = timeline(table) and series(t, table,"
                                        + " 'Price')."
                                : "Give only numbers.");
            }
            numbers[i] = number.doubleValue();
        }
        return numbers;
    }

    public static List<InfiniteParameter> parameters(@Nullable Object value, String role) {
        List<InfiniteParameter> parameters = new ArrayList<>();
        for (Object element : value instanceof Range ? List.of(value) : flattened(value)) {
            if (!(element instanceof InfiniteParameter parameter)) {
                throw new ModelException(
                        role + " needs infinite parameters, and was given " + describe(element) + ".",
                        "Declare one with t = infiniteParameter(0..24, supports: 25).");
            }
            parameters.add(parameter);
        }
        return parameters;
    }

    /** The components of a random vector, which is the only expression that has elements. */
    public static List<Expression> components(Expression vector) {
        if (vector instanceof InfiniteParameter parameter && parameter.width() > 1) {
            return IntStream.range(0, parameter.width())
                    .mapToObj(parameter::component)
                    .toList();
        }
        throw new ModelException(
                shortened(vector) + " is not a list, so it has no elements to go through.",
                "A constraint holds at every support by itself, and supportSum or integral adds over them.");
    }

    /** Whether a value is a collection, a map or an array. */
    public static boolean isGroup(@Nullable Object value) {
        return value instanceof Collection
                || value instanceof Map
                || (value != null && value.getClass().isArray());
    }

    /** The elements of a collection or array, or the values of a map. */
    public static List<?> elements(@Nullable Object group) {
        if (group instanceof Map<?, ?> map) {
            return new ArrayList<>(map.values());
        }
        Collection<?> elements = DefaultTypeTransformation.asCollection(group);
        return new ArrayList<>(elements);
    }

    /** Everything in nested groups, in order; a lone value gives itself. */
    public static List<@Nullable Object> flattened(@Nullable Object value) {
        List<@Nullable Object> leaves = new ArrayList<>();
        addLeaves(value, leaves);
        return leaves;
    }

    private static void addLeaves(@Nullable Object value, List<@Nullable Object> leaves) {
        if (isGroup(value)) {
            elements(value).forEach(element -> addLeaves(element, leaves));
        } else {
            leaves.add(value);
        }
    }

    /** A phrase such as "the variable x" or "a list". */
    public static String describe(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return String.valueOf(value);
        }
        if (value instanceof Number number) {
            return "the number " + Numbers.format(number.doubleValue());
        }
        if (value instanceof CharSequence) {
            return "the text '" + shortened(value) + "'";
        }
        if (isSymbolic(value)) {
            return "the " + kind(value) + " " + shortened(value);
        }
        if (value instanceof Range || value instanceof Ranges.Span) {
            return "the range " + shortened(value);
        }
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty() ? "an empty map" : "a map with the keys " + shortened(map.keySet());
        }
        if (isGroup(value)) {
            return "a list";
        }
        if (value instanceof Table) {
            return "a table";
        }
        if (value instanceof Method) {
            return "the method " + shortened(value);
        }
        if (value instanceof Cardinality) {
            return value.toString();
        }
        return value instanceof Closure
                ? "a block"
                : "an object of class " + value.getClass().getSimpleName();
    }

    public static String describeAll(List<?> values) {
        return values.size() > MOST_LISTED
                ? values.size() + " arguments"
                : values.stream().map(Values::describe).collect(Collectors.joining(" and "));
    }

    private static String kind(Object symbolic) {
        if (symbolic instanceof Variable) {
            return "variable";
        }
        if (symbolic instanceof InfiniteParameter) {
            return "parameter";
        }
        if (symbolic instanceof Proposition) {
            return symbolic instanceof Logical ? "logical" : "proposition";
        }
        return symbolic instanceof Comparison ? "comparison" : "expression";
    }

    public static String shortened(@Nullable Object value) {
        String text = String.valueOf(value);
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + " ...";
    }
}
