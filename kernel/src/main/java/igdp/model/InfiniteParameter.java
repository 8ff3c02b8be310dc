package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Constant;
import igdp.expression.Dimension;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Time, space or uncertainty: an interval with supports, or a random vector given by samples. It is an expression, and
 * its methods apply the operators that act along it.
 */
public final class InfiniteParameter extends Symbol implements Dimension {
    private final int position;
    private final Supports supports;
    private final Domain own = Domain.of(this);
    private final CalendarData calendar = new CalendarData(this);

    InfiniteParameter(Name name, int position, Supports supports) {
        super(name, Domain.FINITE, 0);
        this.position = position;
        this.supports = supports;
    }

    /**
     * The parameters that index an expression, in the order in which points are given and values nest: that of its
     * first variable's declaration, then the others as they appear.
     */
    public static List<InfiniteParameter> indexing(Expression expression) {
        Set<InfiniteParameter> order = new LinkedHashSet<>();
        if (expression.domain().dimensions().size() > 1) {
            Graph.find(expression, Variable.class).forEach(variable -> order.addAll(variable.parameters()));
            Graph.find(expression, ParameterFunction.class).forEach(function -> order.addAll(function.parameters()));
        }
        order.addAll(of(expression.domain()));
        return order.stream().filter(expression.domain()::contains).toList();
    }

    @Internal
    public static List<InfiniteParameter> of(Domain domain) {
        List<InfiniteParameter> parameters = new ArrayList<>();
        domain.dimensions().forEach(dimension -> parameters.add((InfiniteParameter) dimension));
        return parameters;
    }

    @Internal
    @Override
    public int position() {
        return position;
    }

    @Internal
    @Override
    public Domain domain() {
        return own;
    }

    @Internal
    public Supports supports() {
        return supports;
    }

    /** The calendar of a timeline; null for any other parameter. */
    public @Nullable Timeline timeline() {
        return supports.timeline();
    }

    /** Where the declared steps of an interval begin and end: its supports, without the points of collocation. */
    @Internal
    public double[] edges() {
        requireInterval("A step");
        int stride = scheme().nodesPerStep();
        return IntStream.rangeClosed(0, (supports.count() - 1) / stride)
                .mapToDouble(step -> supports.coordinate(step * stride, 0))
                .toArray();
    }

    /** The scheme of an interval. */
    @Internal
    public Scheme scheme() {
        return Objects.requireNonNull(supports.scheme());
    }

    /** The number of components: 1 for an interval or a scalar sample. */
    public int width() {
        return supports.width();
    }

    /** One component of a random vector, counted from 0. */
    public Expression component(int index) {
        if (index < 0 || index >= width()) {
            throw new ModelException(
                    name() + " has no component " + index + ".", "Its components are 0 to " + (width() - 1) + ".");
        }
        return width() == 1 ? this : new Component(this, index);
    }

    /** The expression with this parameter fixed. A point that is no support of an interval is added to its grid. */
    public Expression at(Expression expression, double point) {
        requireIndexing(expression, "has no value at a point of " + name());
        return atPlace(expression, freeEnd() == null ? point : place(Expression.of(point)));
    }

    /** The value at a free end, or at a share of the way to it. */
    public Expression at(Expression expression, Expression point) {
        requireIndexing(expression, "has no value at a point of " + name());
        return atPlace(expression, place(point));
    }

    public Proposition at(Proposition proposition, Expression point) {
        return Proposition.wrap(at(proposition.binary(), point));
    }

    Expression atPlace(Expression expression, double place) {
        supports.requirePoint(name(), place);
        return new AlongAxis(expression, this, new AxisOperator.At(place + 0.0));
    }

    /** Where a point lies on the grid. */
    double place(Expression point) {
        FreeEnd end = freeEnd();
        if (end != null) {
            return end.fractionAt(point, this);
        }
        if (point instanceof Constant number) {
            return number.value();
        }
        throw new ModelException(
                "A point of " + name() + " cannot be " + point + ".",
                "Give a number. For an end that is a decision, declare infiniteParameter(0..T, supports: 50).");
    }

    public Proposition at(Proposition proposition, double point) {
        return Proposition.wrap(at(proposition.binary(), point));
    }

