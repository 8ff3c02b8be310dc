package igdp.model;

import igdp.Internal;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.expression.Operation;
import java.util.List;
import java.util.function.Function;

/** One minus a 0/1 operand. */
@Internal
public final class Negation extends Operation {
    private Negation(Expression operand) {
        super(List.of(operand), "~", 1);
    }

    public static Expression of(Expression operand) {
        return operand instanceof Negation ? operand.operand(0) : new Negation(operand);
    }

    @Override
    public double value(double[] arguments) {
        return 1 - arguments[0];
    }

    @Override
    public Interval image(List<Interval> arguments) {
        return new Interval(0, 1);
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return of(replacements.get(0));
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return "~" + operandText.apply(operand(0));
    }
}
