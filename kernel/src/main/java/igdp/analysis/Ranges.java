package igdp.analysis;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.Operation;
import igdp.model.AlongAxis;
import igdp.model.AxisOperator;
import igdp.model.TailMean;
import igdp.model.Variable;
import igdp.transcription.Evaluator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Encloses the values that expressions take at all supports, given a range for each variable. */
public record Ranges(Evaluator data, Map<Variable, Interval> variables) {
    public Interval of(Expression expression) {
        if (expression instanceof Variable variable) {
            return Objects.requireNonNull(variables.get(variable));
        }
        return Graph.<Interval>fold(
                expression,
                node -> node.isData() ? data.table(node).range() : node instanceof Variable v ? variables.get(v) : null,
                this::of);
    }

    /** The range of a node, from those of its operands. */
    public Interval of(Expression node, List<Interval> operands) {
        if (node instanceof Operation operation) {
            return operation.image(operands);
        }
        if (node instanceof TailMean) {
            return operands.get(0);
        }
        if (!(node instanceof AlongAxis along) || !along.isMonotone()) {
            return Interval.ALL;
        }
        if (along.operator() instanceof AxisOperator.Measure || along.operator() instanceof AxisOperator.Recent) {
            Interval weight =
                    data.table(along.withOperands(List.of(Expression.of(1)))).range();
            return operands.get(0).times(weight.times(new Interval(1 - 1e-9, 1 + 1e-9)));
        }
        if (along.operator() instanceof AxisOperator.Delay) {
            return operands.get(0).hull(Interval.point(0));
        }
        return operands.get(0);
    }
}
