package igdp.algorithm;

import igdp.analysis.Cover;
import igdp.analysis.Scaling;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.reformulation.BigM;
import igdp.reformulation.Effort;
import igdp.reformulation.Hull;
import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import igdp.transcription.Transcription;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds solutions of a nonlinear model, which SCIP alone hardly can. A {@link Rounder} chooses disjuncts from a relaxed
 * point, and Ipopt solves with those fixed. If they leave no solution it dives: it fixes the fractional choices in the
 * hull relaxation and solves that again, backing up to fewer of them if that fails. A large model
 * is pumped instead. Local search then moves the switches.
 */
final class RelaxRoundRepair {
    private static final int MOST_DIVES = 10;
    private static final int MOST_PUMPS = 4;
    private static final int MOST_MOVES = 12;

    /** What following one choice is worth in a pump, as a multiple of the objective's size for each choice. */
    private static final double REWARD = 10;

    /** Beyond this many columns in the hull relaxation, a failed dive costs more than a pump. */
    private static final int LARGEST_DIVE = 10_000;

    /** A share this close to 1 is a choice already made. */
    private static final double SURE = 2e-2;

    private static final Reformulation TIGHTEST =
            new FirstUsable(List.of(new Hull(Hull.DEFAULT_EPSILON), new BigM(null), new Indicator()));

    private final Run run;
    private final Effort effort;
    private final Rounder rounder;
    private final FixedModes fixedModes;
    private final Set<List<Double>> tried = new HashSet<>();
    private final boolean hasIpopt = Solvers.ipopt().availability().available();
    private boolean relaxed;

    RelaxRoundRepair(Run run, Effort effort) {
        this.run = run;
        this.effort = effort;
        rounder = new Rounder(run);
        fixedModes = FixedModes.forPoints(run);
    }

    /** Looks for a solution from a point that is nearly one. */
    void fromNearbySolution(double[] point) {
        double[] rounded = rounder.round(point, rounder.largest(point));
        if (rounded != null && !byLinearPart(rounded) && !attempt(rounded) && hasIpopt && isOpen()) {
            pump(hull(), point, rounded);
        }
    }

