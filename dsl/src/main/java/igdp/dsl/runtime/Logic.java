package igdp.dsl.runtime;

import static igdp.dsl.vocabulary.Values.isSymbolic;
import static igdp.dsl.vocabulary.Values.proposition;
import static org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation.castToBoolean;

import igdp.ModelException;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.vocabulary.Comparison;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Relation;
import igdp.model.FiniteParameter;
import igdp.model.InfiniteParameter;
import igdp.model.ParameterFunction;
import igdp.model.Proposition;
import org.codehaus.groovy.runtime.typehandling.NumberMath;
import org.jspecify.annotations.Nullable;

/** {@code ! && || ==> & | ^ ?:} and truth. Known truth values may stand beside logicals and comparisons. */
public final class Logic {
    /** Carries a part of the model through {@code ?:}, where it counts as present without having a truth value. */
    private record Present(Object value) {}

    private Logic() {}

    public static Object not(@Nullable Object operand) {
        if (operand instanceof Comparison) {
            throw new ModelException("A comparison cannot be negated.", "Write the opposite one, with <= or >=.");
        }
        return operand instanceof Proposition proposition ? proposition.not() : (Object) !castToBoolean(operand);
    }

    /** Checks an operand of a connective in a constraint. */
    public static Object single(@Nullable Object operand) {
        if (operand == null) {
            throw Values.missing();
        }
        if (Values.isGroup(operand) && Values.flattened(operand).stream().anyMatch(Values::isSymbolic)) {
            throw manyLogicals();
        }
        return operand;
    }

    public static ModelException manyLogicals() {
        return new ModelException(
                "A list of logicals does not say how many must be true.",
                "Write it as in constraint W in exactly(1), or use atLeast or atMost.");
    }

    /** Whether the left operand alone settles a connective, so that the right one must not be evaluated. */
    public static boolean decides(String connective, @Nullable Object left) {
        return !(left instanceof Proposition || left instanceof Comparison)
                && castToBoolean(left) == connective.equals("||");
    }

    public static Object connect(String connective, @Nullable Object left, @Nullable Object right) {
        if (!(left instanceof Proposition || left instanceof Comparison)) {
            if (decides(connective, left)) {
                return !connective.equals("&&");
            }
            return right instanceof Proposition || right instanceof Comparison ? right : (Object) castToBoolean(right);
        }
        if (left instanceof Comparison comparison && right instanceof Boolean known) {
            if (!connective.equals("==>")) {
                return known == connective.equals("&&") ? comparison : (Object) known;
            }
        }
        if (left instanceof Comparison a && right instanceof Comparison b && connective.equals("&&")) {
            return a.and(b);
        }
        if (left instanceof Comparison || right instanceof Comparison) {
            throw comparisonInLogic(connective, left, right);
        }
        return switch (connective) {
            case "&&" -> proposition(left).and(proposition(right));
            case "||" -> proposition(left).or(proposition(right));
            default -> proposition(left).implies(proposition(right));
        };
    }

    private static ModelException comparisonInLogic(String connective, @Nullable Object left, @Nullable Object right) {
        return switch (connective) {
            case "||" ->
                new ModelException(
                        "A choice between comparisons is a disjunction, and cannot be written with an operator.",
                        "Write disjunction({ constraint ... }, { constraint ... }).");
            case "&&" ->
                new ModelException(
                        "A logical and a comparison cannot be joined.", "Give each its own constraint line.");
            default ->
                new ModelException(
                        "An implication cannot hold a comparison.",
                        left instanceof Proposition
                                ? "Write disjunct(" + Values.shortened(left) + ") { constraint "
                                        + Values.shortened(right) + " }."
                                : "Write a disjunction of the cases, and relate its logicals.");
        };
    }

    public static @Nullable Object and(@Nullable Object left, @Nullable Object right) throws Throwable {
        return isLogic(left, right)
                ? connect("&&", operand(left), operand(right))
                : Arithmetic.ordinary(left, "and", right);
    }

    public static @Nullable Object or(@Nullable Object left, @Nullable Object right) throws Throwable {
        return isLogic(left, right)
                ? connect("||", operand(left), operand(right))
                : Arithmetic.ordinary(left, "or", right);
    }

    public static @Nullable Object xor(@Nullable Object left, @Nullable Object right) throws Throwable {
        if (left instanceof Expression
                || right instanceof Expression
                || isFraction(left)
                || isFraction(right)
                || (left instanceof Comparison && right instanceof Number)
                || (left instanceof Number && (right instanceof Comparison || right instanceof Boolean))) {
            throw power();
        }
        return isLogic(left, right)
                ? proposition(left).xor(proposition(right))
                : Arithmetic.ordinary(left, "xor", right);
    }

