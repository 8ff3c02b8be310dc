package igdp.model;

import igdp.ModelException;
import igdp.expression.Expression;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A statement about logicals that is true or false at each support. It binds nothing until a model is given it. */
public abstract class Proposition {
    /** A chain of ands or ors becomes one node up to this width; beyond it, copying would make a chain quadratic. */
    private static final int WIDEST_MERGE = 256;

    Proposition() {}

    public static Proposition of(boolean value) {
        return count(List.of(), value ? 0 : 1, value ? 0 : 1);
    }

    public static Proposition exactly(int count, Collection<? extends Proposition> propositions) {
        return count(propositions, requireCount(count), count);
    }

    public static Proposition atLeast(int count, Collection<? extends Proposition> propositions) {
        return count(propositions, requireCount(count), propositions.size());
    }

    public static Proposition atMost(int count, Collection<? extends Proposition> propositions) {
        return count(propositions, 0, requireCount(count));
    }

    private static int requireCount(int count) {
        if (count < 0) {
            throw new ModelException(count + " is not a number of logicals.", "Give a count of 0 or more.");
        }
        return count;
    }

    private static Proposition count(Collection<? extends Proposition> propositions, int least, int most) {
        return new Compound(
                new Count(propositions.stream().map(Proposition::binary).toList(), least, most));
    }

    /** The proposition whose binary is this 0/1 expression. */
    static Proposition wrap(Expression binary) {
        return new Compound(binary);
    }

    /** The expression that is 1 where this is true and 0 elsewhere. */
    public abstract Expression binary();

    public Proposition not() {
        return new Compound(Negation.of(binary()));
    }

    public final Proposition and(Proposition other) {
        List<Expression> operands = merged(other, true);
        return new Compound(new Count(operands, operands.size(), operands.size()));
    }

    public final Proposition or(Proposition other) {
        List<Expression> operands = merged(other, false);
        return new Compound(new Count(operands, 1, operands.size()));
    }

    public final Proposition xor(Proposition other) {
        return exactly(1, List.of(this, other));
    }

    public final Proposition implies(Proposition other) {
        return not().or(other);
    }

    public final Proposition iff(Proposition other) {
        return xor(other.not());
    }

    private List<Expression> merged(Proposition other, boolean conjunction) {
        List<Expression> operands = new ArrayList<>();
        for (Expression side : List.of(binary(), other.binary())) {
            boolean same = side instanceof Count count && (conjunction ? count.isAnd() : count.isOr());
            operands.addAll(same && side.operands().size() < WIDEST_MERGE ? side.operands() : List.of(side));
        }
        return List.copyOf(operands);
    }

    private static final class Compound extends Proposition {
        private final Expression binary;

        Compound(Expression binary) {
            this.binary = binary;
        }

        @Override
        public Expression binary() {
            return binary;
        }

        @Override
        public String toString() {
            String text = binary.toString();
            return binary instanceof Count && text.startsWith("(") ? text.substring(1, text.length() - 1) : text;
        }
    }
}