    /**
     * A feasibility pump. The hull relaxation is rewarded for agreeing with an assignment, so that it stays fractional
     * only where that has no solution, and those choices are changed. Unlike a dive it poses no infeasible relaxation,
     * on which Ipopt would spend long.
     */
    private void pump(Transcription hull, double[] near, double[] first) {
        if (rounder.disjunctions.isEmpty()) {
            return;
        }
        Program relaxation = hull.program().relaxed();
        double reward = REWARD
                * (1 + Math.abs(run.gdp.program().objectiveValue(near)))
                / rounder.disjunctions.stream().mapToInt(List::size).sum();
        double[] point = hull.completed(near);
        double[] rounded = first;
        for (int round = 0; round < MOST_PUMPS && !effort.isExhausted(); round++) {
            point = relax(rewarding(relaxation, rounded, reward), point);
            rounded = point == null ? null : rounder.round(point, rounder.yielding(rounded, point));
            if (rounded == null || attempt(rounded)) {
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
        return rounder.disjunctions.stream()
                .flatMap(List::stream)
                .flatMapToInt(one -> IntStream.range(0, one.size()).map(one::member))
                .filter(guard -> Rounder.share(guard, assignment) > 0.5);
    }

    private Transcription hull() {
        return new Transcription(TIGHTEST.lift(run.gdp, effort).formulation());
    }

    /** Whether there is still both a reason and time to look for solutions. */
    private boolean isOpen() {
        return !run.findings.isSettled() && !effort.isExhausted();
    }

    /** Keeps the nonlinear factors too where they are, since on a fine grid a linear program is far quicker. */
    private boolean byLinearPart(double[] rounded) {
        Program fixed = run.gdp.program().withIntegersFixed(rounded);
        Program linear = Cover.at(fixed, fixed.snapped(rounded));
        double[] point = linear == null ? null : Kelley.solveLinear(linear, effort).point;
        return point != null && run.findings.offer(point).verdict.passes();
    }

    /** Looks for a solution from Ipopt's point of the hull relaxation, starting near a point if one is given. Only the first call does anything. */
    void fromHullRelaxation(double @Nullable [] near) {
        if (relaxed || !hasIpopt || effort.isExhausted()) {
            return;
        }
        relaxed = true;
        Transcription hull = hull();
        Program relaxation = hull.program().relaxed();
        double[] point =
                relax(relaxation, near == null ? run.gdp.start(relaxation.columnCount()) : hull.completed(near));
        if (point != null) {
            if (relaxation.columnCount() <= LARGEST_DIVE) {
                dive(relaxation, point);
            } else if (isOpen()) {
                double[] rounded = rounder.round(point, rounder.nearest(point));
                if (rounded != null && !attempt(rounded) && isOpen()) {
                    pump(hull, point, rounded);
                }
            }
            for (Rounder.Rule rule : List.of(rounder.largest(point), rounder.summedUp(point))) {
                attempt(point, rule);
            }
        }
    }

    /** Fixes the open choices and relaxes again, so that the others adapt, until the nearest disjuncts have a solution. */
    private void dive(Program hull, double[] first) {
        Program relaxation = hull;
        double[] point = first;
        double share = 1;
        for (int dive = 0; isOpen(); dive++) {
            double[] rounded = rounder.round(point, rounder.nearest(point));
            if (rounded == null || attempt(rounded) || dive == MOST_DIVES || !isOpen()) {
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
    private double @Nullable [] relax(Program relaxation, double @Nullable [] start) {
        return Supervisor.solve(
                        Solvers.ipopt(),
                        new Scaling(relaxation).program(),
                        Polish.brief(run.clock.settings().withStart(start).rough(), relaxation),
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
                .filter(guard -> Rounder.share(guard, point) < 1 - SURE)
                .boxed()
                .sorted(Comparator.comparingDouble(guard -> -Rounder.share(guard, point)))
                .toList();
        double[] lower = relaxation.lower.clone();
        double[] upper = relaxation.upper.clone();
        for (int guard : favourites.subList(0, (int) Math.ceil(share * favourites.size()))) {
            lower[Guard.column(guard)] = Guard.value(guard);
            upper[Guard.column(guard)] = Guard.value(guard);
        }
        return favourites.isEmpty() ? null : relaxation.withBounds(lower, upper);
    }

    /** Takes the disjuncts nearest to a relaxed point, such as that of a node in SCIP's tree. True if that works. */
    boolean roundOnce(double[] point) {
        return attempt(point, rounder.nearest(point));
    }

    /** Moves from the best solution while some move improves it. */
    void improve() {
        List<Function<double[], Rounder.Rule>> moves = List.of(
                rounder::acrossBorders,
                rounder::smoothed,
                best -> rounder.delayed(best, 1),
                best -> rounder.delayed(best, -1));
        for (int made = 0, failed = 0, move = 0; made < MOST_MOVES && failed < moves.size(); made++) {
            Candidate best = run.findings.best();
            if (best == null || !isOpen()) {
                return;
            }
            attempt(best.point, moves.get(move).apply(best.point));
            Candidate now = run.findings.best();
            boolean gained = now != null && now.objective < best.objective - 1e-6 * Math.abs(best.objective);
            failed = gained ? 0 : failed + 1;
            move = gained ? move : (move + 1) % moves.size();
        }
    }

    private boolean attempt(double[] point, Rounder.Rule rule) {
        return isOpen() && attempt(rounder.round(point, rule));
    }

    /** Solves with a point's integers fixed, unless those were tried before. True if that gives a solution. */
    private boolean attempt(double @Nullable [] rounded) {
        boolean[] integer = run.gdp.program().integer;
        if (rounded == null
                || effort.isExhausted()
                || !tried.add(IntStream.range(0, integer.length)
                        .filter(c -> integer[c])
                        .mapToObj(c -> rounded[c])
                        .toList())) {
            return false;
        }
        FixedModes.Solved solved = fixedModes.solve(rounded);
        return solved.feasible && run.findings.offer(solved.point).verdict.passes();
    }
}
