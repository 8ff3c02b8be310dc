package igdp.model;

import igdp.ModelException;
import igdp.Numbers;
import igdp.Origin;
import igdp.expression.Expression;
import igdp.expression.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model's limits on how long logicals keep their values, and what is known of those before the start. */
final class SpellLimits {
    private final List<Part> parts;
    private final List<Limit> limits = new ArrayList<>();
    private final List<Past> pasts = new ArrayList<>();

    /** The states whose entries have been counted without one at the start. */
    private final List<State> counted = new ArrayList<>();

    /** That a proposition is true, along a parameter. */
    private record State(Expression binary, InfiniteParameter t) {
        State(Proposition holds, InfiniteParameter t) {
            this(holds.binary(), t);
        }

        State other() {
            return new State(Negation.of(binary), t);
        }
    }

    /** The least or the longest time in a state, and the statement of it. */
    private record Limit(State state, boolean least, double duration, Part.Constraint source) {}

    /** For how long a state has lasted at the start. */
    private record Past(
            State state, double duration, @Nullable Origin origin) {}

    SpellLimits(List<Part> parts) {
        this.parts = parts;
    }

    void keepIn(Checkpoint checkpoint) {
        List.of(limits, pasts, counted).forEach(checkpoint::keep);
    }

    /** States a limit whose rows within the interval are these. */
    void limit(Proposition holds, InfiniteParameter t, boolean least, double duration, Part.Constraint rows) {
        Limit limit = new Limit(new State(holds, t), least, duration, rows);
        List<Part> added = new ArrayList<>();
        if (least
                || duration
                        < t.supports().range().upper() - t.supports().range().lower()) {
            added.add(least ? rows : from(rows, t, duration));
        }
        pasts.forEach(past -> added.addAll(continued(limit, past)));
        parts.addAll(added);
        limits.add(limit);
    }

    /** States that a proposition has been true for a time before the start, which may be infinite if it is just long. */
    void past(Proposition holds, InfiniteParameter t, double duration, @Nullable Origin origin) {
        Past past = new Past(new State(holds, t), duration, origin);
        if (!isNews(past)) {
            return;
        }
        if (counted.contains(past.state.other())) {
            throw new ModelException(
                    "The changes of " + holds
                            + " were counted before its state at the start was known, and under forward() the first step may be one.",
                    "Give initially: where the logical is declared.");
        }
        List<Part> added = new ArrayList<>();
        if (t.scheme().standsForStepBefore() && pasts.stream().noneMatch(other -> other.state.equals(past.state))) {
            added.add(new Part.Requirement(Proposition.wrap(atStart(past.state)), null, Scope.TOP, origin));
        }
        limits.forEach(limit -> added.addAll(continued(limit, past)));
        parts.addAll(added);
        pasts.add(past);
    }

    /** Whether a proposition is known to be false before the start, so that it may be entered there. */
    boolean countsEntryAtStart(Proposition holds, InfiniteParameter t) {
        State state = new State(holds, t);
        counted.add(state);
        return pasts.stream().anyMatch(past -> past.state.equals(state.other()));
    }

    /** Refuses a past that contradicts an earlier one. A known time adds to one that was only said to be long. */
    private boolean isNews(Past past) {
        boolean news = true;
        for (Past other : pasts) {
            boolean same = other.state.equals(past.state);
            boolean timed = Double.isFinite(other.duration) && Double.isFinite(past.duration);
            if (other.state.equals(past.state.other()) || (same && timed && other.duration != past.duration)) {
                throw new ModelException(
                        "This says that " + describe(past) + ", but "
                                + (other.origin == null ? "an earlier line" : other.origin) + " says that "
                                + describe(other) + ".",
                        "Give the state before the start once, as in initially: [on: 2] or initially: [off: 5].");
            }
            news &= !same || (Double.isInfinite(other.duration) && Double.isFinite(past.duration));
        }
        return news;
    }

    private static String describe(Past past) {
        boolean off = past.state.binary instanceof Negation;
        return (off ? past.state.other() : past.state).binary + " has been " + !off
                + (Double.isFinite(past.duration) ? " for " + Numbers.format(past.duration) : "") + " at the start";
    }

    /** The rows by which a limit applies to the spell that runs at the start. */
    private static List<Part> continued(Limit limit, Past past) {
        State state = limit.state;
        InfiniteParameter t = state.t;
        boolean firstIsStep = !t.scheme().standsForStepBefore();
        double left = limit.duration - past.duration;
        if (past.state.equals(state.other())) {
            return firstIsStep && limit.least
                    ? until(limit, atStart(state).le(state.binary), limit.duration)
                    : List.of();
        }
        if (!past.state.equals(state)) {
            return List.of();
        }
        if (limit.least) {
            return until(limit, state.binary.ge(1), left);
        }
        // Of a spell that is only said to be long nothing is known, so it counts from the start.
        if (Double.isInfinite(left)) {
            return List.of();
        }
        double[] edges = t.edges();
        List<Part> rows = new ArrayList<>();
        if (left < edges[edges.length - 1] - edges[0]) {
            rows.add(from(limit.source, t, left));
        }
        if (firstIsStep && edges[1] - edges[0] > left + t.supports().resolution()) {
            rows.add(restated(limit, atStart(state).le(0)));
        }
        return rows;
    }

    /** A relation in the steps that begin less than a length after the start. */
    private static List<Part> until(Limit limit, Relation relation, double length) {
        InfiniteParameter t = limit.state.t;
        double[] edges = t.edges();
        double resolution = t.supports().resolution();
        if (length <= resolution) {
            return List.of();
        }
        double end = Arrays.stream(edges)
                .filter(edge -> edge >= edges[0] + length - resolution)
                .findFirst()
                .orElse(edges[edges.length - 1]);
        return List.of(inSteps(restated(limit, relation), t, edges[0], end));
    }

    /** A statement in the steps that end more than a length after the start. */
    private static Part from(Part.Constraint rows, InfiniteParameter t, double length) {
        double[] edges = t.edges();
        double start = Arrays.stream(edges)
                .filter(edge -> edge <= edges[0] + length + t.supports().resolution())
                .max()
                .orElse(edges[0]);
        return inSteps(rows, t, start, edges[edges.length - 1]);
    }

    private static Part inSteps(Part part, InfiniteParameter t, double from, double to) {
        return part.within(new Scope(part.scope().guards(), part.scope().where().andSteps(t, from, to)));
    }

    private static Part.Constraint restated(Limit limit, Relation relation) {
        Part.Constraint source = limit.source;
        return new Part.Constraint(
                relation, null, source.wording() + " from before the start", source.scope(), source.origin());
    }

    private static Expression atStart(State state) {
        return state.t.atPlace(state.binary, state.t.supports().range().lower());
    }
}
