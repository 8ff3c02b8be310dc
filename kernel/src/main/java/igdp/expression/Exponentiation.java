package igdp.expression;

import igdp.Internal;
import java.util.List;
import java.util.function.Function;

/** A power whose exponent is not a plain number. Normalisation turns it into a {@link Power} or an exponential. */
@Internal
public final class Exponentiation extends Operation {
    Exponentiation(Expression base, Expression exponent) {
        super(List.of(base, exponent), "**", nonlinearIn(List.of(base, exponent)));
    }

    @Override
    public double value(double[] arguments) {
        return Math.pow(arguments[0], arguments[1]);
    }

    @Override
    public Interval image(List<Interval> arguments) {
        if (arguments.get(0).lower() <= 0) {
            return Interval.ALL;
        }
        return new Exp().image(arguments.get(1).times(new Log().image(arguments.get(0))));
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return replacements.get(0).power(replacements.get(1));
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return Printer.grouped(operandText.apply(operand(0)), "+-*/") + "**"
                + Printer.grouped(operandText.apply(operand(1)), "+-*/");
    }
}
