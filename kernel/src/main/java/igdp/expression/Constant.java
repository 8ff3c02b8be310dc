package igdp.expression;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import java.util.List;
import java.util.function.Function;

/** A finite number. */
@Internal
public final class Constant extends Expression {
    private final double value;

    Constant(double value) {
        super(List.of(), finite(value) + 0.0, Domain.FINITE, 0);
        this.value = value + 0.0;
    }

    static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new ModelException(
                    "A number in this expression is " + (Double.isNaN(value) ? "NaN" : "infinite") + ".",
                    "Coefficients must be finite: check the data and the arithmetic that produce it.");
        }
        return value;
    }

    public double value() {
        return value;
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return Numbers.format(value);
    }
}
