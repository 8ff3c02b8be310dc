package igdp.model;

import igdp.Internal;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Relation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a model's states, which have a value at each instant of an interval, from its controls and data, which hold over
 * a step. The difference shows at the idle support, the one that stands for no step: the first, or under forward
 * differences the last.
 */
@Internal
public final class Instants {
    private final InfiniteParameter t;
    private final Scheme scheme;

    /** What an equation carries from one support to the next. */
    private final Set<Expression> states = new HashSet<>();

    /** The variables and derivatives whose value at the idle support a statement names. */
    private final Set<Expression> named = new HashSet<>();

    /** What any statement compares between supports. */
    private final Set<Expression> compared = new HashSet<>();

    /** The states that have a derivative, and so a value at every instant. One that {@code previous} carries has not. */
    private final Set<Expression> differentiated = new HashSet<>();

    /** What a statement sets to known data at the idle support, and to which. */
    private final Map<Expression, Expression> pinned = new HashMap<>();

    /** What an equation reads at the support before, and the first that does. */
    private final Map<Expression, Part> recalled = new LinkedHashMap<>();

    /** The unknowns of each equation that can hold at the idle support. */
    private final List<Set<Expression>> equations = new ArrayList<>();

    /** The same with the logicals that guard each. */
    private final List<Set<Expression>> guardedEquations = new ArrayList<>();

    private final Set<Expression> tied;
    private final Set<Expression> following;
    private final Set<Expression> known;
    private final Set<Expression> continuous;
    private final Set<Expression> given;

    /** Reads these statements, the objective among them, along an interval. */
    public Instants(List<Part> parts, InfiniteParameter t) {
        this.t = t;
        scheme = t.scheme();
        parts.forEach(this::readOperators);
        parts.forEach(this::readPin);
        states.addAll(differentiated);
        Set<Expression> prescribed = new HashSet<>();
        parts.stream().filter(Instants::isEquation).forEach(part -> {
            Set<Expression> own = quantities(part.expressions());
            if (own.stream().allMatch(quantity -> quantity instanceof Variable || hasInstantValue(quantity))
                    && !looksBack(part)
                    && !isDelayed(part)) {

                equations.add(own);
                guardedEquations.add(quantities(everything(part)));
                if (own.size() == 1 && t.timeline() == null && part.scope().equals(Scope.TOP)) {
                    prescribed.addAll(own);
                }
            }
        });
        following = closure(union(states, prescribed), true);
        continuous = closure(differentiated, true);
        given = closure(pinned.keySet(), true);
        known = closure(union(following, named), true);
        tied = closure(union(known, compared), false);
    }

    /** Whether an equation ties the supports together. */
    public boolean hasStates() {
        return !states.isEmpty();
    }

    /** Whether an expression has nothing but states, what equations derive from them alone, and smooth data. */
    public boolean followsStates(Expression expression) {
        return quantities(List.of(expression)).stream().allMatch(following::contains);
    }

    /** Whether an expression has a state, or something that equations derive from states alone. */
    public boolean readsState(Expression expression) {
        return quantities(List.of(expression)).stream().anyMatch(following::contains);
    }

    /** Whether an expression means something at the idle support: it has no series, and no control that is free there. */
    public boolean isKnownWhenIdle(Expression expression) {
        return known.containsAll(quantities(List.of(expression)));
    }

    /** Whether a statement is about the idle support too: it has no series, and what it reads there can matter. */
    boolean holdsWhenIdle(Part part) {
        Set<Expression> read = quantities(everything(part));
        boolean controls =
                !read.isEmpty() && named.containsAll(read) && read.stream().noneMatch(following::contains);
        return looksBack(part) || (tied.containsAll(read) && !controls && !isGiven(part));
    }

    /** Whether all that a statement reads is given before the first step. That is a fact, which no rule may contradict. */
    boolean isGiven(Part part) {
        Set<Expression> read = quantities(stated(part));
        // An equation may be what gives a value there.
        return scheme.standsForStepBefore()
                && !read.isEmpty()
                && (isEquation(part) ? pinned.keySet() : given).containsAll(read);
    }

    /** Whether a statement reads only what has a value at every instant. */
    boolean isAboutInstants(Part part) {
        Set<Expression> read = quantities(stated(part));
        return part instanceof Part.Constraint && !read.isEmpty() && continuous.containsAll(read) && !looksBack(part);
    }

