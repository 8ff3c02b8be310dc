package igdp.expression;

import igdp.Internal;
import java.util.List;

/** A node whose value at a point follows from its operands' values at that same point. */
@Internal
public abstract class Operation extends Expression {
    protected Operation(List<Expression> operands, Object label, int degree) {
        super(operands, label, domainOf(operands), degree);
    }

    /** The value, or NaN where it is undefined. */
    public abstract double value(double[] arguments);

    /** Encloses the values taken as the operands range over these intervals. */
    public abstract Interval image(List<Interval> arguments);
}
