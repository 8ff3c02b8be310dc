package igdp.algorithm;

import igdp.program.Program;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tries to refute HiGHS's proof about a small mixed-integer program, by a short search without presolve. HiGHS 1.12 gives
 * a false optimum for about one in some thousands of such programs, with presolve or without, but seldom both ways.
 */
final class SecondOpinion {
    /** Up to this size a second search costs milliseconds. */
    private static final int MOST_COEFFICIENTS = 1000;

    private static final int MOST_NODES = 50;

    private SecondOpinion() {}

    /** A solution that may be better than an outcome allows, or null. */
    static double @Nullable [] of(Solver solver, Program program, Outcome outcome, Settings settings, Clock clock) {
        boolean claimed = outcome.ending == Outcome.Ending.INFEASIBLE
                || (outcome.ending == Outcome.Ending.OPTIMAL && program.objective.column.length > 0);
        if (!claimed
                || !solver.equals(Solvers.highs())
                || !settings.options.isEmpty()
                || !program.isDiscrete()
                || program.rows.column.length > MOST_COEFFICIENTS
                || clock.isOver()) {
            return null;
        }
        Settings second = clock.unwatchedSettings()
                .withGap(settings.gap)
                .withStart(outcome.point)
                .withWorkLimit(MOST_NODES)
                .withOptions(Map.of(
                        "presolve", "off",
                        "mip_heuristic_run_feasibility_jump", false,
                        "mip_heuristic_run_rins", false,
                        "mip_heuristic_run_rens", false,
                        "mip_heuristic_run_root_reduced_cost", false));
        double[] point = Supervisor.solve(solver, program, second, clock.monitor()).point;
        return point != null && (outcome.point == null || program.objectiveValue(point) < outcome.bound) ? point : null;
    }
}
