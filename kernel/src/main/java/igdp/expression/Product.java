package igdp.expression;

import igdp.Internal;
import java.util.List;
import java.util.function.Function;

/** The product of two expressions, neither a plain number. If just one is data, it comes first. */
@Internal
public final class Product extends Operation {
    private Product(Expression left, Expression right) {
        super(List.of(left, right), "*", left.degree() + right.degree());
    }

    static Expression of(Expression left, Expression right) {
        if (left instanceof Constant number) {
            return right.times(number.value());
        }
        if (right instanceof Constant number) {
            return left.times(number.value());
        }
        if (left.equals(right)) {
            return left.power(2);
        }
        return right.isData() && !left.isData() ? new Product(right, left) : new Product(left, right);
    }

    /** Whether this is a known coefficient times something unknown. */
    public boolean isScaling() {
        return operand(0).isData() && !isData();
    }

    @Override
    public double value(double[] arguments) {
        return arguments[0] * arguments[1];
    }

    @Override
    public Interval image(List<Interval> arguments) {
        return arguments.get(0).times(arguments.get(1));
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return of(replacements.get(0), replacements.get(1));
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        for (int i = 1; i >= 0; i--) {
            if (operand(i) instanceof Call call && call.operator().equals(new Power(-1))) {
                return Printer.grouped(operandText.apply(operand(1 - i)), "+-") + " / "
                        + Printer.grouped(operandText.apply(call.operand(0)), "+-*/");
            }
        }
        return Printer.grouped(operandText.apply(operand(0)), "+-") + " * "
                + Printer.grouped(operandText.apply(operand(1)), "+-");
    }
}
