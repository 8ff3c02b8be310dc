package igdp.dsl.runtime;

import static igdp.dsl.vocabulary.Values.expression;

import igdp.ModelException;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.codehaus.groovy.runtime.typehandling.NumberMath;
import org.jspecify.annotations.Nullable;

/**
 * {@code + - * / **}. On plain numbers they are Groovy's, except where Groovy would quietly spoil a coefficient: a
 * quotient with no exact decimal form is a double instead of ten digits, and an int that overflows becomes a long.
 */
public final class Arithmetic {
    private Arithmetic() {}

    public static @Nullable Object plus(@Nullable Object left, @Nullable Object right) throws Throwable {
        if (left instanceof Number a && right instanceof Number b) {
            return areInts(a, b) ? narrowed(a.longValue() + b.longValue()) : NumberMath.add(a, b);
        }
        return isAlgebra(left, right) ? expression(left).plus(expression(right)) : ordinary(left, "plus", right);
    }

    public static @Nullable Object minus(@Nullable Object left, @Nullable Object right) throws Throwable {
        if (left instanceof Number a && right instanceof Number b) {
            return areInts(a, b) ? narrowed(a.longValue() - b.longValue()) : NumberMath.subtract(a, b);
        }
        if (left instanceof List<?> list && looksElementwise(list, right)) {
            throw new ModelException(
                    "On lists, - removes elements; it does not subtract them one by one.",
                    "Use collect, as in (0..<n).collect { x[it] - y[it] }, or findAll to leave elements out.");
        }
        return isAlgebra(left, right) ? expression(left).minus(expression(right)) : ordinary(left, "minus", right);
    }

    public static @Nullable Object times(@Nullable Object left, @Nullable Object right) throws Throwable {
        if (left instanceof Number a && right instanceof Number b) {
            return areInts(a, b) ? narrowed(a.longValue() * b.longValue()) : NumberMath.multiply(a, b);
        }
        return isAlgebra(left, right) ? expression(left).times(expression(right)) : ordinary(left, "multiply", right);
    }

    public static @Nullable Object divide(@Nullable Object left, @Nullable Object right) throws Throwable {
        if (left instanceof Number a && right instanceof Number b) {
            return quotient(a, b);
        }
        return isAlgebra(left, right) ? expression(left).div(expression(right)) : ordinary(left, "div", right);
    }

    public static @Nullable Object power(@Nullable Object left, @Nullable Object right) throws Throwable {
        return isAlgebra(left, right) ? expression(left).power(expression(right)) : ordinary(left, "power", right);
    }

    static Number quotient(Number dividend, Number divisor) {
        if (NumberMath.isFloatingPoint(dividend) || NumberMath.isFloatingPoint(divisor) || divisor.doubleValue() == 0) {
            return NumberMath.divide(dividend, divisor);
        }
        BigDecimal a = NumberMath.toBigDecimal(dividend);
        BigDecimal b = NumberMath.toBigDecimal(divisor);
        BigDecimal quotient = a.divide(b, MathContext.DECIMAL128);
        return quotient.multiply(b).compareTo(a) == 0 ? quotient : (Number) quotient.doubleValue();
    }

    /** Whether the operation is the model's. A string or a list on the left keeps its own, as in {@code 'x: ' + x}. */
    private static boolean isAlgebra(@Nullable Object left, @Nullable Object right) {
        return Values.isSymbolic(left)
                || (left instanceof Number && right == null)
                || (left == null && right instanceof Number)
                || ((left == null || left instanceof Number || left instanceof Boolean) && Values.isSymbolic(right));
    }

    /** Whether a subtraction from a list of expressions would remove nothing and has the shape of vector algebra. */
    private static boolean looksElementwise(List<?> list, @Nullable Object right) {
        if (list.isEmpty() || !(list.get(0) instanceof Expression)) {
            return false;
        }
        return right instanceof List<?> other
                ? other.size() == list.size() && list.size() > 1 && Collections.disjoint(new HashSet<>(other), list)
                : right instanceof Number && !list.contains(right);
    }

    private static boolean areInts(Number a, Number b) {
        return a instanceof Integer && b instanceof Integer;
    }

    private static Number narrowed(long value) {
        return value == (int) value ? (Number) (int) value : (Number) value;
    }

    static @Nullable Object ordinary(@Nullable Object left, String method, @Nullable Object right) throws Throwable {
        return ScriptBytecodeAdapter.invokeMethodN(Arithmetic.class, left, method, new Object[] {right});
    }
}
