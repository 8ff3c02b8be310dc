package igdp.solver;

import org.jspecify.annotations.Nullable;

/** Hears of a solve's progress and may stop it. Its methods are called often and should return quickly. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    default boolean shouldStop() {
        return false;
    }

    /** Whether enough is known, so that a search may stop. What it has claimed is still to be checked. */
    default boolean isSatisfied() {
        return false;
    }

    /** The solver has a better point, feasible within its tolerances. The array is the monitor's to keep. */
    default void improved(double[] point) {}

    /** The solver has proven a higher lower bound on the objective, offset included. */
    default void bounded(double bound) {}

    /** Now and then a search shows the point of a node's relaxation. The array is the monitor's to keep. */
    default void relaxed(double[] point) {}

    /** A solution of the program that has been found elsewhere since the last call, or null. */
    default double @Nullable [] supplied() {
        return null;
    }
}