    public Proposition previous(Proposition proposition) {
        return Proposition.wrap(previous(proposition.binary()));
    }

    /** The value at the support before. A constraint that uses it holds from the second support on. */
    public Expression previous(Expression expression) {
        return previous(expression, 1);
    }

    public Proposition previous(Proposition proposition, int count) {
        return Proposition.wrap(previous(proposition.binary(), count));
    }

    /** The value so many supports before. A constraint that uses it holds wherever there are that many. */
    public Expression previous(Expression expression, int count) {
        requireInterval("previous");
        requireIndexing(expression, "has no previous value");
        if (count < 0 || (count > 1 && count >= supports.count())) {
            throw new ModelException(
                    "previous cannot go back " + count + " supports, as " + name() + " has " + supports.count() + ".",
                    "Give a count from 0 to " + (supports.count() - 1) + ".");
        }
        return count == 0 ? expression : new AlongAxis(expression, this, new AxisOperator.Previous(count));
    }

    /** The value a length of time earlier, which is {@code before} where that lies before the start. */
    public Expression delayed(Expression expression, double length, Expression before) {
        if (before.domain().contains(this)) {
            throw new ModelException(
                    "The value before the start cannot be " + before + ", which varies with " + name() + ".",
                    "Give a number, or a value at one point as in x(0).");
        }
        Expression shifted = delay(expression, length, false);
        return length == 0 || before.equals(Expression.of(0))
                ? shifted
                : shifted.plus(before.times(Expression.of(1)
                        .minus(new AlongAxis(Expression.of(1), this, new AxisOperator.Delay(length, false)))));
    }

    public Proposition delayed(Proposition proposition, double length, boolean before) {
        return before
                ? delayed(proposition.not(), length, false).not()
                : Proposition.wrap(delay(proposition.binary(), length, true));
    }

    private Expression delay(Expression expression, double length, boolean whole) {
        requireDuration("A delay", length);
        requireIndexing(expression, "has no earlier value");
        if (AlongAxis.lag(expression, this) > 0) {
            throw new ModelException(
                    expression + " has no value at the first support, so it cannot be delayed.",
                    "Take previous of the delayed value instead.");
        }
        return length == 0 ? expression : new AlongAxis(expression, this, new AxisOperator.Delay(length, whole));
    }

    void requireDuration(String what, double length) {
        requireInterval(what);
        if (freeEnd() != null) {
            throw new ModelException(
                    what + " needs a grid in real time, and " + name() + " has a free end.",
                    "Count in supports with previous, or give " + name() + " a fixed end.");
        }
        if (!(length >= 0 && Double.isFinite(length))) {
            throw new ModelException(
                    what + " cannot be " + Numbers.format(length) + ".",
                    "Give a length of 0 or more, in the units of " + name() + ".");
        }
    }

    public Expression derivative(Expression expression) {
        return derivative(expression, 1);
    }

    public Expression derivative(Expression expression, int order) {
        requireInterval("A derivative");
        requireIndexing(expression, "has no derivative with respect to " + name());
        Expression rate = Derivative.of(FreeEnd.inRealTime(expression, List.of(this)), this, order);
        FreeEnd end = freeEnd();
        for (int i = 0; end != null && i < order; i++) {
            rate = end.perTime(rate);
        }
        return rate;
    }

    /** A part of an interval, for measures that cover it alone. */
    public Stretch over(double from, double to) {
        return over(Expression.of(from), Expression.of(to));
    }

    /** The same with ends that are shares of the way to a free end. */
    public Stretch over(Expression from, Expression to) {
        requireInterval("A window");
        return Stretch.between(this, place(from), place(to));
    }

    /** The whole domain, for measures. */
    @Internal
    public Stretch throughout() {
        return new Stretch(this, Interval.ALL);
    }

    /**
     * The integral by the scheme's own rule. For finite differences that is the trapezoid rule, except on a timeline,
     * where each step is charged once.
     */
    public Expression integral(Expression expression) {
        return throughout().integral(expression);
    }

    public Expression integral(Expression expression, Quadrature rule) {
        return throughout().integral(expression, rule);
    }

