package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import java.util.Arrays;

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

    /** The value of the step that ends at a point or holds it, or if not {@code before} of the one that starts there. */
    double at(double point, boolean before) {
        return values[stepAt(before ? point - resolution : point + resolution)];
    }

    /** The mean over a stretch that has a length. */
    public double mean(double from, double to) {
        int first = stepAt(from + resolution);
        int last = stepAt(to - resolution);
        if (first >= last) {
            return values[first];
        }
        double total = 0;
        for (int step = first; step <= last; step++) {
            total += (values[step] - values[first]) * (Math.min(to, edges[step + 1]) - Math.max(from, edges[step]));
        }
        return values[first] + total / (to - from);
    }

    private int stepAt(double point) {
        int found = Arrays.binarySearch(edges, point);
        return Math.max(0, Math.min(values.length - 1, found >= 0 ? found : -found - 2));
    }
}
