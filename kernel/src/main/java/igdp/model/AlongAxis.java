package igdp.model;

import igdp.Internal;
import igdp.expression.Expression;
import igdp.expression.Graph;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** An {@link AxisOperator} applied: a point value, a previous value, a stencil or a measure. */
@Internal
public final class AlongAxis extends Expression {
    private final InfiniteParameter parameter;
    private final AxisOperator operator;

    public AlongAxis(Expression operand, InfiniteParameter parameter, AxisOperator operator) {
        super(
                List.of(operand),
                List.of(parameter, operator),
                operator.keepsParameter()
                        ? operand.domain().union(parameter.domain())
                        : operand.domain().without(parameter),
                operand.degree());
        this.parameter = parameter;
        this.operator = operator;
    }

    /** At how many nodes at the start of a parameter the expression has no value, because it looks back. */
    public static int lag(Expression expression, InfiniteParameter parameter) {
        return Graph.<Integer>fold(
                expression, node -> node.domain().contains(parameter) ? null : 0, (node, operands) -> {
                    int back = node instanceof AlongAxis along
                                    && along.operator instanceof AxisOperator.Previous previous
                                    && along.parameter.equals(parameter)
                            ? previous.count()
                            : 0;
                    return operands.isEmpty() ? 0 : Collections.max(operands) + back;
                });
    }

    /** Whether no weight is negative, so that it rises with its operand. */
    public boolean isMonotone() {
        boolean polynomial = operator instanceof AxisOperator.Delay
                && parameter.timeline() == null
                && parameter.scheme().nodesPerStep() > 1;
        return !polynomial && !(operator instanceof AxisOperator.Difference);
    }

    public InfiniteParameter parameter() {
        return parameter;
    }

    public AxisOperator operator() {
        return operator;
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return new AlongAxis(replacements.get(0), parameter, operator);
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        Expression operand = operand(0);
        String text = operandText.apply(operand);
        if (!(operator instanceof AxisOperator.At at)) {
            return operator.print(
                    text, operator instanceof AxisOperator.Measure ? parameter.gridName() : parameter.name());
        }
        boolean simple = operand instanceof Symbol || operand instanceof AlongAxis || operand instanceof Derivative;
        boolean obvious = operand.domain().dimensions().size() == 1 && !(operand instanceof AlongAxis);
        String subject = simple ? text : "(" + text + ")";
        String label = obvious ? "" : parameter.name();
        return parameter.freeEnd() == null
                ? operator.print(subject, label)
                : AxisOperator.At.print(subject, label, parameter.supports().format(at.point()));
    }
}
