package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.expression.Constant;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Functions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decision: one number, or a function of infinite parameters. */
public final class Variable extends Symbol {
    private final List<InfiniteParameter> parameters;
    private final boolean integer;
    private final boolean piecewiseConstant;
    private final boolean binary;
    private @Nullable Expression lower;
    private @Nullable Expression upper;
    private @Nullable Expression start;
    private @Nullable Expression fixed;

    Variable(
            Name name, List<InfiniteParameter> parameters, boolean integer, boolean binary, boolean piecewiseConstant) {
        super(name, Domain.of(parameters), 1);
        this.parameters = List.copyOf(parameters);
        this.integer = integer;
        this.binary = binary;
        this.piecewiseConstant = piecewiseConstant;
        lower = binary ? Expression.of(0) : null;
        upper = binary ? Expression.of(1) : null;
    }

    /** Takes settings that have been checked. */
    Variable with(@Nullable Expression lowest, @Nullable Expression highest, @Nullable Expression first) {
        lower = lowest;
        upper = highest;
        start = first;
        return this;
    }

    /** Takes a fixed value that has been checked. */
    void hold(@Nullable Expression value) {
        fixed = value;
    }

    boolean isBinary() {
        return binary;
    }

    /** A variable that a reformulation adds. It belongs to no model. */
    @Internal
    public static Variable auxiliary(String name, Domain domain, boolean integer) {
        return new Variable(new Name(null, name, name, null), InfiniteParameter.of(domain), integer, false, false);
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

    /** Changes the lower bound for every later solve. An infinite one is no bound. */
    public void setLower(double bound) {
        setLower(bound == Double.NEGATIVE_INFINITY ? null : Expression.of(bound));
    }

    /** The same with a known function, or with null for no bound. */
    public void setLower(@Nullable Expression bound) {
        Expression given = admitted("lower bound", bound, "Changing a bound of ");
        lower = !binary ? given : given == null ? Expression.of(0) : Functions.max(given, Expression.of(0));
    }

    public void setUpper(double bound) {
        setUpper(bound == Double.POSITIVE_INFINITY ? null : Expression.of(bound));
    }

    public void setUpper(@Nullable Expression bound) {
        Expression given = admitted("upper bound", bound, "Changing a bound of ");
        upper = !binary ? given : given == null ? Expression.of(1) : Functions.min(given, Expression.of(1));
    }

    /** Changes where solvers begin their search. */
    public void setStart(@Nullable Expression value) {
        start = admitted("start", value, null);
    }

    /** The same from a list as {@link #fix(double[])} takes it. */
    public void setStart(double[] values) {
        setStart(Listed.of(this, values));
    }

    /**
     * Holds the variable at a value for each support, in the order in which a result gives them. Along one interval they
     * may be one for each step instead. Where one is NaN, the variable stays free.
     */
    public void fix(double[] values) {
        fix(Listed.of(this, values));
    }

    public void fix(double value) {
        fix(Expression.of(value));
    }

    /** Holds the variable at a number or a known function in every later solve, until {@link #unfix}. */
    public void fix(Expression value) {
        Expression held = admitted("fixed value", value, "Fixing ");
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
        fixed = held;
    }

    public void unfix() {
        fixed = admitted("fixed value", null, "Fixing ");
    }

    /** Checks a setting. One that has an {@code action} to name it by cannot be made in a block. */
    private @Nullable Expression admitted(String role, @Nullable Expression value, @Nullable String action) {
        Model model = label().model;
        if (value != null) {
            requireData(role, model == null ? value : model.inRealTime(value), name(), domain());
        }
        if (model != null) {
            if (action != null) {
                model.requireTopLevel(action + name(), "Write a constraint here instead.");
            }
            if (value != null) {
                model.admission.require(value);
            }
        }
        return value;
    }

    void keepIn(Checkpoint checkpoint) {
        Expression held = fixed;
        Expression lowest = lower;
        Expression highest = upper;
        Expression first = start;
        checkpoint.keep(label());
        checkpoint.onRestore(() -> with(lowest, highest, first).fixed = held);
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
