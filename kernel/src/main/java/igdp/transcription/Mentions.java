package igdp.transcription;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.model.AlongAxis;
import igdp.model.AxisOperator;
import igdp.model.Derivative;
import igdp.model.InfiniteParameter;
import igdp.model.Model;
import igdp.model.Part;
import igdp.model.Restriction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The single points that a model names: those of each parameter, and those at which it takes each derivative. */
final class Mentions {
    private final Map<InfiniteParameter, List<Double>> points = new HashMap<>();
    private final Map<Derivative, Set<Double>> derivatives = new LinkedHashMap<>();

    /** The derivatives that the model uses otherwise than at points. */
    private final Set<Derivative> throughout = new HashSet<>();

    Mentions(Model model) {
        for (Part part : model.parts()) {
            part.expressions()
                    .forEach(expression -> add(expression, part.scope().where()));
            part.scope().guards().forEach(guard -> add(guard.binary(), Restriction.NONE));
        }
        model.variables().stream()
                .flatMap(v -> Stream.of(v.lower(), v.upper(), v.start(), v.fixed()))
                .filter(Objects::nonNull)
                .forEach(setting -> add(setting, Restriction.NONE));
        add(model.objective().expression(), Restriction.NONE);
    }

    private void add(Expression expression, Restriction where) {
        for (Expression node : Graph.postOrder(expression, inner -> !isPoint(inner))) {
            if (node instanceof AlongAxis along && along.operator() instanceof AxisOperator.At at) {
                points.computeIfAbsent(along.parameter(), any -> new ArrayList<>())
                        .add(at.point());
                add(along.operand(0), where.and(along.parameter(), at.point(), at.point()));
            } else if (node instanceof Derivative derivative) {
                where.windows().stream()
                        .filter(w -> w.data().equals(derivative.parameter()) && w.lower() == w.upper())
                        .reduce((outer, inner) -> inner)
                        .ifPresentOrElse(
                                point -> derivatives
                                        .computeIfAbsent(derivative, any -> new LinkedHashSet<>())
                                        .add(point.lower()),
                                () -> throughout.add(derivative));
            }
        }
    }

    private static boolean isPoint(Expression node) {
        return node instanceof AlongAxis along && along.operator() instanceof AxisOperator.At;
    }

    double[] pointsOf(InfiniteParameter parameter) {
        return points.getOrDefault(parameter, List.of()).stream()
                .mapToDouble(point -> point)
                .toArray();
    }

    Set<Double> pointsOf(Derivative derivative) {
        return derivatives.getOrDefault(derivative, Set.of());
    }

    /** The derivatives of unknowns that the model takes at points and nowhere else. */
    List<Derivative> onlyAtPoints() {
        return derivatives.keySet().stream()
                .filter(derivative -> !derivative.isData() && !throughout.contains(derivative))
                .toList();
    }
}
