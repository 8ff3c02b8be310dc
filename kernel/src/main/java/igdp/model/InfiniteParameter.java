package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Dimension;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Graph;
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
        supports.requirePoint(name(), point);
        return new AlongAxis(expression, this, new AxisOperator.At(point + 0.0));
    }

    public Proposition at(Proposition proposition, double point) {
        return Proposition.wrap(at(proposition.binary(), point));
    }

    public Proposition previous(Proposition proposition) {
        return Proposition.wrap(previous(proposition.binary()));
    }

    /** The value at the support before. A constraint that uses it holds from the second support on. */
    public Expression previous(Expression expression) {
        requireInterval("previous");
        requireIndexing(expression, "has no previous value");
        return new AlongAxis(expression, this, new AxisOperator.Previous());
    }

    public Expression derivative(Expression expression) {
        return derivative(expression, 1);
    }

    public Expression derivative(Expression expression, int order) {
        requireInterval("A derivative");
        requireIndexing(expression, "has no derivative with respect to " + name());
        return Derivative.of(expression, this, order);
    }

    /** The integral by the scheme's own rule, which for finite differences is the trapezoid rule. */
    public Expression integral(Expression expression) {
        return integral(expression, Quadrature.SCHEME);
    }

    public Expression integral(Expression expression, Quadrature rule) {
        if (!supports.isInterval()) {
            throw new ModelException(
                    "An integral needs an interval, and " + name() + " is given by samples.",
                    "Use expect(..., " + name() + ") or supportSum(..., " + name() + ").");
        }
        return measure(expression, AxisOperator.Total.INTEGRAL, rule);
    }

    /** The weighted mean over samples, or the integral over an interval divided by its length. */
    public Expression expectation(Expression expression) {
        return expectation(expression, Quadrature.SCHEME);
    }

    public Expression expectation(Expression expression, Quadrature rule) {
        if (rule != Quadrature.SCHEME) {
            requireInterval("A quadrature rule");
        }
        return measure(expression, AxisOperator.Total.EXPECTATION, rule);
    }

    public Expression probability(Proposition event) {
        return expectation(event.binary());
    }

    /** The conditional value at risk: the mean of the highest values, over a probability of {@code 1 - level}. */
    public Expression cvar(Expression expression, double level) {
        return cvar(expression, Expression.of(level));
    }

    /** The same with a level that may hold finite parameters. */
    public Expression cvar(Expression expression, Expression level) {
        if (!level.isData() || !level.domain().isFinite()) {
            throw new ModelException(
                    "The level of cvar cannot be " + level + ".", "Give a number or a finite parameter.");
        }
        if (AlongAxis.lag(expression, this) > 0) {
            throw new ModelException(
                    expression + " has no value at the first support, so it has no cvar.",
                    "Tie it to a variable with a constraint, and take the cvar of that.");
        }
        return expression.domain().contains(this) ? new TailMean(expression, this, level) : expression;
    }

    /** The plain sum over the supports. */
    public Expression supportSum(Expression expression) {
        return measure(expression, AxisOperator.Total.SUM, Quadrature.SCHEME);
    }

    /** How often the proposition is false at one support and true at the next. The first support is no change. */
    public Expression startups(Proposition on) {
        return supportSum(starts(on, "startups"));
    }

    /** 1 at the supports where the proposition is true and was false at the one before. */
    Expression starts(Proposition on, String word) {
        requireChanging(on, word);
        return on.and(previous(on).not()).binary();
    }

    /** How often the proposition is true at one support and false at the next. */
    public Expression shutdowns(Proposition on) {
        requireChanging(on, "shutdowns");
        return supportSum(on.not().and(previous(on)).binary());
    }

    private void requireChanging(Proposition proposition, String changes) {
        requireInterval(changes);
        requireIndexing(proposition.binary(), "has no " + changes);
    }

    private Expression measure(Expression expression, AxisOperator.Total total, Quadrature rule) {
        int skipped = AlongAxis.lag(expression, this);
        return new AlongAxis(expression, this, new AxisOperator.Measure(total, rule, skipped));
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
