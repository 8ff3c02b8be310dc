package igdp.heuristic;

import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.FixedModes;
import igdp.search.Polish;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves with one assignment of the integers after another fixed, never the same twice, and offers what comes of each. */
final class ModeTrials {
    private final Context context;
    private final FixedModes fixedModes;
    private final Set<List<Double>> tried = new HashSet<>();

    /** Unless {@code patient}, an assignment is given up at the first sign that it has no solution. */
    ModeTrials(Context context, boolean patient) {
        this.context = context;
        fixedModes = FixedModes.forPoints(context, patient);
    }

    /** Tries a point's integers, starting from the point itself. True if they are new and give a solution. */
    boolean attempt(double @Nullable [] rounded) {
        return rounded != null && isNew(rounded) && solve(rounded, List.of(rounded));
    }

    /** Whether a point's integers have not been seen before. From now on they have. */
    boolean isNew(double[] point) {
        return tried.add(Assignments.key(context.problem.program, point));
    }

    /** Tries a point's integers from each start in turn, whether or not they are new. */
    boolean solve(double[] rounded, List<double[]> starts) {
        if (!context.isOpen()) {
            return false;
        }
        FixedModes.Solved solved = fixedModes.solve(rounded, starts);
        return solved.feasible && new Polish(context).offer(solved.point);
    }

    /** Whether the best solution is now better than an earlier one by more than noise. */
    boolean hasImprovedOn(Candidate earlier) {
        Candidate now = context.findings.best();
        return now != null && now.objective < earlier.objective - 1e-6 * Math.abs(earlier.objective);
    }
}