    /** Whether a statement is an inequality on such a value and on others that hold over a step. */
    boolean limitsInstants(Part part) {
        Set<Expression> read = quantities(part.expressions());
        return part instanceof Part.Constraint
                && !isEquation(part)
                && !looksBack(part)
                && !isDelayed(part)
                && read.stream().anyMatch(continuous::contains)
                && read.stream().noneMatch(this::isRate);
    }

    /** The expression with a change to each quantity that has a value at every instant, or to each that has not. */
    Expression changing(Expression expression, boolean instants, UnaryOperator<Expression> change) {
        return Graph.substitute(expression, node -> {
            if (!varies(node)
                    || isRate(node)
                    || (node instanceof AlongAxis along && along.parameter().equals(t))) {
                return node;
            }
            boolean smooth = continuous.contains(node)
                    || (node.isData() && quantities(List.of(node)).isEmpty());
            return !node.operands().isEmpty() && !smooth ? null : smooth == instants ? change.apply(node) : node;
        });
    }

    boolean hasRate(Part part) {
        return quantities(part.expressions()).stream().anyMatch(this::isRate);
    }

    /** The data to which a statement sets a variable at the idle support, or null. */
    public @Nullable Expression pinned(Variable variable) {
        return pinned.get(variable);
    }

    /** The controls whose value at the idle support is named, although nothing that acts on a step depends on it. */
    public List<Variable> namedInVain() {
        Set<Expression> acting = closure(union(following, compared), false);
        return named.stream()
                .filter(quantity -> !acting.contains(quantity))
                .flatMap(quantity -> quantity instanceof Variable variable && !variable.isInteger()
                        ? Stream.of(variable)
                        : Stream.empty())
                .sorted(Comparator.comparing(Variable::name))
                .toList();
    }

    /** The controls that act on the states from the idle support, where nothing settles them; and through which equation. */
    public Map<Expression, Part> actingWhenIdle() {
        Map<Expression, Part> acting = new LinkedHashMap<>(recalled);
        acting.keySet().removeAll(known);
        return acting;
    }

    private void readOperators(Part part) {
        boolean equation = isEquation(part);
        Set<Expression> present = new HashSet<>();
        Set<Expression> earlier = new HashSet<>();
        for (Expression root : everything(part)) {
            for (Expression node : Graph.postOrder(root, any -> true)) {
                if (node instanceof Derivative derivative
                        && derivative.parameter().equals(t)) {
                    Set<Expression> inner = quantities(node.operands());
                    inner.removeIf(Expression::isData);
                    compared.addAll(inner);
                    // A limit on a control's rate has data on its other side, where a store that may spill has its
                    // inflow.
                    if (equation || (part instanceof Part.Constraint && hasOtherFlows(part, inner))) {
                        differentiated.addAll(inner);
                    }
                } else if (node instanceof AlongAxis along && along.parameter().equals(t)) {
                    if (along.operator() instanceof AxisOperator.At at && isIdle(at.point())) {
                        quantities(node.operands()).stream()
                                .filter(e -> !e.isData())
                                .forEach(named::add);
                    } else if (along.operator() instanceof AxisOperator.Previous) {
                        Graph.find(node, Variable.class).stream()
                                .filter(this::varies)
                                .forEach(earlier::add);
                    }
                }
            }
        }
        compared.addAll(earlier);
        if (equation && !earlier.isEmpty()) {
            part.expressions().forEach(root -> present.addAll(Graph.postOrder(root, e -> !(e instanceof AlongAxis))));
            readRecurrence(part, present, earlier);
        }
    }

    private boolean hasOtherFlows(Part part, Set<Expression> own) {
        return quantities(part.expressions()).stream()
                .anyMatch(other -> other instanceof Variable variable && !variable.isInteger() && !own.contains(other));
    }

    private void readPin(Part part) {
        if (!part.scope().equals(Scope.TOP)) {
            return;
        }
        if (part instanceof Part.Requirement requirement) {
            Expression stated = requirement.proposition().binary();
            (stated instanceof Count all && all.isAnd() ? all.operands() : List.of(stated))
                    .forEach(each -> pin(each, Expression.of(1)));
        } else if (isEquation(part)) {
            pin(part.expressions().get(0), part.expressions().get(1));
            pin(part.expressions().get(1), part.expressions().get(0));
        }
    }

