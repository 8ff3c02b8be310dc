package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.expression.Constant;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Functions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes a variable; {@link #add} declares it. Without settings it is finite, continuous and unbounded. */
public final class VariableBuilder {
    private final Model model;
    private final @Nullable String name;
    private List<InfiniteParameter> parameters = List.of();
    private boolean integer;
    private boolean binary;
    private boolean piecewiseConstant;
    private @Nullable Expression lower;
    private @Nullable Expression upper;
    private @Nullable Expression start;

    VariableBuilder(Model model, @Nullable String name) {
        this.model = model;
        this.name = name;
    }

    public VariableBuilder over(InfiniteParameter... over) {
        parameters = List.of(over);
        return this;
    }

    /** Sets both bounds. An infinite one is no bound. */
    public VariableBuilder bounds(double lowest, double highest) {
        return lower(lowest).upper(highest);
    }

    public VariableBuilder lower(double bound) {
        lower = bound == Double.NEGATIVE_INFINITY ? null : Expression.of(bound);
        return this;
    }

    public VariableBuilder lower(Expression bound) {
        lower = bound;
        return this;
    }

    public VariableBuilder upper(double bound) {
        upper = bound == Double.POSITIVE_INFINITY ? null : Expression.of(bound);
        return this;
    }

    public VariableBuilder upper(Expression bound) {
        upper = bound;
        return this;
    }

    public VariableBuilder start(double value) {
        return start(Expression.of(value));
    }

    /** Where solvers begin their search. */
    public VariableBuilder start(Expression value) {
        start = value;
        return this;
    }

    public VariableBuilder integer() {
        integer = true;
        return this;
    }

    /** An integer between 0 and 1, within any bounds given. */
    public VariableBuilder binary() {
        binary = true;
        return integer();
    }

    /** Holds it at one value over each element of a parameter under collocation, as a control is held. */
    public VariableBuilder piecewiseConstant() {
        piecewiseConstant = true;
        return this;
    }

    public Variable add() {
        return add(name);
    }

    /** Declares one more variable with these settings, under this name. */
    @Internal
    public Variable add(@Nullable String name) {
        model.admission.requireDomain(parameters);
        if (piecewiseConstant && parameters.stream().noneMatch(p -> p.supports().isInterval())) {
            throw new ModelException(
                    "A variable that varies with no interval cannot be piecewise constant.",
                    "Declare it with over: t, or leave the option out.");
        }
        Expression low = lower;
        Expression high = upper;
        if (binary) {
            low = low == null ? Expression.of(0) : Functions.max(low, Expression.of(0));
            high = high == null ? Expression.of(1) : Functions.min(high, Expression.of(1));
        }
        String subject = name == null ? "this variable" : name;
        check("lower bound", low, subject);
        check("upper bound", high, subject);
        check("start", start, subject);
        if (low instanceof Constant a && high instanceof Constant b && a.value() > b.value()) {
            throw new ModelException(
                    "The bounds of " + subject + " are crossed: the lower is " + a + " and the upper is " + b + ".",
                    "Give the smaller one first.");
        }
        return model.declare(new Variable(model.name(name, "x"), parameters, integer, binary, piecewiseConstant)
                .with(low, high, start));
    }

    private void check(String role, @Nullable Expression value, String subject) {
        if (value != null && !(value instanceof Constant)) {
            Variable.requireData(role, model.inRealTime(value), subject, Domain.of(parameters));
            model.admission.require(value);
        }
    }
}
