package igdp.transcription;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.model.AlongAxis;
import igdp.model.AxisOperator;
import igdp.model.Derivative;
import igdp.model.InfiniteParameter;
import igdp.model.Model;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.TailMean;
import igdp.model.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The single points that a model names, and where along its parameter it uses each derivative. */
final class Mentions {
    private final Map<InfiniteParameter, List<Double>> points = new HashMap<>();
    private final Map<Derivative, Uses> derivatives = new LinkedHashMap<>();

    /** How a model uses one derivative. */
    static final class Uses {
        /** The stretches on which statements hold it support by support. */
        final Set<Interval> stretches = new HashSet<>();

        /** Whether another derivative, or a measure, reads it along the same parameter. */
        boolean differentiated;

        boolean measured;
    }

    /** An expression, with the operator that is nearest above it along each parameter. */
    private record Place(Expression expression, Map<InfiniteParameter, Expression> above) {}

    Mentions(Model model) {
        for (Part part : model.parts()) {
            part.expressions()
                    .forEach(expression -> add(expression, part.scope().where()));
            part.scope().guards().forEach(guard -> add(guard.binary(), Restriction.NONE));
        }
        for (Variable v : model.variables()) {
            addSetting(v.lower());
            addSetting(v.upper());
            addSetting(v.start());
            addSetting(v.fixed());
        }
        add(model.objective().expression(), Restriction.NONE);
    }

    private void addSetting(@Nullable Expression setting) {
        if (setting != null) {
            add(setting, Restriction.NONE);
        }
    }

    private void add(Expression root, Restriction where) {
        if (root.nesting() == 0) {
            return;
        }
        Deque<Place> pending = new ArrayDeque<>(List.of(new Place(root, Map.of())));
        Set<Place> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Place place = pending.remove();
            for (Expression node :
                    Graph.postOrder(place.expression, inner -> alongWhich(inner).isEmpty())) {
                for (InfiniteParameter parameter : alongWhich(node)) {
                    record(node, place.above.get(parameter), where);
                    Map<InfiniteParameter, Expression> above = new HashMap<>(place.above);
                    above.put(parameter, node);
                    Place inside = new Place(node.operand(0), above);
                    if (!node.operand(0).operands().isEmpty() && seen.add(inside)) {
                        pending.add(inside);
                    }
                }
            }
        }
    }

    /** The parameter, if any, along which a node reads its operand at other places than its own. */
    private static List<InfiniteParameter> alongWhich(Expression node) {
        if (node instanceof AlongAxis along && !along.operator().keepsParameter()) {
            return List.of(along.parameter());
        }
        if (node instanceof TailMean risk) {
            return List.of(risk.parameter());
        }
        return node instanceof Derivative derivative ? List.of(derivative.parameter()) : List.of();
    }

    private void record(Expression node, @Nullable Expression above, Restriction where) {
        if (node instanceof AlongAxis along && along.operator() instanceof AxisOperator.At at) {
            points.computeIfAbsent(along.parameter(), any -> new ArrayList<>()).add(at.point());
        }
        if (node instanceof AlongAxis along && along.operator() instanceof AxisOperator.Measure measure) {
            recordEnds(along.parameter(), measure);
        }
        if (!(node instanceof Derivative derivative)) {
            return;
        }
        Uses uses = derivatives.computeIfAbsent(derivative, any -> new Uses());
        if (above == null) {
            uses.stretches.add(where.windows().stream()
                    .filter(window -> window.data().equals(derivative.parameter()))
                    .map(window -> new Interval(window.lower(), window.upper()))
                    .reduce(Interval.ALL, Interval::intersect));
        } else if (above instanceof AlongAxis along && along.operator() instanceof AxisOperator.At at) {
            uses.stretches.add(Interval.point(at.point()));
        } else {
            uses.differentiated |= above instanceof Derivative;
            uses.measured |= !(above instanceof Derivative);
        }
    }

    /** An integral keeps the order of collocation only over whole elements. The steps of a timeline are never split for it. */
    private void recordEnds(InfiniteParameter parameter, AxisOperator.Measure measure) {
        Interval window = measure.window();
        if (!window.equals(Interval.ALL)
                && parameter.timeline() == null
                && parameter.scheme().nodesPerStep() > 1) {
            points.computeIfAbsent(parameter, any -> new ArrayList<>()).addAll(List.of(window.lower(), window.upper()));
        }
    }

    double[] pointsOf(InfiniteParameter parameter) {
        return points.getOrDefault(parameter, List.of()).stream()
                .mapToDouble(point -> point)
                .toArray();
    }

    Set<Derivative> derivatives() {
        return derivatives.keySet();
    }

    Uses uses(Derivative derivative) {
        return derivatives.getOrDefault(derivative, new Uses());
    }
}
