package igdp.transcription;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** The value of any expression at a solution, in the order in which its parameters were declared for it. */
public final class SolutionValues {
    private final Evaluator values;

    public SolutionValues(Evaluator values) {
        this.values = values;
    }

    public double[] flat(Expression expression) {
        return flat(expression, InfiniteParameter.indexing(expression));
    }

    private synchronized double[] flat(Expression expression, List<InfiniteParameter> parameters) {
        InfiniteParameter.requireScalars(expression);
        Domain order = new Domain(List.copyOf(parameters));
        double[] flat = values.at(expression, values.grid().points(order));
        for (int i = 0; i < flat.length; i++) {
            flat[i] += 0.0;
        }
        return flat;
    }

    public Object nested(Expression expression, DoubleFunction<@Nullable Object> box) {
        return nested(expression, InfiniteParameter.indexing(expression), box);
    }

    /** The values in lists that nest in the order of these parameters. */
    public Object nested(
            Expression expression, List<InfiniteParameter> parameters, DoubleFunction<@Nullable Object> box) {
        double[] flat = flat(expression, parameters);
        List<@Nullable Object> level = new ArrayList<>(flat.length);
        for (double value : flat) {
            level.add(box.apply(value));
        }
        for (int p = parameters.size() - 1; p >= 0; p--) {
            int size = values.grid().axis(parameters.get(p)).size();
            List<@Nullable Object> outer = new ArrayList<>();
            for (int first = 0; first < level.size(); first += size) {
                outer.add(Collections.unmodifiableList(new ArrayList<>(level.subList(first, first + size))));
            }
            level = outer;
        }
        return Objects.requireNonNullElse(level.get(0), Double.NaN);
    }

    public Evaluator evaluator() {
        return values;
    }
}
