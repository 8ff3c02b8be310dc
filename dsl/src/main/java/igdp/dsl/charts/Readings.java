package igdp.dsl.charts;

import igdp.algorithm.Result;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.model.Derivative;
import igdp.model.InfiniteParameter;
import igdp.model.Model;
import igdp.model.Part;
import igdp.model.Proposition;
import igdp.model.Scheme;
import igdp.model.Shape;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads series from a result. */
final class Readings {
    private final Result result;
    private final Map<InfiniteParameter, Abscissa> intervals = new HashMap<>();

    /** The variables that a disjunct sets and that have no derivative, so that they jump when the mode does. */
    private final Set<Variable> switched = new HashSet<>();

    Readings(Result result, Model model) {
        this.result = result;
        Set<Variable> states = new HashSet<>();
        for (Part part : model.parts()) {
            for (Expression expression : part.domain().isFinite() ? List.<Expression>of() : part.expressions()) {
                if (!part.scope().guards().isEmpty()) {
                    switched.addAll(Graph.find(expression, Variable.class));
                }
                Graph.find(expression, Derivative.class)
                        .forEach(derivative -> states.addAll(Graph.find(derivative, Variable.class)));
            }
        }
        switched.removeAll(states);
    }

    Series of(String label, Proposition proposition) {
        double[] values = result.values(proposition.binary());
        if (!result.isRelaxation()) {
            values = Arrays.stream(values).map(Math::rint).toArray();
        }
        return arranged(label, Series.Kind.LOGICAL, proposition.binary(), values);
    }

    Series of(String label, Expression expression) {
        double[] values = result.values(expression);
        boolean jumps = expression.isData()
                ? isSchedule(values)
                : Graph.find(expression, Variable.class).stream()
                        .anyMatch(variable ->
                                variable.isInteger() || variable.isPiecewiseConstant() || switched.contains(variable));
        return arranged(label, jumps ? Series.Kind.SWITCHED : Series.Kind.SMOOTH, expression, values);
    }

    /** Whether known data takes few values and seldom changes between them, as a tariff does. */
    private static boolean isSchedule(double[] values) {
        long changes = IntStream.range(1, values.length)
                .filter(i -> values[i] != values[i - 1])
                .count();
        return 3 * changes <= values.length
                && 4 * Arrays.stream(values).distinct().count() <= values.length;
    }

    /** Puts the intervals outermost, and all the samples together within them. */
    private Series arranged(String label, Series.Kind kind, Expression expression, double[] values) {
        List<Abscissa> along = new ArrayList<>();
        int[] nodes = {0};
        int[] samples = {0};
        double[] weights = {};
        int stride = values.length;
        for (InfiniteParameter parameter : InfiniteParameter.indexing(expression)) {
            if (parameter.supports().isInterval()) {
                Abscissa abscissa = intervals.computeIfAbsent(parameter, this::abscissa);
                along.add(abscissa);
                stride /= abscissa.size();
                nodes = crossed(nodes, abscissa.size(), stride);
            } else {
                stride /= parameter.supports().count();
                samples = crossed(samples, parameter.supports().count(), stride);
                weights = joint(weights.length == 0 ? new double[] {1} : weights, parameter);
            }
        }
        double[] ordered = new double[values.length];
        for (int i = 0; i < ordered.length; i++) {
            ordered[i] = values[nodes[i / samples.length] + samples[i % samples.length]];
        }
        return new Series(label, kind, List.copyOf(along), weights, ordered);
    }

    private static int[] crossed(int[] offsets, int count, int stride) {
        return IntStream.range(0, offsets.length * count)
                .map(i -> offsets[i / count] + i % count * stride)
                .toArray();
    }

    private static double[] joint(double[] weights, InfiniteParameter parameter) {
        int count = parameter.supports().count();
        return IntStream.range(0, weights.length * count)
                .mapToDouble(i -> weights[i / count] * parameter.supports().weight(i % count))
                .toArray();
    }

    private Abscissa abscissa(InfiniteParameter parameter) {
        List<Double> nodes =
                result.supports(parameter).stream().map(Double.class::cast).toList();
        return new Abscissa(parameter.name(), nodes, handover(parameter), Abscissa.Source.PARAMETER);
    }

    /** Asks the scheme which end's value holds in each half of a step, so that a plot agrees with result.function. */
    private static double handover(InfiniteParameter parameter) {
        Scheme scheme = Objects.requireNonNull(parameter.supports().scheme());
        return DoubleStream.of(0.25, 0.75)
                .map(share -> 1
                        - scheme.between(new double[] {0, 1}, 0, share, Shape.STEPS)
                                .node(0, 0))
                .average()
                .orElseThrow();
    }
}
