package igdp.dsl.words

import static igdp.dsl.vocabulary.Values.expression

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.dsl.runtime.Arithmetic
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.expression.Expression
import igdp.expression.Functions
import igdp.model.InfiniteParameter
import org.codehaus.groovy.runtime.typehandling.NumberMath

/** Functions of numbers and expressions. On plain numbers they give plain numbers. */
@CompileStatic
@Internal
class AlgebraWords {
    @Word('exp(x)')
    Object exp(Object x) {
        x instanceof Number ? Math.exp(x.doubleValue()) : Functions.exp(expression(x))
    }

    @Word('log(x)')
    Object log(Object x) {
        x instanceof Number ? Math.log(x.doubleValue()) : Functions.log(expression(x))
    }

    @Word('log10(x)')
    Object log10(Object x) {
        x instanceof Number ? Math.log10(x.doubleValue()) : Functions.log10(expression(x))
    }

    @Word('pow(x, 2)')
    Object pow(Object base, Object exponent) {
        base instanceof Number && exponent instanceof Number
                ? Math.pow(base.doubleValue(), exponent.doubleValue())
                : Functions.pow(expression(base), expression(exponent))
    }

    @Word('sqrt(x)')
    Object sqrt(Object x) {
        x instanceof Number ? Math.sqrt(x.doubleValue()) : Functions.sqrt(expression(x))
    }

    @Word('sin(x)')
    Object sin(Object x) {
        x instanceof Number ? Math.sin(x.doubleValue()) : Functions.sin(expression(x))
    }

    @Word('cos(x)')
    Object cos(Object x) {
        x instanceof Number ? Math.cos(x.doubleValue()) : Functions.cos(expression(x))
    }

    @Word('tan(x)')
    Object tan(Object x) {
        x instanceof Number ? Math.tan(x.doubleValue()) : Functions.tan(expression(x))
    }

    @Word('atan(x)')
    Object atan(Object x) {
        x instanceof Number ? Math.atan(x.doubleValue()) : Functions.atan(expression(x))
    }

    @Word('tanh(x)')
    Object tanh(Object x) {
        x instanceof Number ? Math.tanh(x.doubleValue()) : Functions.tanh(expression(x))
    }

    @Word('abs(x)')
    Object abs(Object x) {
        x instanceof Number ? NumberMath.abs(x) : Functions.abs(expression(x))
    }

    @Word('min(x, y) or min(list)')
    Object min(Object... values) {
        extreme('min', values)
    }

    @Word('max(x, y) or max(list)')
    Object max(Object... values) {
        extreme('max', values)
    }

    @Word('sum(list) or sum(keys) { k -> cost[k] * x[k] }')
    Object sum(Object... values) {
        List<Object> terms = Values.flattened(mapped('sum', values))
        if (allNumbers(terms)) {
            Object total = 0
            for (Object term : terms) {
                total = Arithmetic.plus(total, term)
            }
            return total
        }
        Expression.sum(expressions(terms))
    }

    private static Object extreme(String word, Object[] values) {
        List<Object> terms = Values.flattened(mapped(word, values))
        if (terms.empty) {
            throw new ModelException("$word of an empty list has no value.", 'Give it at least one element.')
        }
        boolean greatest = word == 'max'
        if (allNumbers(terms)) {
            Number best = (Number) terms[0]
            for (Number term : (List<Number>) (List) terms) {
                if (Double.isNaN(term.doubleValue())) {
                    return term
                }
                best = (greatest ? term > best : term < best) ? term : best
            }
            return best
        }
        balanced(expressions(terms), greatest)
    }

    /** Pairs the terms up as a tree, so that a long list does not nest deeply. */
    private static Expression balanced(List<Expression> terms, boolean greatest) {
        if (terms.size() == 1) {
            return terms[0]
        }
        int half = terms.size() >> 1
        Expression first = balanced(terms.subList(0, half), greatest)
        Expression second = balanced(terms.subList(half, terms.size()), greatest)
        greatest ? Functions.max(first, second) : Functions.min(first, second)
    }

    private static Object mapped(String word, Object[] values) {
        Object first = values[0]
        if (values.length == 1 && first instanceof InfiniteParameter && first.width() > 1) {
            return Values.components((Expression) first)
        }
        if (values.length == 2 && first instanceof InfiniteParameter && values[1] instanceof Closure) {
            throw new ModelException("$word goes through a list, and $first is an infinite parameter.", word == 'sum'
                    ? "Write integral(y, $first) for the total of a rate, or supportSum(y, $first) to add its values."
                    : "Declare a variable, and bound y by it, as in constraint y ${word == 'max' ? '<=' : '>='} limit.")
        }
        if (values.length != 2 || !(values[1] instanceof Closure) || !Values.isGroup(values[0])) {
            refuseMeasure(word, values)
            return values
        }
        Closure<?> term = (Closure<?>) values[1]
        values[0] instanceof Map ? ((Map<?, ?>) values[0]).collect(term) : Values.elements(values[0]).collect(term)
    }

    /** Neither sum(y) nor max(y, t) runs along t, though both look as if they did. */
    private static void refuseMeasure(String word, Object[] values) {
        if (!(values[0] instanceof Expression) || values.length > 2) {
            return
        }
        Expression first = (Expression) values[0]
        List<InfiniteParameter> parameters = InfiniteParameter.of(first.domain())
        if (values.length == 1 ? !parameters.empty : !first.data && parameters.contains(values[1])) {
            Object t = values.length == 1 ? parameters[0] : values[1]
            String remedy = word == 'sum'
                    ? "Use supportSum(..., $t) or integral(..., $t)."
                    : "Bound it by a finite variable, as in constraint limit ${word == 'max' ? '>=' : '<='} y." +
                            " After solving, write result.value(y).${word}()."
            throw new ModelException("$word combines its arguments at each support; it does not run along $t.",
                    "$remedy To mean just these values, put them in a list.")
        }
    }

    private static boolean allNumbers(List<Object> terms) {
        for (Object term : terms) {
            if (!(term instanceof Number)) {
                return false
            }
        }
        true
    }

    private static List<Expression> expressions(List<Object> terms) {
        List<Expression> converted = new ArrayList<>(terms.size())
        for (Object term : terms) {
            converted.add(expression(term))
        }
        converted
    }
}
