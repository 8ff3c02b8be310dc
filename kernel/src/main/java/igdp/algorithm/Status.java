package igdp.algorithm;

import igdp.search.Standing;

/** What a solve has established about the transcribed model. Each is a promise. */
public enum Status {
    /** The solution is checked, and proven optimal within the gap. */
    OPTIMAL,
    /** The solution is checked, and not proven optimal. */
    FEASIBLE,
    /** It is proven that there is no solution. */
    INFEASIBLE,
    /** It is proven that the objective improves without limit. */
    UNBOUNDED,
    /** No solution was found, and nothing was proven. */
    NO_SOLUTION;

    static Status of(Standing standing) {
        return valueOf(standing.name());
    }
}