    private void pin(Expression side, Expression value) {
        Expression rest = side;
        Expression own = value;
        boolean idle = false;
        while (rest instanceof Negation
                || (!idle
                        && rest instanceof AlongAxis along
                        && along.parameter().equals(t)
                        && along.operator() instanceof AxisOperator.At at
                        && isIdle(at.point()))) {
            own = rest instanceof Negation ? Expression.of(1).minus(own) : own;
            idle |= rest instanceof AlongAxis;
            rest = rest.operand(0);
        }
        if (idle
                && rest instanceof Variable
                && own.isData()
                && rest.domain().without(t).covers(own.domain())) {
            pinned.putIfAbsent(rest, own);
        }
    }

    private void readRecurrence(Part part, Set<Expression> present, Set<Expression> earlier) {
        boolean carries = false;
        for (Expression quantity : earlier) {
            if (present.contains(quantity) && !((Variable) quantity).isInteger()) {
                states.add(quantity);
                carries = true;
            }
        }
        if (carries || present.stream().anyMatch(Derivative.class::isInstance)) {
            (scheme.standsForStepBefore() ? earlier : present)
                    .stream()
                            .filter(quantity -> quantity instanceof Variable && varies(quantity))
                            .sorted(Comparator.comparing(Object::toString))
                            .forEach(quantity -> recalled.putIfAbsent(quantity, part));
        }
    }

    private boolean hasInstantValue(Expression quantity) {
        return states.contains(quantity) || named.contains(quantity);
    }

    private boolean isIdle(double point) {
        Supports supports = t.supports();
        int idle = scheme.standsForStepBefore() ? 0 : supports.count() - 1;
        return Math.abs(point - supports.coordinate(idle, 0)) <= supports.resolution();
    }

    private boolean isDelayed(Part part) {
        return part.expressions().stream()
                .flatMap(expression -> Graph.find(expression, AlongAxis.class).stream())
                .anyMatch(along -> along.operator() instanceof AxisOperator.Delay);
    }

    private boolean looksBack(Part part) {
        return everything(part).stream().anyMatch(expression -> AlongAxis.lag(expression, t) > 0);
    }

    /** The variables, derivatives and series that these read support by support. */
    private Set<Expression> quantities(List<Expression> roots) {
        Set<Expression> found = new HashSet<>();
        for (Expression root : roots) {
            for (Expression node : Graph.postOrder(root, e -> varies(e) && !isRate(e))) {
                boolean series = node instanceof ParameterFunction function && function.isSeries();
                if (varies(node) && (series || isRate(node) || node instanceof Variable)) {
                    found.add(node);
                }
            }
        }
        return found;
    }

    private boolean isRate(Expression node) {
        return node instanceof Derivative derivative && derivative.parameter().equals(t) && !node.isData();
    }

    private boolean varies(Expression node) {
        return node.domain().contains(t);
    }

    /** These with all that equations link to them or, if {@code solved}, all that an equation then has as its one unknown. */
    private Set<Expression> closure(Set<Expression> seeds, boolean solved) {
        Map<Expression, List<Set<Expression>>> uses = new HashMap<>();
        (solved ? guardedEquations : equations)
                .forEach(equation -> equation.forEach(unknown ->
                        uses.computeIfAbsent(unknown, any -> new ArrayList<>()).add(equation)));
        Set<Expression> reached = new HashSet<>(seeds);
        Deque<Expression> pending = new ArrayDeque<>(seeds);
        while (!pending.isEmpty()) {
            for (Set<Expression> equation : uses.getOrDefault(pending.remove(), List.of())) {
                List<Expression> open = equation.stream()
                        .filter(unknown -> !reached.contains(unknown))
                        .toList();
                if (open.size() == 1 || !solved) {
                    reached.addAll(open);
                    pending.addAll(open);
                }
            }
        }
        return reached;
    }

    private static boolean isEquation(Part part) {
        return part instanceof Part.Constraint constraint
                && constraint.relation().sense() == Relation.Sense.EQUAL;
    }

    private static List<Expression> everything(Part part) {
        List<Expression> all = stated(part);
        part.scope().where().windows().forEach(window -> all.add(window.data()));
        return all;
    }

    private static List<Expression> stated(Part part) {
        List<Expression> all = new ArrayList<>(part.expressions());
        part.scope().guards().forEach(guard -> all.add(guard.binary()));
        return all;
    }

    private static Set<Expression> union(Set<Expression> first, Set<Expression> second) {
        Set<Expression> both = new HashSet<>(first);
        both.addAll(second);
        return both;
    }
}
