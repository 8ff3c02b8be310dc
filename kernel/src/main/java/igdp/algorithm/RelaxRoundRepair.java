package igdp.algorithm;

import igdp.analysis.Cover;
import igdp.program.Program;
import igdp.reformulation.Effort;
import igdp.reformulation.FirstUsable;
import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.reformulation.hull.Hull;
import igdp.solver.Solvers;
import igdp.transcription.Transcription;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds solutions of a nonlinear model, which SCIP alone hardly can. A {@link Rounder} chooses disjuncts from a relaxed
 * point, and Ipopt solves with those fixed. If they leave no solution, {@link Steering} looks for better choices. Local
 * search then moves the switches.
 */
final class RelaxRoundRepair {
    private static final int MOST_MOVES = 12;

    /** Beyond this many columns in the hull relaxation, a failed dive costs more than a pump. */
    private static final int LARGEST_DIVE = 10_000;

    private static final Reformulation TIGHTEST =
            new FirstUsable(List.of(new Hull(Hull.DEFAULT_EPSILON), new BigM(null), new Indicator()));

    private final Run run;
    private final Effort effort;
    private final Rounder rounder;
    private final Steering steering;
    private final FixedModes fixedModes;
    private final Set<List<Double>> tried = new HashSet<>();
    private final boolean hasIpopt = Solvers.ipopt().availability().available();
    private boolean relaxed;

    RelaxRoundRepair(Run run, Effort effort) {
        this.run = run;
        this.effort = effort;
        rounder = new Rounder(run);
        steering = new Steering(run, effort, rounder, this::attempt);
        fixedModes = FixedModes.forPoints(run);
    }

    /** Looks for a solution from a point that is nearly one. */
    void fromNearbySolution(double[] point) {
        double[] rounded = rounder.round(point, rounder.largest(point));
        if (rounded != null && !byLinearPart(rounded) && !attempt(rounded) && hasIpopt && steering.isOpen()) {
            steering.pump(hull(), point, rounded);
        }
    }

    private Transcription hull() {
        return new Transcription(TIGHTEST.lift(run.gdp, effort).formulation());
    }

    /** Keeps the nonlinear factors too where they are, since on a fine grid a linear program is far quicker. */
    private boolean byLinearPart(double[] rounded) {
        Program fixed = run.gdp.program().withIntegersFixed(rounded);
        Program linear = Cover.at(fixed, fixed.snapped(rounded));
        double[] point = linear == null ? null : Kelley.solveLinear(linear, effort).point;
        return point != null && run.findings.offer(point).verdict.passes();
    }

    /**
     * Looks for a solution from Ipopt's point of the hull relaxation, starting near a point if one is given. Only the
     * first call does anything.
     */
    void fromHullRelaxation(double @Nullable [] near) {
        if (relaxed || !hasIpopt || effort.isExhausted()) {
            return;
        }
        relaxed = true;
        Transcription hull = hull();
        Program relaxation = hull.program().relaxed();
        double[] point = steering.relax(
                relaxation, near == null ? run.gdp.columns().start(relaxation.columnCount()) : hull.completed(near));
        if (point != null) {
            if (relaxation.columnCount() <= LARGEST_DIVE) {
                steering.dive(relaxation, point);
            } else if (steering.isOpen()) {
                double[] rounded = rounder.round(point, rounder.nearest(point));
                if (rounded != null && !attempt(rounded) && steering.isOpen()) {
                    steering.pump(hull, point, rounded);
                }
            }
            for (Rounder.Rule rule : List.of(rounder.largest(point), rounder.summedUp(point))) {
                attempt(point, rule);
            }
        }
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
            if (best == null || !steering.isOpen()) {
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
        return steering.isOpen() && attempt(rounder.round(point, rule));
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
        return solved.feasible && new Polish(run.findings, run.gdp.program(), run.clock).offer(solved.point);
    }
}
