package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Constant;
import igdp.expression.Expression;
import igdp.expression.Interval;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The conditional value at risk: the mean of an expression's highest values, over a probability of one less a level. */
@Internal
public final class TailMean extends Expression {
    private final InfiniteParameter parameter;

    private final Interval window;

    TailMean(Expression outcome, InfiniteParameter parameter, Expression level, Interval window) {
        super(
                List.of(outcome, level),
                List.of(parameter, window),
                outcome.domain().without(parameter),
                outcome.isData() ? 0 : NONLINEAR);
        this.parameter = parameter;
        this.window = window;
        if (level instanceof Constant number) {
            tail(number.value());
        }
    }

    public InfiniteParameter parameter() {
        return parameter;
    }

    /** The mean whose weights are the probabilities of the outcomes. */
    public AxisOperator.Measure mean() {
        return AxisOperator.Measure.mean(window);
    }

    Interval window() {
        return window;
    }

    public Expression outcome() {
        return operand(0);
    }

    public Expression level() {
        return operand(1);
    }

    /** The probability that lies above a level. */
    public static double tail(double level) {
        if (!(level >= 0 && level < 1)) {
            throw new ModelException(
                    "The level of cvar cannot be " + Numbers.format(level) + ".",
                    "Give a fraction from 0 to below 1: 0.95 averages the highest 5%.");
        }
        return 1 - level;
    }

    /** The value for outcomes with these probabilities. The outcome at the quantile counts with a part of its own. */
    public static double of(double[] outcomes, double[] probabilities, double level) {
        double left = tail(level);
        double total = 0;
        for (int i : IntStream.range(0, outcomes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -outcomes[k]))
                .toList()) {
            double taken = Math.min(left, probabilities[i]);
            total += Double.isNaN(outcomes[i]) || taken > 0 ? taken * outcomes[i] : 0;
            left -= taken;
        }
        return total / tail(level);
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return new TailMean(replacements.get(0), parameter, replacements.get(1), window);
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return "cvar(" + operandText.apply(outcome()) + ", " + parameter.name() + ", " + operandText.apply(level())
                + AxisOperator.Measure.text(window) + ")";
    }
}
