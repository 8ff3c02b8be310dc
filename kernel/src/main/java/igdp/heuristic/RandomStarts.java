package igdp.heuristic;

import igdp.program.Program;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Local solves of a nonconvex model from random points. They take turns: with the best modes, and with a few of those
 * changed at random. Until there is a solution, the modes are those nearest to the point.
 */
public final class RandomStarts implements Step {
    /** A range wider than this is a loose guess, so starts are drawn from its end nearest to zero. */
    private static final double WIDE = 1e3;

    private static final int MOST_CHANGES = 3;

    public RandomStarts() {}

    @Override
    public String name() {
        return "random starts";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.program.isLinear() || problem.isConvex() ? Fit.NONE : problem.fitForGeneralHelp(request);
    }

    @Override
    public void run(Context context) {
        Program program = context.gdp.tightened();
        Random random = new Random(context.request.seed());
        Rounding rounding = new Rounding(context);
        Assignments assignments = new Assignments(context);
        Moves moves = new Moves(context, assignments.logic);

        ModeTrials trials = new ModeTrials(context, true);
        double[] given = context.gdp.columns().start(program.columnCount());
        for (int round = 0, idle = 0; idle < Thresholds.RESTART_PATIENCE && context.isOpen(); round++) {
            Candidate best = context.findings.best();
            double[] start = drawn(
                    program, best == null ? given : best.point, round % 4 < 2 ? 1 : random.nextDouble() / 2, random);
            double[] modes = best == null
                    ? (program.isDiscrete() ? rounding.round(start, rounding.nearest(start)) : start)
                    : best.point;
            if (best != null && round % 2 == 1) {
                modes = assignments.changed(
                        best.point,
                        moves.values(best.point, moves.drawn(best.point, 1 + random.nextInt(MOST_CHANGES), random)));
            }
            if (modes != null) {
                trials.solve(modes, start);
            }
            idle = (best == null ? context.findings.best() != null : trials.hasImprovedOn(best)) ? 0 : idle + 1;
        }
    }

    /** A point within the bounds, in which this share of a known point's values is drawn anew. */
    private static double[] drawn(Program program, double @Nullable [] known, double share, Random random) {
        double[] point = new double[program.columnCount()];
        for (int c = 0; c < point.length; c++) {
            double nearest = Math.max(program.lower[c], Math.min(program.upper[c], 0));
            boolean wide = program.upper[c] - program.lower[c] > WIDE;
            double reach = wide ? Math.pow(WIDE, random.nextDouble()) : Double.POSITIVE_INFINITY;
            double from = Math.max(program.lower[c], nearest - reach);
            double to = Math.min(program.upper[c], nearest + reach);
            point[c] = known == null || Double.isNaN(known[c]) || random.nextDouble() < share
                    ? from + (to - from) * random.nextDouble()
                    : known[c];
        }
        return point;
    }
}
