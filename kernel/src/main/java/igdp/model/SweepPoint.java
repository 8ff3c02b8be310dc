package igdp.model;

import igdp.Internal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The values that a model's finite parameters have for one solve, in place of their own. They hold on the thread of that
 * solve and on those that it starts, so several solves can share one model, and none changes it.
 */
@Internal
public final class SweepPoint {
    private static final InheritableThreadLocal<@Nullable Visit> CURRENT = new InheritableThreadLocal<>();

    private final Map<FiniteParameter, Double> values;

    /** Each function as it is at this point. The model's lock on its functions guards it. */
    final Map<ParameterFunction, ParameterFunction.Values> functions = new HashMap<>();

    /** A pool's thread may be started by a solve and outlive it, so what it inherits must come to an end. */
    private static final class Visit {
        volatile @Nullable SweepPoint point;
    }

    /** The parameters that are not given keep the values that they have now. */
    public SweepPoint(Model model, Map<FiniteParameter, Double> given) {
        values = new HashMap<>(given);
        model.finiteParameters().forEach(parameter -> values.putIfAbsent(parameter, parameter.getValue()));
    }

    /** The point that this thread works for, or null outside a sweep. */
    public static @Nullable SweepPoint current() {
        Visit visit = CURRENT.get();
        return visit == null ? null : visit.point;
    }

    /** What a parameter's value is to the solve that this thread works for. */
    static double seen(FiniteParameter parameter, double own) {
        SweepPoint point = current();
        return point == null ? own : point.values.getOrDefault(parameter, own);
    }

    public <T> T during(Supplier<T> code) {
        Visit outer = CURRENT.get();
        Visit visit = new Visit();
        visit.point = this;
        CURRENT.set(visit);
        try {
            return code.get();
        } finally {
            visit.point = null;
            CURRENT.set(outer);
        }
    }
}
