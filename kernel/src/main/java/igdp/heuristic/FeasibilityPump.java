package igdp.heuristic;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.search.Context;
import java.util.List;

/**
 * Rewards the hull relaxation for agreeing with an assignment, so that it stays fractional only where that has no
 * solution, and changes those choices. Unlike a {@link Dive} it poses no infeasible relaxation, on which a local solver
 * would spend long.
 */
final class FeasibilityPump {
    private static final int MOST_PUMPS = 4;

    /** What following one choice is worth, as a multiple of the objective's size for each choice. */
    private static final double REWARD = 10;

    private final Context context;
    private final HullRelaxation hull;
    private final Rounding rounding;
    private final ModeTrials trials;

    FeasibilityPump(Context context, HullRelaxation hull, Rounding rounding, ModeTrials trials) {
        this.context = context;
        this.hull = hull;
        this.rounding = rounding;
        this.trials = trials;
    }

    /** Pumps from a point and its rounding, until a rounding has a solution. */
    void run(double[] near, double[] first) {
        if (rounding.disjunctions.isEmpty()) {
            return;
        }
        Program relaxation = hull.program;
        double reward = REWARD
                * (1 + Math.abs(context.gdp.program().objectiveValue(near)))
                / rounding.disjunctions.stream().mapToInt(List::size).sum();
        double[] point = hull.transcription.completed(near);
        double[] rounded = first;
        for (int round = 0; round < MOST_PUMPS && context.isOpen(); round++) {
            point = hull.solve(rewarding(relaxation, rounded, reward), point);
            rounded = point == null ? null : rounding.round(point, rounding.yielding(rounded, point));
            if (rounded == null || trials.attempt(rounded)) {
                return;
            }
        }
    }

    private Program rewarding(Program relaxation, double[] assignment, double reward) {
        RowsBuilder objective = new RowsBuilder().add(relaxation.objective, 0, 1);
        rounding.chosenIn(assignment)
                .forEach(guard -> objective.add(Guard.column(guard), -Math.signum(guard) * reward));
        return relaxation.withObjective(objective.endRow(0, 0, Guard.NONE).build(), relaxation.offset);
    }
}
