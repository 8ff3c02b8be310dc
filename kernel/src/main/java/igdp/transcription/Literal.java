package igdp.transcription;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.model.Variable;

/** A binary variable or its complement. */
public record Literal(Variable binary, boolean positive) {
    public Literal not() {
        return new Literal(binary, !positive);
    }

    /** 1 where this is true and 0 elsewhere. */
    public Expression expression() {
        return positive ? binary : Expression.of(1).minus(binary);
    }

    public Domain domain() {
        return binary.domain();
    }

    @Override
    public String toString() {
        return (positive ? "" : "~") + binary.name();
    }
}
