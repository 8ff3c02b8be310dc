package igdp.heuristic;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.proof.Scaling;
import igdp.reformulation.Effort;
import igdp.search.Context;
import igdp.search.Polish;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import igdp.transcription.Transcription;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a hull relaxation again and again, steered by its last rounding, until a rounding has a solution. */
final class Steering {
    private static final int MOST_DIVES = 10;
    private static final int MOST_PUMPS = 4;

    /** What following one choice is worth in a pump, as a multiple of the objective's size for each choice. */
    private static final double REWARD = 10;

    /** A share this close to 1 is a choice already made. */
    private static final double SURE = 2e-2;

    private final Context context;
    private final Effort effort;
    private final Rounding rounding;

    /** Whether a rounded point leads to a solution. */
    private final Predicate<double[]> attempt;

    Steering(Context context, Effort effort, Rounding rounding, Predicate<double[]> attempt) {
        this.context = context;
        this.effort = effort;
        this.rounding = rounding;
        this.attempt = attempt;
    }

    /**
     * A feasibility pump. The hull relaxation is rewarded for agreeing with an assignment, so that it stays fractional
     * only where that has no solution, and those choices are changed. Unlike a dive it poses no infeasible relaxation,
     * on which Ipopt would spend long.
     */
    void pump(Transcription hull, double[] near, double[] first) {
        if (rounding.disjunctions.isEmpty()) {
            return;
        }
        Program relaxation = hull.program().relaxed();
        double reward = REWARD
                * (1 + Math.abs(context.gdp.program().objectiveValue(near)))
                / rounding.disjunctions.stream().mapToInt(List::size).sum();
        double[] point = hull.completed(near);
        double[] rounded = first;
        for (int round = 0; round < MOST_PUMPS && !effort.isExhausted(); round++) {
            point = relax(rewarding(relaxation, rounded, reward), point);
            rounded = point == null ? null : rounding.round(point, rounding.yielding(rounded, point));
            if (rounded == null || attempt.test(rounded)) {
                return;
            }
        }
    }

    private Program rewarding(Program relaxation, double[] assignment, double reward) {
        RowsBuilder objective = new RowsBuilder().add(relaxation.objective, 0, 1);
        chosenIn(assignment).forEach(guard -> objective.add(Guard.column(guard), -Math.signum(guard) * reward));
        return relaxation.withObjective(objective.endRow(0, 0, Guard.NONE).build(), relaxation.offset);
    }

    /** The guards of the disjuncts that are true in an assignment. */
    private IntStream chosenIn(double[] assignment) {
        return rounding.disjunctions.stream()
                .flatMap(List::stream)
                .flatMapToInt(one -> IntStream.range(0, one.size()).map(one::member))
                .filter(guard -> Rounding.share(guard, assignment) > 0.5);
    }

    /**
     * Fixes the open choices and relaxes again, so that the others adapt, until the nearest disjuncts have a solution.
     */
    void dive(Program hull, double[] first) {
        Program relaxation = hull;
        double[] point = first;
        double share = 1;
        for (int dive = 0; isOpen(); dive++) {
            double[] rounded = rounding.round(point, rounding.nearest(point));
            if (rounded == null || attempt.test(rounded) || dive == MOST_DIVES || !isOpen()) {
                return;
            }
            Program deeper = withSurestFixed(relaxation, point, rounded, share);
            if (deeper == null) {
                return;
            }
            double[] next = relax(deeper, point);
            if (next != null && holds(deeper, next)) {
                relaxation = deeper;
                point = next;
            } else {
                share /= 2;
            }
        }
    }

    /** Ipopt's last point: even one that has not converged may round well. */
    double @Nullable [] relax(Program relaxation, double @Nullable [] start) {
        return Supervisor.solve(
                        Solvers.ipopt(),
                        new Scaling(relaxation).program(),
                        Polish.brief(context.budget.settings().withStart(start).rough(), relaxation),
                        effort.monitor())
                .point;
    }

    private static boolean holds(Program program, double[] point) {
        return IntStream.range(0, program.rows.count())
                .allMatch(
                        row -> program.rows.violation(row, point) <= 1e-4 * (1 + program.rows.largestTerm(row, point)));
    }

    /** Fixes this share of the choices that are still open as they were rounded, the surest first. Null if none is. */
    private @Nullable Program withSurestFixed(Program relaxation, double[] point, double[] rounded, double share) {
        List<Integer> favourites = chosenIn(rounded)
                .filter(guard -> Rounding.share(guard, point) < 1 - SURE)
                .boxed()
                .sorted(Comparator.comparingDouble(guard -> -Rounding.share(guard, point)))
                .toList();
        double[] lower = relaxation.lower.clone();
        double[] upper = relaxation.upper.clone();
        for (int guard : favourites.subList(0, (int) Math.ceil(share * favourites.size()))) {
            lower[Guard.column(guard)] = Guard.value(guard);
            upper[Guard.column(guard)] = Guard.value(guard);
        }
        return favourites.isEmpty() ? null : relaxation.withBounds(lower, upper);
    }

    /** Whether there is still both a reason and time to look for solutions. */
    boolean isOpen() {
        return !context.findings.isSettled() && !effort.isExhausted();
    }
}
