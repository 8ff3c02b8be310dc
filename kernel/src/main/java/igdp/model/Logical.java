package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Domain;
import igdp.expression.Expression;
import java.util.Arrays;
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

    /** Holds it at a schedule of 1 for true and 0 for false, as {@link Variable#fix(double[])} takes its values. */
    public void fix(double[] schedule) {
        shared.used = true;
        shared.variable.fix(ofBinary(schedule));
    }

    /** Gives a schedule for solvers to try first, in the same form. */
    public void setStart(double[] schedule) {
        shared.used = true;
        shared.variable.setStart(ofBinary(schedule));
    }

    public void setStart(boolean value) {
        shared.used = true;
        shared.variable.setStart(Expression.of(value == positive ? 1 : 0));
    }

    private double[] ofBinary(double[] schedule) {
        for (int i = 0; i < schedule.length; i++) {
            if (schedule[i] != 0 && schedule[i] != 1 && !Double.isNaN(schedule[i])) {
                throw new ModelException(
                        "The schedule of " + name() + " holds " + Numbers.format(schedule[i]) + " at index " + i + ".",
                        "Give true or false, or 1 or 0.");
            }
        }
        return Arrays.stream(schedule)
                .map(value -> positive ? value : 1 - value)
                .toArray();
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
            return new Variable(name, parameters, true, true, true);
        }
    }
}
