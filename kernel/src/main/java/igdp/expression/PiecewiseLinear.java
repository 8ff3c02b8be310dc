package igdp.expression;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Straight lines between points, as a function of an expression. It has no value outside them. */
@Internal
public final class PiecewiseLinear extends Operation {
    /** A solution at an end of the data may be outside by this share of their range. */
    private static final double SLACK = 1e-6;

    private final double[] xs;
    private final double[] ys;

    private PiecewiseLinear(Expression argument, double[] xs, double[] ys) {
        super(
                List.of(argument),
                List.of(
                        Arrays.stream(xs).boxed().toList(),
                        Arrays.stream(ys).boxed().toList()),
                argument.isData() ? 0 : NONLINEAR);
        this.xs = xs;
        this.ys = ys;
    }

    /** The function through increasing points. */
    public static PiecewiseLinear of(Expression argument, double[] points, double[] values) {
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
        return new PiecewiseLinear(argument, points.clone(), values.clone());
    }

    public double[] points() {
        return xs.clone();
    }

    double[] values() {
        return ys.clone();
    }

    /** From the first point to the last. */
    public Interval covered() {
        return new Interval(xs[0], xs[xs.length - 1]);
    }

    /** The value at a known number, which the data must cover. */
    public double at(double point) {
        double slack = 1e-9 * (xs[xs.length - 1] - xs[0]);
        if (point < xs[0] - slack || point > xs[xs.length - 1] + slack) {
            throw new ModelException(
                    "The data cover " + Numbers.format(xs[0]) + ".." + Numbers.format(xs[xs.length - 1])
                            + ", and a value is needed at " + Numbers.format(point) + ".",
                    operand(0) instanceof Dimension
                            ? "Extend the data, or narrow the parameter's range. For one value in each step, use series."
                            : "Extend the data: interpolate does not guess beyond them.");
        }
        return clamped(point);
    }

    @Override
    public double value(double[] arguments) {
        double slack = SLACK * (xs[xs.length - 1] - xs[0]);
        return arguments[0] >= xs[0] - slack && arguments[0] <= xs[xs.length - 1] + slack
                ? clamped(arguments[0])
                : Double.NaN;
    }

    private double clamped(double point) {
        int found = Arrays.binarySearch(xs, point + 0.0);
        int after = -found - 1;
        if (found >= 0 || after == 0 || after == xs.length) {
            return ys[found >= 0 ? found : Math.min(after, xs.length - 1)];
        }
        return ys[after - 1] + (ys[after] - ys[after - 1]) / (xs[after] - xs[after - 1]) * (point - xs[after - 1]);
    }

    @Override
    public Interval image(List<Interval> arguments) {
        return new Interval(
                Arrays.stream(ys).min().orElseThrow(), Arrays.stream(ys).max().orElseThrow());
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return new PiecewiseLinear(replacements.get(0), xs, ys);
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return "interpolate(" + operandText.apply(operand(0)) + ", " + text(xs) + ", " + text(ys) + ")";
    }

    private static String text(double[] numbers) {
        return numbers.length <= 5
                ? Arrays.stream(numbers).mapToObj(Numbers::format).collect(Collectors.joining(", ", "[", "]"))
                : "[" + Numbers.format(numbers[0]) + ", ..., " + Numbers.format(numbers[numbers.length - 1]) + "]";
    }
}
