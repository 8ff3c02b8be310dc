package igdp.expression;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import java.util.List;
import java.util.function.Function;

/** A function of one argument, applied. */
@Internal
public final class Call extends Operation {
    private final Operator operator;

    private Call(Operator operator, Expression argument) {
        super(List.of(argument), operator, degree(operator, argument));
        this.operator = operator;
    }

    static Expression of(Operator operator, Expression argument) {
        if (!(argument instanceof Constant number)) {
            return new Call(operator, argument);
        }
        double value = operator.value(number.value());
        if (!Double.isFinite(value)) {
            throw new ModelException(
                    operator.print(Numbers.format(number.value())) + " is not a finite number.",
                    "Check the data that the argument comes from.");
        }
        return new Constant(value);
    }

    private static int degree(Operator operator, Expression argument) {
        return operator.equals(new Power(2)) ? 2 * argument.degree() : nonlinearIn(List.of(argument));
    }

    public Operator operator() {
        return operator;
    }

    @Override
    public double value(double[] arguments) {
        return operator.value(arguments[0]);
    }

    @Override
    public Interval image(List<Interval> arguments) {
        return operator.imageWhereDefined(arguments.get(0));
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return of(operator, replacements.get(0));
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return operator.print(operandText.apply(operand(0)));
    }
}
