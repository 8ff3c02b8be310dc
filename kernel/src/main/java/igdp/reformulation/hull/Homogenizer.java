package igdp.reformulation.hull;

import igdp.expression.Abs;
import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Maximum;
import igdp.expression.Power;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.expression.Terms;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The exact perspective {@code w * f(v / w)} of a function that is built from affine ones by steps that commute with
 * scaling: sums, abs, max and Euclidean norms. It is f of the shares, with every constant multiplied by w.
 *
 * @param chosen the disjunct's binary, w
 */
public record Homogenizer(Expression chosen, Map<Variable, Copy> copies) {
    /** The perspective, or nothing if the function is of another kind. */
    public Optional<Expression> apply(Expression function) {
        return Graph.<Optional<Expression>>fold(
                function,
                node -> {
                    if (node.isData()) {
                        return Optional.of(node.times(chosen));
                    }
                    if (node instanceof Call call && call.operator().equals(new Power(0.5))) {
                        return norm(call);
                    }
                    return node instanceof Variable variable
                            ? Optional.of(
                                    Objects.requireNonNull(copies.get(variable)).share())
                            : null;
                },
                (node, operands) -> operands.stream().anyMatch(Optional::isEmpty)
                        ? Optional.empty()
                        : step(
                                node,
                                operands.stream().map(Optional::orElseThrow).toList()));
    }

    private Optional<Expression> step(Expression node, List<Expression> operands) {
        if (node instanceof Sum sum) {
            List<Expression> terms = new ArrayList<>(List.of(chosen.times(sum.constant())));
            IntStream.range(0, operands.size())
                    .forEach(i -> terms.add(operands.get(i).times(sum.weight(i))));
            return Optional.of(Expression.sum(terms));
        }
        if (node instanceof Product product && product.isScaling()) {
            return Optional.of(node.operand(0).times(operands.get(1)));
        }
        boolean kink = node instanceof Maximum || (node instanceof Call call && call.operator() instanceof Abs);
        return kink ? Optional.of(node.withOperands(operands)) : Optional.empty();
    }

    private Optional<Expression> norm(Call root) {
        Terms terms = Terms.of(root.operand(0));
        if (terms.constant() < 0) {
            return Optional.empty();
        }
        List<Expression> squares = new ArrayList<>(List.of(chosen.power(2).times(terms.constant())));
        for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
            if (!(term.getKey() instanceof Call square && square.degree() == 2 && term.getValue() > 0)) {
                return Optional.empty();
            }
            squares.add(apply(square.operand(0)).orElseThrow().power(2).times(term.getValue()));
        }
        return Optional.of(root.withOperands(List.of(Expression.sum(squares))));
    }
}
