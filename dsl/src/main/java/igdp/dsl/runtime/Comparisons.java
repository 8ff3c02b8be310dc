package igdp.dsl.runtime;

import static igdp.dsl.vocabulary.Values.describe;
import static igdp.dsl.vocabulary.Values.expression;
import static igdp.dsl.vocabulary.Values.isSymbolic;

import groovy.lang.Range;
import igdp.ModelException;
import igdp.Origin;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.vocabulary.Cardinality;
import igdp.dsl.vocabulary.Comparison;
import igdp.dsl.vocabulary.Ranges;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.expression.Relation;
import igdp.model.Proposition;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/**
 * {@code <= >= == != < >} and {@code in}. Between ordinary values they are Groovy's. A comparison is strict when it
 * stands directly in a constraint, where Groovy's false for mismatched values would pass for an infeasible model.
 */
public final class Comparisons {
    private Comparisons() {}

    public static Object compare(
            Class<?> owner, int site, boolean strict, String operator, @Nullable Object left, @Nullable Object right) {
        boolean equality = operator.equals("==") || operator.equals("!=");
        if (!strict && equality && (left == null || right == null)) {
            return ordinary(operator, left, right);
        }
        if (!isSymbolic(left) && !isSymbolic(right)) {
            refuseMismatch(strict, left, right);
            return ordinary(operator, left, right);
        }
        if (equality && (left instanceof Comparison || right instanceof Comparison)) {
            throw new ModelException(
                    "A comparison cannot itself be compared with " + operator + ".",
                    "Write one constraint for each equation. To tie a comparison to a logical, put it in a disjunct.");
        }
        if (equality && isTruthValue(left) && isTruthValue(right)) {
            Proposition same = Values.proposition(left).iff(Values.proposition(right));
            return operator.equals("==") ? same : same.not();
        }
        return made(owner, site, relation(operator, expression(left), expression(right)));
    }

    /** A comparison whose truth is wanted at once, as by an {@code if}. */
    public static boolean test(String operator, @Nullable Object left, @Nullable Object right) {
        if (left != null && right != null && (isSymbolic(left) || isSymbolic(right))) {
            throw Logic.noTruth(operator, left, right);
        }
        refuseMismatch(false, left, right);
        return ordinary(operator, left, right);
    }

    /** {@code a <= b <= c}, which means {@code a <= b && b <= c}. */
    public static Object chain(Class<?> owner, int site, boolean strict, String operators, List<?> operands) {
        String[] symbols = operators.split(" ", -1);
        Object all = true;
        for (int i = 0; i < symbols.length; i++) {
            Object link = compare(owner, site, strict, symbols[i], operands.get(i), operands.get(i + 1));
            if (link instanceof Boolean holds && !holds && operands.stream().anyMatch(Values::isSymbolic)) {
                link = made(owner, site, Expression.of(1).le(0));
            }
            all = Logic.connect("&&", all, link);
        }
        return all;
    }

    public static Object in(Class<?> owner, int site, @Nullable Object member, @Nullable Object set) throws Throwable {
        if (set instanceof Cardinality cardinality) {
            return cardinality.of(
                    Values.flattened(member).stream().map(Values::proposition).toList());
        }
        boolean isRange = set instanceof Range || set instanceof Ranges.Span;
        if (set instanceof Ranges.Span || (isRange && isSymbolic(member))) {
            Ranges.Span span = Ranges.closed(set);
            return chain(owner, site, true, "<= <=", Arrays.asList(span.from(), member, span.to()));
        }
        if (isRange && holdsSymbolic(member)) {
            throw list();
        }
        if (member instanceof Expression && (set instanceof Number || holdsOnlyNumbers(set))) {
            throw new ModelException(
                    "in cannot restrict " + describe(member) + " to a list of values.",
                    "Use a disjunction with one disjunct for each value, or a range for an interval.");
        }
        return ScriptBytecodeAdapter.isCase(member, set);
    }

    private static Comparison made(Class<?> owner, int site, Relation relation) {
        ScriptContext context = ScriptContext.of(owner);
        Origin origin = context.origin(site);
        context.made(origin);
        return new Comparison(List.of(relation), List.of(origin));
    }

    private static Relation relation(String operator, Expression left, Expression right) {
        return switch (operator) {
            case "<=" -> left.le(right);
            case ">=" -> left.ge(right);
            case "==" -> left.eq(right);
            case "!=" ->
                throw new ModelException(
                        "A model cannot hold !=.",
                        "Write a disjunction of the two sides, with <= and >=. To tell two variables apart, use !==.");
            default ->
                throw new ModelException(
                        "A model cannot hold the strict inequality " + operator + ".",
                        "Write " + operator + "=, with a small margin if the two sides must differ.");
        };
    }

    private static boolean ordinary(String operator, @Nullable Object left, @Nullable Object right) {
        return switch (operator) {
            case "==" -> ScriptBytecodeAdapter.compareEqual(left, right);
            case "!=" -> ScriptBytecodeAdapter.compareNotEqual(left, right);
            case "<=" -> ScriptBytecodeAdapter.compareLessThanEqual(left, right);
            case ">=" -> ScriptBytecodeAdapter.compareGreaterThanEqual(left, right);
            case "<" -> ScriptBytecodeAdapter.compareLessThan(left, right);
            default -> ScriptBytecodeAdapter.compareGreaterThan(left, right);
        };
    }

    private static void refuseMismatch(boolean strict, @Nullable Object left, @Nullable Object right) {
        if (strict && right instanceof Cardinality) {
            throw new ModelException("A count of logicals is not compared.", "Write in, as in W in " + right + ".");
        }
        boolean oneNumber = (left instanceof Number) != (right instanceof Number);
        if ((strict || oneNumber) && (holdsSymbolic(left) || holdsSymbolic(right))) {
            throw list();
        }
        if (!strict) {
            return;
        }
        if (left == null || right == null) {
            throw Values.missing();
        }
        if (oneNumber) {
            throw new ModelException(
                    "This constraint compares " + describe(left) + " with " + describe(right) + ".",
                    "Both sides must be numbers or expressions.");
        }
        if (left instanceof Number a && right instanceof Number b) {
            if (Double.isNaN(a.doubleValue()) || Double.isNaN(b.doubleValue())) {
                throw new ModelException(
                        "A number in this constraint is NaN.", "Check the data and the arithmetic that produce it.");
            }
        }
    }

    private static ModelException list() {
        return new ModelException(
                "A comparison does not apply to each element of a list.",
                "Compare them in turn, as in xs.each { constraint it <= 3 }.");
    }

    private static boolean isTruthValue(@Nullable Object value) {
        return value instanceof Proposition || value instanceof Boolean;
    }

    private static boolean holdsSymbolic(@Nullable Object value) {
        return Values.isGroup(value)
                && !(value instanceof Range)
                && Values.flattened(value).stream().anyMatch(Values::isSymbolic);
    }

    private static boolean holdsOnlyNumbers(@Nullable Object set) {
        return set instanceof Collection<?> values
                && !values.isEmpty()
                && values.stream().allMatch(Number.class::isInstance);
    }
}
