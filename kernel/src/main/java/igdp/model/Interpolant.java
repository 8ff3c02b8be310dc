package igdp.model;

import igdp.ModelException;
import igdp.Numbers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/** Straight lines between data points. It refuses to extrapolate. */
final class Interpolant implements DoubleUnaryOperator {
    private final UnivariateFunction lines;
    private final double first;
    private final double last;

    Interpolant(double[] points, double[] values) {
        if (points.length != values.length || points.length < 2) {
            throw new ModelException(
                    "interpolate was given " + points.length + " points and " + values.length + " values.",
                    "Give one value for each point, and at least two points.");
        }
        if (!Arrays.stream(points).allMatch(Double::isFinite)
                || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new ModelException("interpolate was given a NaN or infinite number.", "Check the data.");
        }
        for (int i = 1; i < points.length; i++) {
            if (points[i] <= points[i - 1]) {
                throw new ModelException(
                        "The points to interpolate do not increase: " + Numbers.format(points[i]) + " follows "
                                + Numbers.format(points[i - 1]) + ".",
                        "Sort them, and give each once.");
            }
        }
        lines = new LinearInterpolator().interpolate(points, values);
        first = points[0];
        last = points[points.length - 1];
    }

    @Override
    public double applyAsDouble(double point) {
        double slack = 1e-9 * (last - first);
        if (point < first - slack || point > last + slack) {
            throw new ModelException(
                    "The data cover " + Numbers.format(first) + ".." + Numbers.format(last)
                            + ", and a value is needed at " + Numbers.format(point) + ".",
                    "Extend the data, or narrow the parameter's range.");
        }
        return lines.value(Math.max(first, Math.min(last, point)));
    }
}
