package igdp.expression;

import igdp.Internal;
import java.util.List;
import java.util.function.Function;

/** The larger of two expressions. A minimum is the negated maximum of the negated operands. */
@Internal
public final class Maximum extends Operation {
    private Maximum(List<Expression> operands) {
        super(operands, "max", nonlinearIn(operands));
    }

    static Expression of(Expression first, Expression second) {
        if (first instanceof Constant a && second instanceof Constant b) {
            return new Constant(Math.max(a.value(), b.value()));
        }
        return new Maximum(List.of(first, second));
    }

    /** The same function through {@code abs}, which every nonlinear solver has. */
    public Expression inPrimitives() {
        return operand(0)
                .plus(operand(1))
                .plus(Functions.abs(operand(0).minus(operand(1))))
                .times(0.5);
    }

    @Override
    public double value(double[] arguments) {
        return Math.max(arguments[0], arguments[1]);
    }

    @Override
    public Interval image(List<Interval> arguments) {
        return arguments.get(0).max(arguments.get(1));
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return of(replacements.get(0), replacements.get(1));
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return "max(" + operandText.apply(operand(0)) + ", " + operandText.apply(operand(1)) + ")";
    }
}
