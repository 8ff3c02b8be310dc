package igdp.heuristic;

import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.FixedModes;
import igdp.search.Polish;
import igdp.solver.Solvers;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves with one assignment of the integers after another fixed, never the same twice, and offers what comes of each. */
public final class ModeTrials {
    private final Context context;
    private final FixedModes fixedModes;
    private final Set<List<Double>> tried = new HashSet<>();

    /** Unless {@code patient}, an assignment is given up at the first sign that it has no solution. */
    public ModeTrials(Context context, boolean patient) {
        this.context = context;
        fixedModes = FixedModes.forPoints(context, patient);
    }

    /** Tries a point's integers, starting from the point itself. True if they are new and give a solution. */
    boolean attempt(double @Nullable [] rounded) {
        return solutionAt(rounded) != null;
    }

    /** The solution with a point's integers, found from that point; null if they were tried before or give none. */
    public @Nullable Candidate solutionAt(double @Nullable [] rounded) {
        return rounded != null && isNew(rounded) ? solve(rounded, rounded) : null;
    }

    /** Whether a point's integers have not been seen before. From now on they have. */
    boolean isNew(double[] point) {
        return tried.add(Assignments.key(context.problem.program, point));
    }

    /** The solution with a point's integers that is found from a start, whether or not they are new; or null. */
    @Nullable
    Candidate solve(double[] rounded, double[] start) {
        if (!context.isOpen()) {
            return null;
        }
        FixedModes.Solved solved = fixedModes.solve(rounded, List.of(start));
        Candidate before = context.findings.best();
        Polish polish = new Polish(context);
        Candidate found = solved.feasible ? polish.solution(solved.point) : null;
        if (found != null
                && (before == null || isBetter(found, before))
                && context.exchange.localSolves.mayBeRough()
                && context.isOpen()) {
            polish.improve(found, Solvers.local());
        }
        return found;
    }

    /** Whether one solution is better than another by more than noise. */
    public static boolean isBetter(Candidate one, Candidate other) {
        return one.objective < other.objective - 1e-6 * Math.abs(other.objective);
    }

    /** Whether the best solution is now better than an earlier one by more than noise. */
    boolean hasImprovedOn(Candidate earlier) {
        Candidate now = context.findings.best();
        return now != null && isBetter(now, earlier);
    }
}
