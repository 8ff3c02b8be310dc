package igdp.algorithm;

import igdp.ModelException;
import igdp.model.FiniteParameter;
import igdp.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The points of a sweep: every combination of some parameters' values, with the last parameter varying fastest. */
final class SweepGrid {
    private static final int MOST_POINTS = 100_000;

    private SweepGrid() {}

    static List<Map<FiniteParameter, Double>> points(Model model, Map<FiniteParameter, double[]> values) {
        check(model, values);
        List<Map<FiniteParameter, Double>> points = List.of(Map.of());
        for (Map.Entry<FiniteParameter, double[]> axis : values.entrySet()) {
            List<Map<FiniteParameter, Double>> longer = new ArrayList<>();
            for (Map<FiniteParameter, Double> start : points) {
                for (double value : axis.getValue()) {
                    Map<FiniteParameter, Double> point = new LinkedHashMap<>(start);
                    point.put(axis.getKey(), value);
                    longer.add(Collections.unmodifiableMap(point));
                }
            }
            points = longer;
        }
        return points;
    }

    private static void check(Model model, Map<FiniteParameter, double[]> values) {
        if (values.isEmpty()) {
            throw new ModelException("The sweep has no parameter.", "Give a finite parameter and its values.");
        }
        values.forEach((parameter, own) -> check(model, parameter, own));
        if (values.values().stream().mapToDouble(own -> own.length).reduce(1, (a, b) -> a * b) > MOST_POINTS) {
            throw new ModelException(
                    "The sweep has more than " + MOST_POINTS + " points, and would keep a result for each.",
                    "Give fewer values, or sweep them in parts.");
        }
    }

    private static void check(Model model, FiniteParameter parameter, double[] values) {
        if (!model.finiteParameters().contains(parameter)) {
            throw new ModelException(
                    parameter + " is no parameter of this model.", "Sweep one that this model has declared.");
        }
        if (values.length == 0) {
            throw new ModelException(
                    "The list of values for " + parameter + " is empty, so there is nothing to solve.",
                    "Check what fills it.");
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new ModelException(parameter + " cannot be " + value + ".", "Give finite numbers.");
            }
        }
    }
}
