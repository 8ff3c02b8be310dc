package igdp.expression;

import igdp.Internal;

/** A comparison of two expressions. It constrains nothing until a model is given it. */
public record Relation(Expression left, Sense sense, Expression right) {
    /** How the left side stands to the right. */
    public enum Sense {
        AT_MOST,
        AT_LEAST,
        EQUAL
    }

    /** The expression that must be at most zero, or zero for an equality. */
    @Internal
    public Expression body() {
        return sense == Sense.AT_LEAST ? right.minus(left) : left.minus(right);
    }

    @Override
    public String toString() {
        String symbol =
                switch (sense) {
                    case AT_MOST -> " <= ";
                    case AT_LEAST -> " >= ";
                    case EQUAL -> " == ";
                };
        return left + symbol + right;
    }
}
