package igdp.program;

/** Every numerical tolerance that decides a status. */
public final class Tolerances {
    /** How far a solution may violate a constraint or a bound whose terms are of ordinary size. */
    public static final double FEASIBILITY = 1e-6;

    /** The violation allowed as a fraction of a constraint's largest term, where that is more. */
    public static final double RELATIVE_FEASIBILITY = 1e-8;

    /** An objective this close to its bound has a gap of zero. */
    public static final double ABSOLUTE_GAP = 1e-6;

    /** Solvers read a coefficient below this as zero. */
    public static final double TINY = 1e-9;

    /** Solvers refuse a number of this size or read it as infinite, so no derived bound is larger. */
    public static final double HUGE = 1e15;

    /** The largest M under which a solver's proof is accepted: times the tolerance on integers, it is well below 1. */
    public static final double LARGEST_M = 1e5;

    private Tolerances() {}

    /** The violation allowed where the largest term has this size. */
    public static double allowedViolation(double magnitude) {
        return Math.max(FEASIBILITY, Double.isFinite(magnitude) ? RELATIVE_FEASIBILITY * magnitude : 0);
    }
}
