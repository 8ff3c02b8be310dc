package igdp.reformulation.hull;

import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Sum;
import igdp.model.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Expands a polynomial of degree two or less, whose coefficients may be any data. */
final class Quadratic {
    private Quadratic() {}

    /** The coefficient of each monomial, which is a list of the places in {@code variables} of its factors. */
    static Map<List<Integer>, Expression> expand(Expression polynomial, List<Variable> variables) {
        return Graph.<Map<List<Integer>, Expression>>fold(
                polynomial,
                node -> {
                    if (node instanceof Variable variable) {
                        return Map.of(List.of(variables.indexOf(variable)), Expression.of(1));
                    }
                    return node.isData() ? Map.of(List.of(), node) : null;
                },
                (node, operands) -> node instanceof Sum sum
                        ? add(sum, operands)
                        : multiply(operands.get(0), operands.get(node instanceof Call ? 0 : 1)));
    }

    private static Map<List<Integer>, Expression> add(Sum sum, List<Map<List<Integer>, Expression>> operands) {
        Map<List<Integer>, Expression> total = new LinkedHashMap<>(Map.of(List.of(), Expression.of(sum.constant())));
        for (int i = 0; i < operands.size(); i++) {
            double weight = sum.weight(i);
            operands.get(i).forEach((monomial, c) -> total.merge(monomial, c.times(weight), Expression::plus));
        }
        return total;
    }

    private static Map<List<Integer>, Expression> multiply(
            Map<List<Integer>, Expression> left, Map<List<Integer>, Expression> right) {
        Map<List<Integer>, Expression> product = new LinkedHashMap<>();
        left.forEach((first, a) -> right.forEach((second, b) -> product.merge(
                Stream.concat(first.stream(), second.stream()).sorted().toList(), a.times(b), Expression::plus)));
        return product;
    }
}
