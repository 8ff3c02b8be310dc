package igdp.transcription;

import igdp.ModelException;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.model.Bound;
import igdp.model.InfiniteParameter;
import igdp.model.Instants;
import igdp.model.Model;
import igdp.model.ParameterFunction;
import igdp.model.Variable;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A variable's bounds and its fixed value at each point. On a timeline, a series says nothing of the time before the
 * first step, and neither a series nor fixing contradicts a value that the model gives for that time.
 */
public final class BoundValues {
    private BoundValues() {}

    /** One limit at each point, or null if the variable has none. Where a fixed value does not apply, it is NaN. */
    public static double @Nullable [] of(Model model, Variable variable, Bound.Side side, Evaluator data) {
        Expression limit = model.bound(variable, side);
        if (limit == null) {
            return null;
        }
        Points points = data.grid().points(variable.domain());
        double[] values = data.at(limit, points);
        if (side == Bound.Side.FIXED
                && !(limit instanceof ParameterFunction)
                && Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw new ModelException(
                    variable + " is fixed at NaN, a value that it cannot take.",
                    "Check the numbers and functions that it was given.");
        }
        for (InfiniteParameter t : variable.parameters()) {
            boolean stepwise = t.timeline() != null
                    && (side == Bound.Side.FIXED
                            || Graph.find(limit, ParameterFunction.class).stream()
                                    .anyMatch(ParameterFunction::isSeries));
            if (stepwise && t.scheme().standsForStepBefore()) {
                loosen(values, side, variable, t, data, points);
            }
        }
        return values;
    }

    private static void loosen(
            double[] values, Bound.Side side, Variable variable, InfiniteParameter t, Evaluator data, Points points) {
        Instants instants = data.grid().instants(t);
        Expression pinned = instants.pinned(variable);
        // An initial state that is left free must still keep to the first step's limits.
        if (pinned == null && (side == Bound.Side.FIXED || instants.followsStates(variable))) {
            return;
        }
        DoubleBinaryOperator looser = side == Bound.Side.LOWER ? Math::min : Math::max;
        double loosest = Arrays.stream(values).reduce(looser).orElseThrow();
        double[] given = pinned == null ? null : data.at(pinned, points);
        int[] nodes = points.nodes(t);
        for (int point = 0; point < values.length; point++) {
            if (nodes[point] == 0) {
                values[point] = side == Bound.Side.FIXED
                        ? Double.NaN
                        : given == null ? loosest : looser.applyAsDouble(loosest, given[point]);
            }
        }
    }
}
