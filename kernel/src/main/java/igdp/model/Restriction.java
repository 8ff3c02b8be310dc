package igdp.model;

import igdp.Internal;
import igdp.Numbers;
import igdp.expression.Domain;
import igdp.expression.Expression;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The supports at which something holds: those inside all of some windows. */
@Internal
public record Restriction(List<Window> windows) {
    public static final Restriction NONE = new Restriction(List.of());

    /** The supports where known {@code data} has a value, and one in a closed range. */
    public record Window(Expression data, double lower, double upper) {
        @Override
        public String toString() {
            if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
                return data + " exists";
            }
            return lower == 1 && upper == Double.POSITIVE_INFINITY && !(data instanceof Symbol)
                    ? data.toString()
                    : data + " in " + Numbers.format(lower) + ".." + Numbers.format(upper);
        }
    }

    /** The supports at which every {@code previous} in an expression has a value. */
    public static Restriction whereDefined(Expression expression) {
        Restriction restriction = NONE;
        for (InfiniteParameter parameter : InfiniteParameter.of(expression.domain())) {
            Expression shifted = parameter;
            for (int lag = AlongAxis.lag(expression, parameter); lag > 0; lag--) {
                shifted = parameter.previous(shifted);
            }
            restriction = shifted instanceof AlongAxis ? restriction.andExists(shifted) : restriction;
        }
        return restriction;
    }

    public Restriction and(Expression data, double lower, double upper) {
        return and(new Restriction(List.of(new Window(data, lower, upper))));
    }

    public Restriction andExists(Expression data) {
        return and(data, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public Restriction and(Restriction other) {
        if (isWithin(other)) {
            return this;
        }
        return new Restriction(Stream.concat(windows.stream(), other.windows.stream())
                .distinct()
                .toList());
    }

    /** The windows that the two share: a restriction that both are within. */
    public Restriction shared(Restriction other) {
        return new Restriction(windows.stream().filter(other.windows::contains).toList());
    }

    /** The windows that need no parameter outside {@code domain}. */
    public Restriction on(Domain domain) {
        return new Restriction(
                windows.stream().filter(w -> domain.covers(w.data.domain())).toList());
    }

    /** Whether this has all of the other's windows, and so picks none but its supports. */
    public boolean isWithin(Restriction other) {
        return windows.containsAll(other.windows);
    }

    public Domain domain() {
        Domain domain = Domain.FINITE;
        for (Window window : windows) {
            domain = domain.union(window.data.domain());
        }
        return domain;
    }

    @Override
    public String toString() {
        return windows.stream().map(Window::toString).collect(Collectors.joining(" and "));
    }
}
