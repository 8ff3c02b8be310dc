package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.expression.Constant;
import igdp.expression.Domain;
import igdp.expression.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decision: one number, or a function of infinite parameters. */
public final class Variable extends Symbol {
    private final List<InfiniteParameter> parameters;
    private final boolean integer;
    private final boolean piecewiseConstant;
    private final @Nullable Expression lower;
    private final @Nullable Expression upper;
    private final @Nullable Expression start;
    private @Nullable Expression fixed;

    Variable(
            Name name,
            List<InfiniteParameter> parameters,
            boolean integer,
            boolean piecewiseConstant,
            @Nullable Expression lower,
            @Nullable Expression upper,
            @Nullable Expression start) {
        super(name, Domain.of(parameters), 1);
        this.parameters = List.copyOf(parameters);
        this.integer = integer;
        this.piecewiseConstant = piecewiseConstant;
        this.lower = lower;
        this.upper = upper;
        this.start = start;
    }

    /** A variable that a reformulation adds. It belongs to no model. */
    @Internal
    public static Variable auxiliary(String name, Domain domain, boolean integer) {
        return new Variable(
                new Name(null, name, name, null), InfiniteParameter.of(domain), integer, false, null, null, null);
    }

    /** The parameters that it varies with, as declared. */
    public List<InfiniteParameter> parameters() {
        return parameters;
    }

    public boolean isInteger() {
        return integer;
    }

    /** Whether it keeps one value over each element of a parameter under collocation. */
    public boolean isPiecewiseConstant() {
        return piecewiseConstant;
    }

    public void fix(double value) {
        fix(Expression.of(value));
    }

    /** Holds the variable at a number or a known function in every later solve, until {@link #unfix}. */
    public void fix(Expression value) {
        requireData("fixed value", value, name(), domain());
        if (value instanceof Constant number) {
            boolean outside = (lower instanceof Constant a && number.value() < a.value())
                    || (upper instanceof Constant b && number.value() > b.value());
            if (outside) {
                throw new ModelException(
                        name() + " cannot be fixed at " + value + ", which is outside its bounds.",
                        "Fix it within them, or widen them.");
            }
            if (integer && number.value() != Math.rint(number.value())) {
                throw new ModelException(
                        name() + " is an integer and cannot be fixed at " + value + ".", "Give a whole number.");
            }
        }
        setFixed(value);
    }

    public void unfix() {
        setFixed(null);
    }

    private void setFixed(@Nullable Expression value) {
        Model model = label().model;
        if (model != null) {
            model.requireTopLevel("Fixing " + name(), "Write a constraint here instead.");
            if (value != null) {
                model.admission.require(value);
            }
        }
        fixed = value;
    }

    void keepIn(Checkpoint checkpoint) {
        Expression kept = fixed;
        checkpoint.keep(label());
        checkpoint.onRestore(() -> fixed = kept);
    }

    static void requireData(String role, Expression value, String name, Domain domain) {
        if (!value.isData()) {
            throw new ModelException(
                    "The " + role + " of " + name + " is " + value + ", which depends on a variable.",
                    "Give a number or a parameter function, and write this as a constraint.");
        }
        if (!domain.covers(value.domain())) {
            throw new ModelException(
                    "The " + role + " of " + name + " varies with " + value.domain() + ", and the variable does not.",
                    "Declare it with over: [" + domain.union(value.domain()) + "], or write a constraint.");
        }
    }

    @Internal
    public @Nullable Expression lower() {
        return lower;
    }

    @Internal
    public @Nullable Expression upper() {
        return upper;
    }

    @Internal
    public @Nullable Expression start() {
        return start;
    }

    @Internal
    public @Nullable Expression fixed() {
        return fixed;
    }
}
