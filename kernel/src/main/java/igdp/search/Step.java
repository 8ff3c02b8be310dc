package igdp.search;

import org.jspecify.annotations.Nullable;

/**
 * One way to find solutions or to prove bounds. It reads the problem, and works within its budget. It offers points and
 * proves bounds to the findings, which check them, and it knows no other step. An instance serves one solve.
 */
public interface Step {
    /** What a step is mainly for. The schedule keeps a core for solutions, and one for the rest. */
    enum Aim {
        /** Tighter bounds on the columns. A later step that proves bounds does not begin while one of these is at work. */
        TIGHTENING,
        /** A first solution from a cheaper model. Later steps that seek solutions wait for it, for half the time at most. */
        START,
        SOLUTIONS,
        BOUNDS,
        /** Both, on all cores. Later steps wait until it ends, for about as long as one solve of the whole takes. */
        BLOCKS,
        /** The method that the user named. */
        METHOD
    }

    /** How well a step suits a problem. */
    enum Fit {
        /** It does not apply. */
        NONE,
        /** It may help, so it begins if the opening has not settled the problem. */
        GENERAL,
        /** It is made for such a structure, or costs next to nothing, so it begins at once. */
        SUITED
    }

    /** A few words for a table, such as "rounding the hull". */
    String name();

    Aim aim();

    Fit fit(Problem problem, Request request);

    /**
     * What the step works from, such as the best solution. It runs once for each new input, and waits while there is
     * none. A step that needs only the problem runs once.
     */
    default @Nullable Object input(Findings findings, Exchange exchange) {
        return this;
    }

    /** Works until it is done, the problem is settled or the budget is over. */
    void run(Context context);
}
