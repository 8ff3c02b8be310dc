package igdp.heuristic;

import igdp.analysis.Cover;
import igdp.program.Program;
import igdp.reformulation.Effort;
import igdp.reformulation.FirstUsable;
import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.reformulation.hull.Hull;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.FixedModes;
import igdp.search.Kelley;
import igdp.search.Polish;
import igdp.solver.Solvers;
import igdp.transcription.Transcription;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds solutions of a nonlinear model, which SCIP alone hardly can. A {@link Rounding} chooses disjuncts from a relaxed
 * point, and Ipopt solves with those fixed. If they leave no solution, {@link Steering} looks for better choices. Local
 * search then moves the switches.
 */
public final class RelaxRoundRepair {
    private static final int MOST_MOVES = 12;

    /** Beyond this many columns in the hull relaxation, a failed dive costs more than a pump. */
    private static final int LARGEST_DIVE = 10_000;

    private static final Reformulation TIGHTEST =
            new FirstUsable(List.of(new Hull(Hull.DEFAULT_EPSILON), new BigM(null), new Indicator()));

    private final Context context;
    private final Effort effort;
    private final Rounding rounding;
    private final Steering steering;
    private final FixedModes fixedModes;
    private final Set<List<Double>> tried = new HashSet<>();
    private final boolean hasIpopt = Solvers.ipopt().availability().available();
    private boolean relaxed;

    public RelaxRoundRepair(Context context, Effort effort) {
        this.context = context;
        this.effort = effort;
        rounding = new Rounding(context);
        steering = new Steering(context, effort, rounding, this::attempt);
        fixedModes = FixedModes.forPoints(context);
    }

    /** Looks for a solution from a point that is nearly one. */
    public void fromNearbySolution(double[] point) {
        double[] rounded = rounding.round(point, rounding.largest(point));
        if (rounded != null && !byLinearPart(rounded) && !attempt(rounded) && hasIpopt && steering.isOpen()) {
            steering.pump(hull(), point, rounded);
        }
    }

    private Transcription hull() {
        return new Transcription(TIGHTEST.lift(context.gdp, effort).formulation());
    }

    /** Keeps the nonlinear factors too where they are, since on a fine grid a linear program is far quicker. */
    private boolean byLinearPart(double[] rounded) {
        Program fixed = context.gdp.program().withIntegersFixed(rounded);
        Program linear = Cover.at(fixed, fixed.snapped(rounded));
        double[] point = linear == null ? null : Kelley.solveLinear(linear, effort).point;
        return point != null && context.findings.offer(point).verdict.passes();
    }

    /**
     * Looks for a solution from Ipopt's point of the hull relaxation, starting near a point if one is given. Only the
     * first call does anything.
     */
    public void fromHullRelaxation(double @Nullable [] near) {
        if (relaxed || !hasIpopt || effort.isExhausted()) {
            return;
        }
        relaxed = true;
        Transcription hull = hull();
        Program relaxation = hull.program().relaxed();
        double[] point = steering.relax(
                relaxation,
                near == null ? context.gdp.columns().start(relaxation.columnCount()) : hull.completed(near));
        if (point != null) {
            if (relaxation.columnCount() <= LARGEST_DIVE) {
                steering.dive(relaxation, point);
            } else if (steering.isOpen()) {
                double[] rounded = rounding.round(point, rounding.nearest(point));
                if (rounded != null && !attempt(rounded) && steering.isOpen()) {
                    steering.pump(hull, point, rounded);
                }
            }
            for (Rounding.Rule rule : List.of(rounding.largest(point), rounding.summedUp(point))) {
                attempt(point, rule);
            }
        }
    }

    /** Takes the disjuncts nearest to a relaxed point, such as that of a node in SCIP's tree. True if that works. */
    public boolean roundOnce(double[] point) {
        return attempt(point, rounding.nearest(point));
    }

    /** Moves from the best solution while some move improves it. */
    public void improve() {
        List<Function<double[], Rounding.Rule>> moves = List.of(
                rounding::acrossBorders,
                rounding::smoothed,
                best -> rounding.delayed(best, 1),
                best -> rounding.delayed(best, -1));
        for (int made = 0, failed = 0, move = 0; made < MOST_MOVES && failed < moves.size(); made++) {
            Candidate best = context.findings.best();
            if (best == null || !steering.isOpen()) {
                return;
            }
            attempt(best.point, moves.get(move).apply(best.point));
            Candidate now = context.findings.best();
            boolean gained = now != null && now.objective < best.objective - 1e-6 * Math.abs(best.objective);
            failed = gained ? 0 : failed + 1;
            move = gained ? move : (move + 1) % moves.size();
        }
    }

    private boolean attempt(double[] point, Rounding.Rule rule) {
        return steering.isOpen() && attempt(rounding.round(point, rule));
    }

    /** Solves with a point's integers fixed, unless those were tried before. True if that gives a solution. */
    private boolean attempt(double @Nullable [] rounded) {
        boolean[] integer = context.gdp.program().integer;
        if (rounded == null
                || effort.isExhausted()
                || !tried.add(IntStream.range(0, integer.length)
                        .filter(c -> integer[c])
                        .mapToObj(c -> rounded[c])
                        .toList())) {
            return false;
        }
        FixedModes.Solved solved = fixedModes.solve(rounded);
        return solved.feasible && new Polish(context).offer(solved.point);
    }
}
