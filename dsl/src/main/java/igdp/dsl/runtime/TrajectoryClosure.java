package igdp.dsl.runtime;

import groovy.lang.Closure;
import igdp.algorithm.Trajectory;
import igdp.dsl.vocabulary.Values;
import org.jspecify.annotations.Nullable;

/** What {@code result.function} gives a script: a closure, so that {@code times.collect(f)} works as well as {@code f(0.5)}. */
public final class TrajectoryClosure extends Closure<Object> {
    private static final long serialVersionUID = 1L;

    private final transient Trajectory trajectory;
    private final boolean truth;

    TrajectoryClosure(Trajectory trajectory, boolean truth) {
        super(null);
        this.trajectory = trajectory;
        this.truth = truth;
    }

    /** Takes a number for each parameter, or a list for a sample of a vector. */
    public @Nullable Object doCall(Object... point) {
        double value = trajectory.at(Values.numbers(Values.flattened(point), "The point of " + trajectory));
        if (!truth) {
            return value;
        }
        return Double.isNaN(value) ? null : value > 0.5;
    }

    @Override
    public String toString() {
        return "the function " + trajectory;
    }
}
