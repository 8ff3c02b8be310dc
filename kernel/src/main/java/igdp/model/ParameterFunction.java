package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A known function of infinite parameters. It is evaluated at every support when it is declared, so a closure that
 * captures a loop variable means what it meant then.
 */
public final class ParameterFunction extends Symbol {
    private static final int PROBES = 16;

    private final List<InfiniteParameter> parameters;
    private final ToDoubleFunction<double[][]> function;
    private final double[] values;

    ParameterFunction(Name name, List<InfiniteParameter> parameters, ToDoubleFunction<double[][]> function) {
        super(name, Domain.of(parameters), 0);
        this.parameters = List.copyOf(parameters);
        this.function = function;
        this.values = new double[Limits.points(parameters, p -> p.supports().count())];
        Arrays.setAll(values, index -> evaluate(declaredPoint(index)));
    }

    /** The parameters, in the order of the function's arguments. */
    public List<InfiniteParameter> parameters() {
        return parameters;
    }

    /** The value at declared supports, given by their numbers in the order of {@link #parameters}. */
    @Internal
    public double atSupports(int[] supports) {
        int index = 0;
        for (int i = 0; i < supports.length; i++) {
            index = index * parameters.get(i).supports().count() + supports[i];
        }
        return values[index];
    }

    /** The value at a point that was added to the grid after this function was declared. */
    @Internal
    public double atAddedPoint(double[][] point) {
        boolean unchanged = IntStream.rangeClosed(0, PROBES)
                .map(probe -> (int) ((long) probe * (values.length - 1) / PROBES))
                .allMatch(index -> evaluate(declaredPoint(index)) == values[index]);
        if (!unchanged) {
            throw new ModelException(
                    name() + " is needed at " + describe(point) + ", which is no support, and it no longer gives the"
                            + " values that it gave when declared.",
                    "Make that point a support, or keep what the function reads from changing.",
                    label().origin);
        }
        return evaluate(point);
    }

    private double[][] declaredPoint(int index) {
        double[][] point = new double[parameters.size()][];
        int rest = index;
        for (int i = point.length - 1; i >= 0; i--) {
            Supports supports = parameters.get(i).supports();
            int support = rest % supports.count();
            rest /= supports.count();
            point[i] = new double[supports.width()];
            Arrays.setAll(point[i], component -> supports.coordinate(support, component));
        }
        return point;
    }

    private double evaluate(double[][] point) {
        double value = function.applyAsDouble(point);
        if (Double.isNaN(value)) {
            throw new ModelException(
                    (isNamed() ? name() : "This parameter function") + " is NaN at " + describe(point) + ".",
                    "It must give a number at every support.",
                    label().origin);
        }
        return value;
    }

    private String describe(double[][] point) {
        StringJoiner text = new StringJoiner(", ");
        for (int i = 0; i < point.length; i++) {
            String value = point[i].length == 1 ? Numbers.format(point[i][0]) : Arrays.toString(point[i]);
            text.add(parameters.get(i).name() + " = " + value);
        }
        return text.toString();
    }
}