    /** A {@code ^} in a constraint or an objective, where one between numbers can only be a mistaken power. */
    public static @Nullable Object xorInModel(@Nullable Object left, @Nullable Object right) throws Throwable {
        if (left instanceof Number || right instanceof Number) {
            throw power();
        }
        return xor(left, right);
    }

    /** A {@code ^} such as {@code 10 ^ 6} or {@code r ^ 2} elsewhere: valid Groovy, but seldom meant. */
    public static @Nullable Object xorLikePower(Class<?> owner, int site, @Nullable Object left, @Nullable Object right)
            throws Throwable {
        Object result = xor(left, right);
        if (result instanceof Number) {
            ScriptContext context = ScriptContext.of(owner);
            context.warn(context.origin(site), "^ is exclusive or. For a power, write **.");
        }
        return result;
    }

    /** Checks the result of an {@code ==} that stands without parentheses beside {@code &}, {@code |} or {@code ^}. */
    public static @Nullable Object ungrouped(@Nullable Object equation) {
        if (equation instanceof Proposition) {
            throw new ModelException(
                    "Groovy reads A & B == C as A & (B == C), and likewise for | and ^.",
                    "Add the parentheses that you mean, or write iff(A & B, C).");
        }
        return equation;
    }

    public static @Nullable Object present(@Nullable Object value) {
        return value instanceof Expression || value instanceof Proposition ? new Present(value) : value;
    }

    public static @Nullable Object chosen(@Nullable Object value) {
        return value instanceof Present present ? present.value() : value;
    }

    /** The error for asking whether a part of the model is true. */
    static ModelException noTruth(Object value) {
        if (value instanceof Comparison comparison) {
            Relation first = comparison.relations().get(0);
            return noTruth(Values.describe(value), comparisonRemedy(first.left(), first.right()));
        }
        return noTruth(
                Values.describe(value),
                value instanceof Proposition
                        ? "Write disjunct(" + Values.shortened(value)
                                + ") { ... } for what holds when it is true, or test result.value(...) after solving."
                        : "To ask whether it exists, write != null. After solving, test result.value(...).");
    }

    static ModelException noTruth(String operator, Object left, Object right) {
        return noTruth(
                "the comparison " + Values.shortened(left + " " + operator + " " + right),
                comparisonRemedy(left, right));
    }

    private static ModelException noTruth(String subject, String remedy) {
        return new ModelException(
                "T" + subject.substring(1) + " is neither true nor false while the model is being built.", remedy);
    }

    private static String comparisonRemedy(Object left, Object right) {
        if (!isData(left) || !isData(right)) {
            return "Model a choice with disjunction({ ... }, { ... }), or test result.value(...) after solving."
                    + " To ask whether two variables are the same one, use ===.";
        }
        Expression both = Values.expression(left).le(Values.expression(right)).body();
        for (ParameterFunction series : Graph.find(both, ParameterFunction.class)) {
            if (series.isSeries()) {
                return "Decide step by step, as in parameterFunction(" + series + ") { value -> value >= 8 ? 3 : 4 }.";
            }
        }
        for (InfiniteParameter t : InfiniteParameter.of(both.domain())) {
            if (t.timeline() != null) {
                return "For some steps only, use restrict(" + t + ", a..b) { ... }, or a series such as"
                        + " parameterFunction(" + t + ".hourOfDay) { hour -> hour >= 8 ? 3 : 4 }.";
            }
        }
        return left instanceof FiniteParameter || right instanceof FiniteParameter
                ? "For a parameter's present number, write " + (left instanceof FiniteParameter ? left : right)
                        + ".value."
                : "For some supports only, use restrict(t, a..b) { ... } or parameterFunction(t) { ... }.";
    }

    private static boolean isData(Object value) {
        return value instanceof Expression expression ? expression.isData() : value instanceof Number;
    }

    private static boolean isLogic(@Nullable Object left, @Nullable Object right) {
        return isSymbolic(left)
                || (isSymbolic(right) && (left == null || left instanceof Boolean || left instanceof Number));
    }

    /** A value that logic can use: a proposition, a comparison, or true or false. */
    public static Object operand(@Nullable Object value) {
        return value instanceof Comparison || value instanceof Boolean ? value : proposition(value);
    }

    private static boolean isFraction(@Nullable Object value) {
        return value instanceof Number number
                && (NumberMath.isFloatingPoint(number) || NumberMath.isBigDecimal(number));
    }

    private static ModelException power() {
        return new ModelException("^ is exclusive or, not a power.", "Write **, as in x ** 2.");
    }
}
