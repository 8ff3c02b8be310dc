package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.expression.Domain;
import igdp.expression.Expression;
import java.util.List;

/** A Boolean decision, or the complement of one; the two share a binary variable. */
public final class Logical extends Proposition implements Named {
    private final Binary shared;
    private final boolean positive;
    private final Logical complement;

    Logical(Name name, List<InfiniteParameter> parameters) {
        shared = new Binary(name, parameters);
        positive = true;
        complement = new Logical(shared, this);
    }

    private Logical(Binary shared, Logical complement) {
        this.shared = shared;
        this.positive = false;
        this.complement = complement;
    }

    @Override
    public Expression binary() {
        shared.used = true;
        return positive ? shared.variable : Negation.of(shared.variable);
    }

    @Override
    public Logical not() {
        return complement;
    }

    /** Holds the logical at this value in every later solve, until {@link #unfix}. */
    public void fix(boolean value) {
        shared.used = true;
        shared.variable.fix(value == positive ? 1 : 0);
    }

    public void unfix() {
        shared.variable.unfix();
    }

    /** The parameters that it varies with, as declared. */
    public List<InfiniteParameter> parameters() {
        return shared.variable.parameters();
    }

    public boolean isComplement() {
        return !positive;
    }

    @Internal
    public Variable variable() {
        return shared.variable;
    }

    @Override
    public Name label() {
        return shared.variable.label();
    }

    @Override
    public String name() {
        return (positive ? "" : "~") + shared.variable.name();
    }

    /** Names the logical. A complement has no name of its own, so naming one changes nothing. */
    @Override
    public void rename(String name) {
        if (positive) {
            shared.variable.rename(name);
        }
    }

    void keepIn(Checkpoint checkpoint) {
        shared.variable.keepIn(checkpoint);
    }

    /** Lets a logical that a disjunction made for itself vary with more parameters, once they are known. */
    void widen(Domain domain) {
        Domain current = shared.variable.domain();
        if (current.covers(domain)) {
            return;
        }
        if (shared.used) {
            throw new ModelException(
                    name() + " must vary with " + domain + " as its enclosing disjunct does, but was used before that"
                            + " was known.",
                    "Declare the inner logicals yourself, with over: [" + current.union(domain) + "].",
                    label().origin);
        }
        shared.variable = Binary.variable(label(), InfiniteParameter.of(current.union(domain)));
    }

    @Override
    public String toString() {
        return name();
    }

    private static final class Binary {
        Variable variable;
        boolean used;

        Binary(Name name, List<InfiniteParameter> parameters) {
            variable = variable(name, parameters);
        }

        static Variable variable(Name name, List<InfiniteParameter> parameters) {
            return new Variable(name, parameters, true, true, Expression.of(0), Expression.of(1), null);
        }
    }
}
