package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Data with one value for each step of an interval. */
@Internal
public final class StepValues {
    private final double[] edges;
    private final double[] values;
    private final double resolution;

    StepValues(InfiniteParameter t, double[] values) {
        edges = t.edges();
        if (values.length != edges.length - 1) {
            throw new ModelException(
                    "The series has " + values.length + (values.length == 1 ? " value" : " values") + ", and " + t
                            + " has " + (edges.length - 1) + " steps between its " + edges.length + " supports.",
                    "Give one value for each step."
                            + (values.length == edges.length
                                    ? " For one at each support, use interpolate(" + t + ", points, values)."
                                    : ""));
        }
        for (int step = 0; step < values.length; step++) {
            if (!Double.isFinite(values[step])) {
                throw new ModelException(
                        "The series is " + values[step] + " in the step from "
                                + t.supports().format(edges[step]) + ".",
                        "Give a finite number for each step.");
            }
        }
        this.values = values.clone();
        resolution = t.supports().resolution();
    }

    public double[] toArray() {
        return values.clone();
    }

    /** A function of the steps' numbers as one of the points that stand for them. */
    static ToDoubleFunction<double[][]> byStep(InfiniteParameter t, IntToDoubleFunction values) {
        double[] edges = t.edges();
        double inward = t.supports().resolution() * (t.scheme().standsForStepBefore() ? -1 : 1);
        return point -> values.applyAsDouble(stepAt(edges, point[0][0] + inward));
    }

    /** The mean over a stretch that has a length. */
    public double mean(double from, double to) {
        int first = stepAt(edges, from + resolution);
        int last = stepAt(edges, to - resolution);
        if (first >= last) {
            return values[first];
        }
        double total = 0;
        for (int step = first; step <= last; step++) {
            total += (values[step] - values[first]) * (Math.min(to, edges[step + 1]) - Math.max(from, edges[step]));
        }
        return values[first] + total / (to - from);
    }

    private static int stepAt(double[] edges, double point) {
        int found = Arrays.binarySearch(edges, point);
        return Math.max(0, Math.min(edges.length - 2, found >= 0 ? found : -found - 2));
    }
}
