package igdp.normalform;

import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.Terms;
import igdp.model.Variable;
import igdp.scaling.Unit;
import igdp.transcription.Block;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variables of a normal form that are better measured from elsewhere than zero: from a narrow range, or a pole. */
final class Origins {
    /** The origin of each such variable. */
    final Map<Variable, Double> values = new HashMap<>();

    /** Those that have one because their range is narrow. */
    final Set<Variable> narrow = new HashSet<>();

    private final IdentityHashMap<Expression, Expression> shifted = new IdentityHashMap<>();

    /** Chooses them, given the ranges that are known beyond the bounds. */
    Origins(NormalForm own, Map<Variable, Interval> derived) {
        Map<Variable, Double> poles = poles(own.formulation());
        for (Block block : own.formulation().blocks()) {
            Variable variable = block.variable();
            if (variable.isInteger() || own.units().of(variable).isLogarithmic()) {
                continue;
            }
            double origin = Unit.originWithin(block.range(), derived.getOrDefault(variable, Interval.ALL));
            double pole = poles.getOrDefault(variable, 0.0);
            if (origin != 0) {
                narrow.add(variable);
                values.put(variable, origin);
            } else if (Unit.adjoins(block.range(), pole)) {
                values.put(variable, pole);
            }
        }
    }

    /** For each variable x that stands in a divisor or a logarithm as {@code a * x + b}, where that is zero. */
    private static Map<Variable, Double> poles(Formulation formulation) {
        Map<Variable, Double> poles = new HashMap<>();
        Stream.concat(formulation.families().stream().map(Family::body), Stream.of(formulation.minimand()))
                .filter(body -> body.degree() == Expression.NONLINEAR)
                .flatMap(body -> Graph.find(body, Call.class).stream())
                .filter(call -> !call.operator().isDefinedOn(Interval.point(0)))
                .map(call -> Terms.of(call.operand(0)))
                .filter(argument -> argument.weights().size() == 1)
                .forEach(argument -> argument.weights().forEach((term, weight) -> {
                    if (term instanceof Variable variable) {
                        poles.putIfAbsent(variable, -argument.constant() / weight);
                    }
                }));
        return poles;
    }

    /** A variable's origin, as an interval to add to a range or take from one. */
    Interval of(Variable variable) {
        return Interval.point(values.getOrDefault(variable, 0.0));
    }

    /** An expression, flattened, with each variable measured from its origin. */
    Expression appliedTo(Expression expression) {
        return shifted.computeIfAbsent(
                expression,
                any -> Terms.flattened(values.isEmpty() ? expression : Graph.substitute(expression, this::moved)));
    }

    private @Nullable Expression moved(Expression node) {
        Double origin = node instanceof Variable variable ? values.get(variable) : null;
        return origin == null ? null : node.plus(origin);
    }
}
