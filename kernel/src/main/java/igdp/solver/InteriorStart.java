package igdp.solver;

import java.util.SplittableRandom;

/** Chooses where a local solve begins: the given start as far as it goes, and a point where all is defined. */
final class InteriorStart {
    private static final int ATTEMPTS = 40;

    /** A range wider than this is taken for a loose guess, whose middle says nothing about the solution. */
    private static final double WIDE = 1e4;

    private InteriorStart() {}

    /** The start in the problem's numbering. If no attempt is defined, the last is returned, for Ipopt to refuse. */
    static double[] choose(Reduction reduction, SmoothProblem problem, Settings settings) {
        double[] lower = reduction.lower.clone();
        double[] upper = reduction.upper.clone();
        SplittableRandom random = new SplittableRandom(settings.seed);
        double[] point = new double[lower.length];
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (attempt == 1) {
                Domains.narrow(reduction.program, lower, upper);
            }
            // Even the first attempt is a little off centre, where symmetric problems have saddle points.
            double spread = attempt < 2 ? 0.02 : 0.98;
            double reach = Math.pow(1.3, Math.max(0, attempt - 2));
            // A given start that is undefined, as a logarithm is at its bound, gives way by degrees.
            double trust = attempt == 0 ? 1 : Math.max(0, 1 - 1e-3 * Math.pow(4, attempt - 1));
            for (int column = 0; column < point.length; column++) {
                double own = inside(lower[column], upper[column], 0.5 + spread * (random.nextDouble() - 0.5), reach);
                double given = settings.start == null ? Double.NaN : settings.start[column];
                point[column] = Double.isFinite(given)
                        ? trust * Math.max(lower[column], Math.min(upper[column], given)) + (1 - trust) * own
                        : own;
            }
            problem.moveTo(problem.reduced(point));
            if (problem.isDefined()) {
                break;
            }
        }
        return problem.reduced(point);
    }

    /** The point this fraction of the way through a range or, if that is wide, through a window of it near zero. */
    private static double inside(double lower, double upper, double fraction, double reach) {
        if (upper - lower <= WIDE) {
            return lower + fraction * (upper - lower);
        }
        double nearest = Math.max(lower, Math.min(upper, 0));
        double width = 2 * reach * Math.max(1, 0.01 * Math.abs(nearest));
        double from = Math.max(lower, nearest - width / 2);
        double to = Math.min(upper, nearest + width);
        return from + fraction * (to - from);
    }
}
