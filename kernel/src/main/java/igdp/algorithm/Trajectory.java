package igdp.algorithm;

import igdp.ModelException;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.model.AlongAxis;
import igdp.model.AxisMap;
import igdp.model.Derivative;
import igdp.model.InfiniteParameter;
import igdp.model.Shape;
import igdp.model.Variable;
import igdp.transcription.Axis;
import igdp.transcription.Evaluator;
import igdp.transcription.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An expression at a solution as a function of its parameters, interpolated as each parameter's scheme does. */
public final class Trajectory {
    private final String text;
    private final List<InfiniteParameter> parameters;
    private final List<Shape> shapes;
    private final Grid grid;
    private final double[] values;

    Trajectory(Expression expression, Evaluator solution, double[] values) {
        text = expression.toString();
        parameters = InfiniteParameter.indexing(expression);
        shapes = parameters.stream()
                .map(parameter -> shape(expression, parameter, solution.derivatives()))
                .toList();
        grid = solution.grid();
        this.values = values;
    }

    private static Shape shape(Expression expression, InfiniteParameter parameter, List<Derivative> derivatives) {
        List<Expression> leaves = Graph.postOrder(
                        expression, node -> node.domain().contains(parameter) && !(node instanceof Derivative))
                .stream()
                .filter(node -> node.domain().contains(parameter))
                .filter(node -> node.operands().isEmpty() || node instanceof Derivative)
                .toList();
        if (leaves.stream()
                .allMatch(leaf -> leaf instanceof Variable v && (v.isInteger() || v.isPiecewiseConstant()))) {
            return Shape.STEPS;
        }
        boolean states = leaves.stream()
                .allMatch(leaf -> leaf.isData()
                        || derivatives.stream()
                                .anyMatch(d -> d.parameter().equals(parameter)
                                        && Graph.find(d.operand(0), Expression.class)
                                                .contains(leaf)));
        return states && AlongAxis.lag(expression, parameter) == 0 ? Shape.CONTINUOUS : Shape.PIECEWISE;
    }

    /** The parameters, in the order in which {@link #at} takes them. */
    public List<InfiniteParameter> parameters() {
        return parameters;
    }

    /**
     * The value at a point: a number for each interval, and the components of one of its samples for each sampled
     * parameter. At a support it is that support's value.
     */
    public double at(double... point) {
        int width = parameters.stream().mapToInt(InfiniteParameter::width).sum();
        if (point.length != width) {
            throw new ModelException(
                    "The function " + this + " takes " + width + (width == 1 ? " number" : " numbers")
                            + ", and was given " + point.length + ".",
                    "Give a value for each parameter, in that order.");
        }
        List<AxisMap> maps = new ArrayList<>();
        for (int p = 0, first = 0; p < parameters.size(); p++) {
            int end = first + parameters.get(p).width();
            maps.add(grid.axis(parameters.get(p)).reading(Arrays.copyOfRange(point, first, end), shapes.get(p)));
            first = end;
        }
        return combined(maps, 0, 0);
    }

    private double combined(List<AxisMap> maps, int depth, int index) {
        if (depth == maps.size()) {
            return values[index];
        }
        Axis axis = grid.axis(parameters.get(depth));
        AxisMap map = maps.get(depth);
        double total = 0;
        for (int entry = 0; entry < map.width(0); entry++) {
            total += map.weight(0, entry) * combined(maps, depth + 1, index * axis.size() + map.node(0, entry));
        }
        return total;
    }

    @Override
    public String toString() {
        return text
                + (parameters.isEmpty()
                        ? ""
                        : " of "
                                + String.join(
                                        ", ",
                                        parameters.stream()
                                                .map(InfiniteParameter::name)
                                                .toList()));
    }
}
