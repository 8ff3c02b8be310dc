package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.expression.Expression;
import igdp.expression.Product;
import igdp.expression.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A derivative that one stencil gives. In a solve it is a variable at every node, tied to its operand wherever the
 * stencil reaches; the derivative of data is computed instead.
 */
@Internal
public final class Derivative extends Expression {
    private static final int HIGHEST_ORDER = 10;

    private final InfiniteParameter parameter;
    private final int order;

    Derivative(Expression operand, InfiniteParameter parameter, int order) {
        super(
                List.of(operand),
                List.of(parameter, order),
                operand.domain().union(parameter.domain()),
                operand.isData() ? 0 : 1);
        this.parameter = parameter;
        this.order = order;
    }

    /** Differentiates term by term, so that {@code deriv(2 * y, t)} and {@code deriv(y, t)} share one variable. */
    static Expression of(Expression expression, InfiniteParameter parameter, int order) {
        if (order < 1 || order > HIGHEST_ORDER) {
            throw new ModelException(
                    "A derivative cannot have order " + order + ".", "Give an order from 1 to " + HIGHEST_ORDER + ".");
        }
        for (InfiniteParameter other : InfiniteParameter.of(expression.domain())) {
            if (AlongAxis.lag(expression, other) > 0) {
                throw new ModelException(
                        expression + " has no value at the first support, so it has no derivative.",
                        "Take previous of the derivative instead.");
            }
        }
        List<Expression> terms = new ArrayList<>(List.of(parameter.times(0)));
        Terms.of(Terms.flattened(expression)).weights().forEach((term, weight) -> {
            if (term.domain().contains(parameter)) {
                terms.add(ofTerm(term, parameter, order).times(weight));
            }
        });
        return Expression.sum(terms.size() == 1 ? terms : terms.subList(1, terms.size()));
    }

    private static Expression ofTerm(Expression term, InfiniteParameter parameter, int order) {
        for (int i = 0; parameter.freeEnd() != null && term instanceof Product && i < 2; i++) {
            if (!term.operand(i).domain().contains(parameter)) {
                return of(term.operand(1 - i), parameter, order).times(term.operand(i));
            }
        }
        int direct = parameter.scheme().directOrder();
        Expression result = term;
        for (int i = 0; i < order; i++) {
            result = result instanceof Derivative inner && inner.parameter.equals(parameter) && inner.order < direct
                    ? new Derivative(inner.operand(0), parameter, inner.order + 1)
                    : new Derivative(result, parameter, 1);
        }
        return result;
    }

    public InfiniteParameter parameter() {
        return parameter;
    }

    /** This derivative's stencil, applied to any expression. */
    public Expression difference(Expression operand) {
        return new AlongAxis(operand, parameter, new AxisOperator.Difference(order));
    }

    public int order() {
        return order;
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return new Derivative(replacements.get(0), parameter, order);
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        Expression base = operand(0);
        int total = order;
        while (base instanceof Derivative inner && inner.parameter.equals(parameter)) {
            total += inner.order;
            base = inner.operand(0);
        }
        return "deriv(" + operandText.apply(base) + ", " + parameter.gridName() + (total == 1 ? "" : ", " + total)
                + ")";
    }
}
