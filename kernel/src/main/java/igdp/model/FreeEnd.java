package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.expression.Abs;
import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Product;
import igdp.expression.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The end of an interval, where that is a decision. The grid then runs from 0 to 1, and whatever speaks of real time is
 * written in terms of that fraction and the length.
 */
@Internal
public record FreeEnd(double start, Expression end) {
    public Expression length() {
        return Terms.flattened(end.minus(start));
    }

    /** The real time at a fraction of the way. */
    Expression timeAt(Expression fraction) {
        return Terms.flattened(length().times(fraction).plus(start));
    }

    /** The fraction of the way at which a time lies whatever the end is, as the start, the end and the middle do. */
    double fractionAt(Expression time, InfiniteParameter t) {
        Terms whole = Terms.of(length());
        Terms part = Terms.of(time.minus(start));
        Map.Entry<Expression, Double> first =
                whole.weights().entrySet().iterator().next();
        double fraction = part.weights().getOrDefault(first.getKey(), 0.0) / first.getValue();
        Terms rest = Terms.of(time.minus(start).minus(length().times(fraction)));
        boolean proportional =
                Math.abs(rest.constant()) <= 1e-12 * Math.max(Math.abs(start), Math.abs(whole.constant()))
                        && rest.weights().values().stream()
                                .allMatch(weight -> Math.abs(weight) <= 1e-12 * Math.abs(first.getValue()));
        if (!proportional || fraction < 0 || fraction > 1 + 1e-12) {
            throw new ModelException(
                    t + " ends at " + end + ", which is a decision, so " + time + " is no fixed place on its grid.",
                    "Use the start, " + end + ", or a share of the way such as " + timeAt(Expression.of(0.5)) + ".");
        }
        return Math.min(1, fraction);
    }

    /** The expression with each of these parameters that has a free end replaced by the real time that it stands for. */
    public static Expression inRealTime(Expression expression, List<InfiniteParameter> parameters) {
        if (parameters.stream().allMatch(parameter -> parameter.freeEnd() == null)) {
            return expression;
        }
        return Graph.substitute(expression, node -> {
            FreeEnd own = node instanceof InfiniteParameter t ? t.freeEnd() : null;
            return own == null ? null : own.timeAt(new Component((InfiniteParameter) node, 0));
        });
    }

    /** The rate in real time, given that in the fraction. */
    Expression perTime(Expression perFraction) {
        Terms terms = Terms.of(perFraction);
        List<Expression> rates = new ArrayList<>(List.of(Expression.of(0)));
        terms.weights().forEach((term, weight) -> rates.add(term.div(length()).times(weight)));
        return terms.weights().isEmpty() ? perFraction : Terms.flattened(Expression.sum(rates));
    }

    /** Whether a term of an expression is divided by the length, as a rate is. */
    boolean divides(Expression expression) {
        return Terms.of(expression).weights().keySet().stream().anyMatch(term -> cancelled(term) != null);
    }

    /** The expression times the length, which cancels in each rate. An equation is then free of a pole at no length. */
    Expression timesLength(Expression expression) {
        Terms terms = Terms.of(expression);
        List<Expression> cleared = new ArrayList<>();
        List<Expression> others = new ArrayList<>(List.of(Expression.of(terms.constant())));
        terms.weights().forEach((term, weight) -> {
            Expression cancelled = cancelled(term);
            (cancelled == null ? others : cleared).add((cancelled == null ? term : cancelled).times(weight));
        });
        cleared.add(length().times(Terms.flattened(Expression.sum(others))));
        return Terms.flattened(Expression.sum(cleared));
    }

    /** A term times the length, if it has the inverse of that as a factor; or null. */
    private @Nullable Expression cancelled(Expression term) {
        if (term.equals(length().power(-1))) {
            return Expression.of(1);
        }
        if (term instanceof Product) {
            for (int i = 0; i < 2; i++) {
                if (divides(term.operand(i))) {
                    return timesLength(term.operand(i)).times(term.operand(1 - i));
                }
            }
        }
        if (term instanceof Call call && call.operator() instanceof Abs && divides(call.operand(0))) {
            return call.withOperands(List.of(timesLength(call.operand(0))));
        }
        return term instanceof AlongAxis && divides(term.operand(0))
                ? term.withOperands(List.of(timesLength(term.operand(0))))
                : null;
    }
}
