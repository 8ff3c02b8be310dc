package igdp.solver;

import org.jspecify.annotations.Nullable;

/** What a solver reports. Nothing here has been checked against a model. */
public final class Outcome {
    /** Why a solve ended. */
    public enum Ending {
        /** The global optimum, within the gap. */
        OPTIMAL,
        /** A local solver converged. */
        LOCALLY_OPTIMAL,
        /** Proven infeasible. A local solver never says this. */
        INFEASIBLE,
        /** The program or its continuous relaxation is unbounded, if it is feasible at all. */
        UNBOUNDED_OR_INFEASIBLE,
        /** Proven feasible and unbounded. */
        UNBOUNDED,
        /** A limit was reached, or the monitor asked. */
        STOPPED,
        /** The solver gave up, or failed to converge. */
        FAILED
    }

    public final Ending ending;

    /** The best point, or a local solver's last iterate, feasible or not. */
    public final double @Nullable [] point;

    /** A proven lower bound on the objective, offset included, or negative infinity. */
    public final double bound;

    /**
     * For a continuous program solved by HiGHS or Ipopt, each row's multiplier m in the Lagrangian {@code objective +
     * sum of m * row}: not negative where the upper side binds, not positive where the lower side does.
     */
    public final double @Nullable [] multipliers;

    /** The ending in a few words for a note, such as "the time limit was reached". */
    public final String reason;

    public Outcome(
            Ending ending, double @Nullable [] point, double bound, double @Nullable [] multipliers, String reason) {
        this.ending = ending;
        this.point = point;
        this.bound = bound;
        this.multipliers = multipliers;
        this.reason = reason;
    }

    /** An ending with no point and no bound. */
    public static Outcome empty(Ending ending, String reason) {
        return new Outcome(ending, null, Double.NEGATIVE_INFINITY, null, reason);
    }
}
