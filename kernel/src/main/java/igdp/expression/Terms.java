package igdp.expression;

import igdp.Internal;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An expression flattened to {@code constant + sum of weight * term}, where no term is a sum, like terms are merged
 * and no weight is zero.
 */
@Internal
public record Terms(double constant, Map<Expression, Double> weights) {
    public static Terms of(Expression expression) {
        List<Expression> order = Graph.postOrder(expression, node -> node instanceof Sum);
        IdentityHashMap<Expression, Double> multipliers = new IdentityHashMap<>(order.size());
        multipliers.put(expression, 1.0);
        double constant = 0;
        for (int n = order.size() - 1; n >= 0; n--) {
            if (order.get(n) instanceof Sum sum) {
                double multiplier = multipliers.getOrDefault(sum, 0.0);
                constant += multiplier * sum.constant();
                for (int i = 0; i < sum.operands().size(); i++) {
                    multipliers.merge(sum.operand(i), multiplier * sum.weight(i), Double::sum);
                }
            }
        }
        Map<Expression, Double> weights = new LinkedHashMap<>(2 * order.size());
        for (Expression node : order) {
            double multiplier = multipliers.getOrDefault(node, 0.0);
            if (node instanceof Constant number) {
                constant += multiplier * number.value();
            } else if (!(node instanceof Sum)) {
                weights.merge(node, multiplier, Double::sum);
            }
        }
        weights.values().removeIf(weight -> weight == 0);
        return new Terms(constant, Collections.unmodifiableMap(weights));
    }

    /** The same function with every sum in it flattened. Terms that cancel take their parameters with them. */
    public static Expression flattened(Expression expression) {
        if (expression.nesting() == 0) {
            return flat(expression);
        }
        return flat(Graph.<Expression>fold(
                expression,
                node -> null,
                (node, operands) -> Graph.rebuilt(
                        node,
                        node instanceof Sum
                                ? operands
                                : operands.stream().map(Terms::flat).toList())));
    }

    private static Expression flat(Expression node) {
        return node instanceof Sum sum && !sum.isPlain() ? of(node).expression() : node;
    }

    public Expression expression() {
        double[] values = weights.values().stream().mapToDouble(w -> w).toArray();
        return Sum.of(true, constant, values, List.copyOf(weights.keySet()));
    }

    public Terms without(Expression term) {
        Map<Expression, Double> rest = new LinkedHashMap<>(weights);
        rest.remove(term);
        return new Terms(constant, Collections.unmodifiableMap(rest));
    }
}
