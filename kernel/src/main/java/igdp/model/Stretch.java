package igdp.model;

import igdp.ModelException;
import igdp.expression.Expression;
import igdp.expression.Interval;
import java.util.ArrayList;
import java.util.List;

/**
 * A part of an interval, with the measures of {@link InfiniteParameter} over that part alone. Integrals and counts of
 * changes over stretches that meet add up to those over the whole, and so do sums on a timeline.
 */
public final class Stretch {
    private final InfiniteParameter t;
    private final Interval window;

    Stretch(InfiniteParameter t, Interval window) {
        this.t = t;
        this.window = window;
    }

    static Stretch between(InfiniteParameter t, double from, double to) {
        Supports supports = t.supports();
        String range = supports.format(from) + ".." + supports.format(to);
        if (!(from <= to)) {
            throw new ModelException("The window " + range + " is empty.", "Give the earlier end first.");
        }
        if (t.timeline() != null && from == to) {
            throw new ModelException(
                    "The window " + range + " holds no step.",
                    "A date alone is the midnight that begins it, so end a day's window with the next date, or take it from "
                            + t + ".days.");
        }
        if (!supports.meets(from, from) || !supports.meets(to, to)) {
            throw new ModelException(
                    "The window " + range + " reaches beyond the domain of " + t + ", " + supports + ".",
                    "Use a window within it.");
        }
        return new Stretch(t, new Interval(from + 0.0, to + 0.0));
    }

    /** Where it begins. Along a free end that is a fraction of the way. */
    public double from() {
        return window.lower();
    }

    public double to() {
        return window.upper();
    }

    public Expression integral(Expression expression) {
        return integral(expression, Quadrature.SCHEME);
    }

    public Expression integral(Expression expression, Quadrature rule) {
        if (!t.supports().isInterval()) {
            throw new ModelException(
                    "An integral needs an interval, and " + t + " is given by samples.",
                    "Use expect(..., " + t + ") or supportSum(..., " + t + ").");
        }
        FreeEnd end = t.freeEnd();
        if (end == null) {
            return measure(expression, AxisOperator.Total.INTEGRAL, rule);
        }
        // One product of the length with a sum is easier on a solver than a sum of products.
        return end.divides(expression)
                ? measure(end.timesLength(expression), AxisOperator.Total.INTEGRAL, rule)
                : end.length().times(measure(expression, AxisOperator.Total.INTEGRAL, rule));
    }

    public Expression expectation(Expression expression) {
        return expectation(expression, Quadrature.SCHEME);
    }

    public Expression expectation(Expression expression, Quadrature rule) {
        if (rule != Quadrature.SCHEME) {
            t.requireInterval("A quadrature rule");
        }
        requireLength();
        return measure(expression, AxisOperator.Total.EXPECTATION, rule);
    }

    public Expression probability(Proposition event) {
        return expectation(event.binary());
    }

    public Expression cvar(Expression expression, Expression level) {
        if (!level.isData() || !level.domain().isFinite()) {
            throw new ModelException(
                    "The level of cvar cannot be " + level + ".", "Give a number or a finite parameter.");
        }
        if (AlongAxis.lag(expression, t) > 0) {
            throw new ModelException(
                    expression + " has no value at the first support, so it has no cvar.",
                    "Tie it to a variable with a constraint, and take the cvar of that.");
        }
        requireLength();
        return expression.domain().contains(t) ? new TailMean(expression, t, level, window) : expression;
    }

    public Expression supportSum(Expression expression) {
        return measure(expression, AxisOperator.Total.SUM, Quadrature.SCHEME);
    }

    public Expression startups(Proposition on) {
        return changes(t.starts(on, "startups"), List.of(on));
    }

    public Expression shutdowns(Proposition on) {
        t.requireChanging(on, "shutdowns");
        return changes(on.not().and(t.previous(on)).binary(), List.of(on.not()));
    }

    public Expression switches(List<? extends Proposition> modes) {
        if (modes.isEmpty()) {
            throw new ModelException("switches was given no modes.", "Give a logical, or those of a disjunction.");
        }
        modes.forEach(mode -> t.requireChanging(mode, "switches"));
        if (modes.size() == 1) {
            return startups(modes.get(0)).plus(shutdowns(modes.get(0)));
        }
        if (t.model().isDisjunction(modes)) {
            return Expression.sum(modes.stream().map(this::startups).toList());
        }
        List<Proposition> changed =
                modes.stream().map(mode -> mode.xor(t.previous(mode))).toList();
        List<Proposition> entered = new ArrayList<>(modes);
        modes.forEach(mode -> entered.add(mode.not()));
        return changes(Proposition.atLeast(1, changed).binary(), entered);
    }

    /** Adds up changes. Where the first support stands for a step, so does one from a state that is known before it. */
    private Expression changes(Expression atSupports, List<Proposition> entered) {
        Expression later = measure(atSupports, AxisOperator.Total.CHANGES, Quadrature.SCHEME);
        double start = t.supports().range().lower();
        if (t.scheme().standsForStepBefore()
                || window.lower() > start + t.supports().resolution()) {
            return later;
        }
        List<Proposition> first = entered.stream()
                .filter(state -> t.model().spells.countsEntryAtStart(state, t))
                .map(state -> Proposition.wrap(t.atPlace(state.binary(), start)))
                .toList();
        return first.isEmpty()
                ? later
                : later.plus(Proposition.atLeast(1, first).binary());
    }

    private void requireLength() {
        if (window.isPoint()) {
            throw new ModelException("The window " + this + " has no length, so it has no mean.", "Widen it.");
        }
    }

    private Expression measure(Expression expression, AxisOperator.Total total, Quadrature rule) {
        return new AlongAxis(
                expression, t, new AxisOperator.Measure(total, rule, AlongAxis.lag(expression, t), window));
    }

    @Override
    public String toString() {
        return t.supports().format(from()) + ".." + t.supports().format(to());
    }
}
