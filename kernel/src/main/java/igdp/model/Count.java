package igdp.model;

import igdp.Internal;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.expression.Operation;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * 1 where from {@code least} to {@code most} of its 0/1 operands are 1, and 0 elsewhere. And, or, exclusive or and the
 * cardinalities are all this one node.
 */
@Internal
public final class Count extends Operation {
    private final int least;
    private final int most;

    public Count(List<Expression> operands, int least, int most) {
        super(operands, List.of(least, most), 1);
        this.least = least;
        this.most = most;
    }

    public int least() {
        return least;
    }

    public int most() {
        return most;
    }

    public boolean isAnd() {
        return least == operands().size() && most >= least;
    }

    public boolean isOr() {
        return least == 1 && most >= operands().size();
    }

    @Override
    public double value(double[] arguments) {
        double count = 0;
        for (double argument : arguments) {
            count += Math.rint(argument);
        }
        return Double.isNaN(count) ? count : least <= count && count <= most ? 1 : 0;
    }

    @Override
    public Interval image(List<Interval> arguments) {
        return new Interval(0, 1);
    }

    @Override
    public Expression withOperands(List<Expression> replacements) {
        return new Count(replacements, least, most);
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        int size = operands().size();
        if (size == 0) {
            return String.valueOf(least <= 0 && most >= 0);
        }
        if (isAnd() || isOr()) {
            return operands().stream().map(operandText).collect(Collectors.joining(isAnd() ? " & " : " | ", "(", ")"));
        }
        if (size == 2 && least == 1 && most == 1 && operand(1) instanceof Negation denied) {
            return "iff(" + operandText.apply(operand(0)) + ", " + operandText.apply(denied.operand(0)) + ")";
        }
        String set = least == most ? "exactly(" + least : most >= size ? "atLeast(" + least : "atMost(" + most;
        return operands().stream().map(operandText).collect(Collectors.joining(", ", "([", "] in " + set + "))"));
    }
}
