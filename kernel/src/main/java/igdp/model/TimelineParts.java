package igdp.model;

import igdp.expression.Interval;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes the statements over a timeline speak of its steps. What is said of controls and data does not bind the support
 * that stands for no step, and a range picks the steps within it. What is said of states alone holds at every instant.
 */
final class TimelineParts {
    private final List<Part> written;
    private final Part.Objective objective;
    private final List<Part> meant;

    TimelineParts(List<Part> written, Part.Objective objective, List<InfiniteParameter> parameters) {
        this.written = written;
        this.objective = objective;
        List<Part> all = Stream.concat(written.stream(), Stream.of(objective)).toList();
        List<Part> parts = written;
        for (InfiniteParameter t : parameters) {
            if (t.timeline() != null) {
                Instants instants = new Instants(all, t);
                parts = parts.stream().map(part -> inSteps(part, t, instants)).toList();
            }
        }
        meant = parts;
    }

    boolean isFor(List<Part> parts, Part.Objective goal) {
        return written.equals(parts) && objective.equals(goal);
    }

    List<Part> parts() {
        return meant;
    }

    private static Part inSteps(Part part, InfiniteParameter t, Instants instants) {
        Scope scope = part.scope();
        if (!part.domain().union(scope.domain()).contains(t) || instants.isAboutStates(part)) {
            return part;
        }
        boolean before = t.scheme().standsForStepBefore();
        Restriction where = scope.where();
        for (Restriction.Window window : scope.where().windows()) {
            // A range that is one point names that support.
            if (window.data().equals(t) && window.wording() == null && window.lower() < window.upper()) {
                where = before
                        ? where.andSteps(t, window.lower(), Double.POSITIVE_INFINITY)
                        : where.andSteps(t, Double.NEGATIVE_INFINITY, window.upper());
            }
        }
        // A disjunction can always be met there, and the rows of its members must lie within it.
        boolean ranged = scope.where().windows().stream()
                .anyMatch(window -> window.data().equals(t));
        if (!ranged && !(part instanceof Part.Disjunction) && !instants.holdsWhenIdle(part)) {
            Interval range = t.supports().range();
            where = before
                    ? where.andSteps(t, range.lower(), Double.POSITIVE_INFINITY)
                    : where.andSteps(t, Double.NEGATIVE_INFINITY, range.upper());
        }
        return where.equals(scope.where()) ? part : part.within(new Scope(scope.guards(), where));
    }
}
