package igdp.search;

/** What a search has established. Users see it as the status of the same name. */
public enum Standing {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE,
    UNBOUNDED,
    NO_SOLUTION
}
