package igdp.search;

import igdp.program.Tolerances;

/**
 * How a bound compares with an objective, both in the units of a model's program.
 *
 * @param unit what a 1 in them is to the user
 * @param size how large the objective typically is
 */
record Gap(double unit, double size) {
    /** An objective this close to its bound, as a share of its typical size or of its value, has a gap of zero. */
    private static final double CLOSE_FOR_SIZE = 1e-8;

    private static final double CLOSE_FOR_VALUE = 1e-6;

    /** A solver's bound is taken as it stands if its resolution is this share of the objective or less. */
    private static final double RESOLVED = 1e-5;

    private static final double JUST_LESS = 0.98;

    /** The distance from an objective within which a bound leaves no gap. */
    double negligible(double objective) {
        return Math.min(
                Tolerances.ABSOLUTE_GAP / unit, Math.max(CLOSE_FOR_SIZE * size, CLOSE_FOR_VALUE * Math.abs(objective)));
    }

    double between(double objective, double bound) {
        double close = negligible(objective);
        return objective - bound <= close ? 0 : (objective - bound) / Math.max(Math.abs(objective), close);
    }

    /** A bound that leaves just less than a relative gap. */
    double sufficient(double objective, double gap) {
        return objective - JUST_LESS * Math.max(negligible(objective), gap * Math.abs(objective));
    }

    /** How finely a search must resolve the objective near a value, which may be that of a solution. */
    double resolutionNeeded(double value, boolean attained) {
        // No resolution is fine beside zero, so there the solvers' own must do.
        boolean zero = attained && Math.abs(value) <= negligible(value);
        return Math.max(zero ? Tolerances.ABSOLUTE_GAP : negligible(value), RESOLVED * Math.abs(value));
    }
}
