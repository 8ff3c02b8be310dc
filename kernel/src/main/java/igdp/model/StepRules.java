package igdp.model;

import igdp.expression.Expression;
import igdp.expression.Relation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Makes a statement over a timeline speak of its steps. What is said of controls and data does not bind the support that
 * stands for no step, and a range picks the steps within it. A limit on a state holds at both ends of those steps.
 */
final class StepRules {
    private final InfiniteParameter t;
    private final Instants instants;
    private final boolean before;
    private final double[] edges;

    /** One function for each range and use, so that statements in one block share their supports. */
    private final Map<List<Object>, Expression> flags = new HashMap<>();

    StepRules(InfiniteParameter t, Instants instants) {
        this.t = t;
        this.instants = instants;
        before = t.scheme().standsForStepBefore();
        edges = t.edges();
    }

    Stream<Part> of(Part part) {
        if (!part.domain().union(part.scope().domain()).contains(t)) {
            return Stream.of(part);
        }
        Restriction where = part.scope().where();
        List<Restriction.Window> range =
                where.windows().stream().filter(this::picksSteps).toList();
        Restriction others = new Restriction(where.windows().stream()
                .filter(window -> !range.contains(window))
                .toList());
        // A range that is one point names that support, and igdp's own ranges already speak of steps.
        boolean exact =
                others.windows().stream().anyMatch(window -> window.data().equals(t));
        if (instants.isAboutInstants(part)) {
            Restriction ends =
                    range.stream().allMatch(window -> window.data().equals(t)) ? where : others.and(touching(range));
            return Stream.of(within(part, instants.isGiven(part) && !exact ? withoutIdle(ends) : ends));
        }
        for (Restriction.Window window : range) {
            where = window.data().equals(t) ? steps(where, window.lower(), window.upper()) : where;
        }
        // A disjunction can always be met there, and the rows of its members must lie within it.
        boolean idles = !exact && !(part instanceof Part.Disjunction) && !instants.holdsWhenIdle(part);
        Part own = within(
                centred(part),
                idles && range.stream().noneMatch(window -> window.data().equals(t)) ? withoutIdle(where) : where);
        return range.isEmpty() || !instants.limitsInstants(part)
                ? Stream.of(own)
                : Stream.of(own, atOtherEnd((Part.Constraint) part, (before ? where : others).and(otherEnds(range))));
    }

    private boolean picksSteps(Restriction.Window window) {
        return window.data().equals(t)
                ? window.wording() == null && window.lower() < window.upper()
                : window.data() instanceof ParameterFunction function
                        && function.isSeries()
                        && function.parameters().equals(List.of(t));
    }

    private Restriction steps(Restriction where, double from, double to) {
        return before
                ? where.andSteps(t, from, Double.POSITIVE_INFINITY)
                : where.andSteps(t, Double.NEGATIVE_INFINITY, to);
    }

    private Restriction withoutIdle(Restriction where) {
        return steps(where, edges[0], edges[edges.length - 1]);
    }

    private static Part within(Part part, Restriction where) {
        return where.equals(part.scope().where())
                ? part
                : part.within(new Scope(part.scope().guards(), where));
    }

    /** Under central differences a step's slope belongs to its middle, so an equation reads the states there. */
    private Part centred(Part part) {
        if (!(t.scheme() instanceof Midpoint && part instanceof Part.Constraint constraint && instants.hasRate(part))) {
            return part;
        }
        return changed(constraint, true, state -> state.plus(t.previous(state)).div(2), part.scope());
    }

    /** The statement for the states at that end of a step at which its own support does not stand. */
    private Part atOtherEnd(Part.Constraint constraint, Restriction where) {
        List<Proposition> guards = constraint.scope().guards().stream()
                .map(guard -> before || !guard.binary().domain().contains(t) ? guard : t.previous(guard))
                .toList();
        return changed(constraint, before, t::previous, new Scope(guards, where));
    }

    private Part changed(Part.Constraint constraint, boolean states, UnaryOperator<Expression> change, Scope scope) {
        Relation relation = constraint.relation();
        return new Part.Constraint(
                new Relation(
                        instants.changing(relation.left(), states, change),
                        relation.sense(),
                        instants.changing(relation.right(), states, change)),
                constraint.name(),
                Objects.requireNonNullElse(constraint.wording(), relation.toString()),
                scope,
                constraint.origin());
    }

    /** The points within a range's steps, and at their ends. */
    private Restriction.Window touching(List<Restriction.Window> range) {
        return flag(range, "", (picked, point) -> picked.test(stepAt(point, -1)) || picked.test(stepAt(point, 1)));
    }

    /** The supports from which one step back is the start of a run of steps or, under forward differences, its last step. */
    private Restriction.Window otherEnds(List<Restriction.Window> range) {
        int stride = t.scheme().nodesPerStep();
        return flag(range, before ? " begins" : " ends", (picked, point) -> {
            int step = stepAt(point, -1);
            if (!before) {
                return picked.test(step) && !picked.test(stepAt(point, 1));
            }
            return step > 0
                    && picked.test(step)
                    && !picked.test(step - 1)
                    && point
                            <= t.supports().coordinate(step * stride + 1, 0)
                                    + t.supports().resolution();
        });
    }

    /** The step just before (-1) or after (1) a point, which outside the timeline is no step's number. */
    private int stepAt(double point, int side) {
        int found = Arrays.binarySearch(edges, point + 2 * side * t.supports().resolution());
        return found >= 0 ? found : -found - 2;
    }

    private Restriction.Window flag(
            List<Restriction.Window> range, String use, BiPredicate<IntPredicate, Double> test) {
        String wording = new Restriction(range) + use;
        IntPredicate picked =
                step -> step >= 0 && step < edges.length - 1 && range.stream().allMatch(window -> picks(window, step));
        Expression function = flags.computeIfAbsent(
                List.of(range, use),
                any -> new ParameterFunction(
                        t.model().name(wording, ""), List.of(t), point -> test.test(picked, point[0][0]) ? 1 : 0));
        return new Restriction.Window(function, 1, 1, wording);
    }

    private boolean picks(Restriction.Window window, int step) {
        if (window.data() instanceof ParameterFunction series) {
            double value = series.ofStep(step);
            return value >= window.lower() && value <= window.upper();
        }
        double resolution = t.supports().resolution();
        return edges[step + 1] > window.lower() + resolution && edges[step] < window.upper() - resolution;
    }
}
