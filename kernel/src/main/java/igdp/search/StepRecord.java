package igdp.search;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What one step cost and found, in the model's own sense and units.
 *
 * @param solutions how often it improved on the best solution
 * @param objective the objective of the last such solution, or null
 * @param bound the last bound with which it improved on the best one, or null
 * @param boundGain how far it moved the best bound in all, from the first finite one on
 */
public record StepRecord(
        String name,
        double seconds,
        int solutions,
        @Nullable Double objective,
        @Nullable Double bound,
        double boundGain)
        implements Serializable {
    public StepRecord named(String other) {
        return new StepRecord(other, seconds, solutions, objective, bound, boundGain);
    }

    /** This and a later run of the same step together. */
    public StepRecord plus(StepRecord later) {
        return new StepRecord(
                name,
                seconds + later.seconds,
                solutions + later.solutions,
                later.objective == null ? objective : later.objective,
                later.bound == null ? bound : later.bound,
                boundGain + later.boundGain);
    }
}
