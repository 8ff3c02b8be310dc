package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Move;
import igdp.heuristic.ModeTrials;
import igdp.program.Tolerances;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.FixedModes;
import igdp.search.Thresholds;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs forward searches for one step, and makes solutions of the paths that they find. */
final class Passes {
    /** A path's repair ends after so many rounds that bring it neither nearer to a solution nor this share of its cost. */
    private static final int REPAIR_PATIENCE = 5;

    private static final double REPAIR_GAIN = 0.01;

    private static final double ROUNDING_GREED = 1.5;

    final Chain chain;
    final SplittableRandom random;

    /** How many stages a coarse search holds each choice for. */
    final int stride;

    private final Context context;
    private final ModeTrials trials;

    /** The last solution that was made a guide, and that guide. */
    private @Nullable Candidate guiding;

    private @Nullable Guide guide;

    /** Whether some search has tried every schedule. */
    private boolean exhausted;

    Passes(Chain chain, Context context) {
        this.chain = chain;
        this.context = context;
        random = new SplittableRandom(context.request.seed());
        trials = new ModeTrials(context, false);
        stride = Math.max(1, chain.length() / Thresholds.FEWEST_COARSE_DECISIONS);
    }

    /** Does some work with widths that grow fourfold, until two in a row have gained little beside the gap, or there is nothing more to find. */
    void widen(int first, IntConsumer work) {
        for (int width = first, idle = 0;
                idle < 2
                        && !exhausted
                        && width <= Math.max(first, Thresholds.MOST_LABELS / chain.length())
                        && context.isOpen();
                width *= 4) {
            Candidate before = context.findings.best();
            work.accept(width);
            Candidate after = context.findings.best();
            idle = before == null
                            || after == null
                            || before.objective - after.objective
                                    > Math.max(Tolerances.ABSOLUTE_GAP, context.request.gap() / 10)
                                            * Math.abs(before.objective)
                    ? 0
                    : idle + 1;
        }
    }

    /** One search, and the objective of the best solution that comes of it, which is infinite if none does. */
    double run(Guide along, Way way, int width, int held) {
        if (!context.isOpen()) {
            return Double.POSITIVE_INFINITY;
        }
        Candidate best = context.findings.best();
        boolean determined = chain.freedom == Chain.Freedom.NONE;
        // A search that has a guide of its own is judged by its result, so it must get to the end.
        double cutoff = best != null && determined && (!along.priced || along.equals(guide))
                ? best.objective
                : Double.POSITIVE_INFINITY;
        Beam<Drive> beam = new Beam<>(
                chain,
                new Simulation(chain, context, along, way, cutoff, null),
                new Beam.Reach(width, way.greed(), held),
                context,
                random);
        exhausted |= determined && beam.isComplete();
        Path<Drive> path = beam.best();
        if (path == null) {
            return Double.POSITIVE_INFINITY;
        }
        double[] point = Drive.pointOf(chain, path.moves(), path.actions());
        return path.missed() == 0 || chain.freedom == Chain.Freedom.THROUGHOUT
                ? offer(point)
                : repair(path.moves(), point);
    }

    /** One search near the best solution, if there is one. */
    void runNearBest(Way way, int width, int held) {
        Guide best = guideOfBest();
        if (best != null) {
            run(best, way, width, held);
        }
    }

    /** Searches by simulation from a schedule that may miss some bounds or rows. */
    private double repair(List<Move> moves, double[] point) {
        return offerAny(new SpellSearch(chain, context, moves.toArray(new Move[0]), point, random)
                .run(REPAIR_PATIENCE, REPAIR_GAIN));
    }

    /** Searches by simulation from a solution, until so many rounds in a row have brought nothing. */
    void improve(Move[] schedule, double[] point, int patience) {
        offerAny(new SpellSearch(chain, context, schedule, point, random).run(patience, Thresholds.PAYING_GAIN / 10));
    }

    private double offerAny(double @Nullable [] point) {
        return point == null ? Double.POSITIVE_INFINITY : offer(point);
    }

    /** Offers a simulated point as it is, and with the best continuous values for its modes. */
    double offer(double[] point) {
        Candidate simulated = context.findings.offer(point);
        boolean passes = simulated.verdict.passes();
        Candidate solved = passes && chain.freedom == Chain.Freedom.NONE ? null : trials.solutionAt(point);
        return Math.min(
                passes ? simulated.objective : Double.POSITIVE_INFINITY,
                solved == null ? Double.POSITIVE_INFINITY : solved.objective);
    }

    /** Rounds a relaxed point within the logic, and tries those modes. */
    double round(Guide relaxed, int width) {
        Path<SumUp.Drift> rounded = new Beam<>(
                        chain,
                        new SumUp(chain, context.gdp, relaxed.point),
                        new Beam.Reach(width, ROUNDING_GREED, 1),
                        context,
                        random)
                .best();
        if (rounded == null || chain.freedom != Chain.Freedom.THROUGHOUT) {
            return rounded == null ? Double.POSITIVE_INFINITY : repair(rounded.moves(), relaxed.point);
        }
        double[] point = relaxed.point.clone();
        rounded.moves().forEach(move -> move.writeTo(point));
        return offer(point);
    }

    /** The best solution as a guide; null while there is none. */
    @Nullable
    Guide guideOfBest() {
        Candidate best = context.findings.best();
        if (best != null && (guiding == null || ModeTrials.isBetter(best, guiding)) && context.isOpen()) {
            guiding = best;
            Move[] moves = chain.freedom == Chain.Freedom.NONE ? chain.movesOf(best.point) : null;
            guide = moves == null ? solvedGuide(best.point) : new Guide(chain, best.point, moves);
        }
        return guide;
    }

    private Guide solvedGuide(double[] solution) {
        FixedModes.Solved solved = FixedModes.forPoints(context, false).solve(solution, List.of(solution));
        return solved.feasible && context.findings.offer(solved.point).verdict.passes()
                ? Guide.of(chain, solved.point, solved.multipliers)
                : Guide.of(chain, solution, null);
    }
}