    /** The weighted mean over samples, or the integral over an interval divided by its length. */
    public Expression expectation(Expression expression) {
        return throughout().expectation(expression);
    }

    public Expression expectation(Expression expression, Quadrature rule) {
        return throughout().expectation(expression, rule);
    }

    public Expression probability(Proposition event) {
        return throughout().probability(event);
    }

    /** The conditional value at risk: the mean of the highest values, over a probability of {@code 1 - level}. */
    public Expression cvar(Expression expression, double level) {
        return cvar(expression, Expression.of(level));
    }

    /** The same with a level that may hold finite parameters. */
    public Expression cvar(Expression expression, Expression level) {
        return throughout().cvar(expression, level);
    }

    /** The plain sum over the supports, or over the steps of a timeline. */
    public Expression supportSum(Expression expression) {
        return throughout().supportSum(expression);
    }

    /** How often the proposition is false at one support and true at the next. The first support is no change. */
    public Expression startups(Proposition on) {
        return throughout().startups(on);
    }

    /** How often the proposition is true at one support and false at the next. */
    public Expression shutdowns(Proposition on) {
        return throughout().shutdowns(on);
    }

    /** At how many supports any of these modes differs from the support before. */
    public Expression switches(List<? extends Proposition> modes) {
        return throughout().switches(modes);
    }

    /** 1 at the supports where the proposition is true and was false at the one before. */
    Expression starts(Proposition on, String word) {
        requireChanging(on, word);
        return on.and(previous(on).not()).binary();
    }

    void requireChanging(Proposition proposition, String changes) {
        requireInterval(changes);
        requireIndexing(proposition.binary(), "has no " + changes);
    }

    /** The rule that a measure follows: on a timeline, the scheme's own is the one that charges each step once. */
    @Internal
    public Quadrature rule(Quadrature asked) {
        return asked == Quadrature.SCHEME && timeline() != null ? scheme().stepRule() : asked;
    }

    /** The hour from 0 to 23 that the clocks of a timeline show at the start of each step. */
    public ParameterFunction hourOfDay() {
        return calendar.series("hourOfDay", ZonedDateTime::getHour);
    }

    /** The day on which each step of a timeline starts, from 1 for Monday to 7 for Sunday. */
    public ParameterFunction dayOfWeek() {
        return calendar.series("dayOfWeek", date -> date.getDayOfWeek().getValue());
    }

    /** The month from 1 to 12 in which each step of a timeline starts. */
    public ParameterFunction month() {
        return calendar.series("month", ZonedDateTime::getMonthValue);
    }

    /** The calendar days of a timeline. The first and the last end where it does. */
    public List<Stretch> days() {
        return calendar.days();
    }

    /** The end of an interval, if that is a decision; or null. */
    @Internal
    public @Nullable FreeEnd freeEnd() {
        return supports.freeEnd();
    }

    /** What the grid measures: this parameter, or its share of the way to a free end. */
    String gridName() {
        FreeEnd end = freeEnd();
        if (end == null) {
            return name();
        }
        return end.start() == 0 && end.end() instanceof Symbol
                ? "(" + name() + " / " + end.end() + ")"
                : "shareOf(" + name() + ")";
    }

    Model model() {
        return Objects.requireNonNull(label().model);
    }

    void requireInterval(String what) {
        if (!supports.isInterval()) {
            throw new ModelException(
                    what + " needs an interval, and " + name() + " is given by samples, which have no order.",
                    "Use a parameter such as infiniteParameter(0..1, supports: 11).");
        }
    }

    private void requireIndexing(Expression expression, String consequence) {
        if (!expression.domain().contains(this)) {
            throw new ModelException(
                    expression + " does not vary with " + name() + ", so it " + consequence + ".",
                    "Declare its variables with over: " + name() + ".");
        }
    }

    /** Refuses an expression that uses a random vector as if it were a number. */
    @Internal
    public static void requireScalars(Expression expression) {
        Graph.find(expression, InfiniteParameter.class).forEach(InfiniteParameter::requireScalar);
    }

    void requireScalar() {
        if (width() > 1) {
            throw new ModelException(
                    name() + " is a vector of " + Numbers.format(width()) + " components, not a number.",
                    "Pick one, as in " + name() + "[0].");
        }
    }
}
