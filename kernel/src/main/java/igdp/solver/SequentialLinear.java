package igdp.solver;

import igdp.ModelException;
import igdp.program.Program;
import igdp.solver.Outcome.Ending;
import java.util.SplittableRandom;

/**
 * Sequential linear programming (SLP) on HiGHS, for a local optimum of a continuous program where Ipopt is missing. It
 * uses first derivatives only, so it is quick where the constraints determine the optimum, and slow where curvature
 * does. {@link Descent} holds the method.
 */
final class SequentialLinear extends NativeSolver {
    private static final double NUDGE = 1e-3;

    SequentialLinear() {
        super("SLP on HiGHS");
    }

    /** Results name the library that did the work. */
    @Override
    public String name() {
        return Solvers.highs().name();
    }

    @Override
    public boolean accepts(Program program) {
        return !program.isDiscrete() && !program.hasGuards();
    }

    @Override
    Availability load() {
        return Solvers.highs().availability();
    }

    @Override
    void check(Iterable<Option> options) {
        throw new ModelException(title() + " takes no options.", "Leave them out, or install Ipopt.");
    }

    @Override
    boolean isGlobal() {
        return false;
    }

    @Override
    boolean voidsProofs(Option option) {
        return false;
    }

    @Override
    Outcome search(Program program, Settings settings, Progress progress) {
        Reduction reduction = new Reduction(program);
        if (reduction.isInfeasible()) {
            return Outcome.empty(Ending.FAILED, "a constraint cannot hold within the bounds");
        }
        SmoothProblem problem = new SmoothProblem(reduction);
        Iterate start = new Iterate(problem, InteriorStart.choose(reduction, problem, settings));
        if (!start.isDefined()) {
            return Outcome.empty(Ending.FAILED, "no start was found at which every function is defined");
        }
        progress.offer(start.point());
        Nonlinearity nonlinearity = new Nonlinearity(reduction, problem);
        Iterate nudged = nudged(start, nonlinearity, settings.seed);
        try (Descent descent = new Descent(reduction, nonlinearity, nudged, settings, progress)) {
            return descent.run();
        }
    }

    /** Moves a start a little, and off its bounds, since at a point such as x = y = 0 a product has no slope to follow. */
    private static Iterate nudged(Iterate start, Nonlinearity nonlinearity, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] moves = new double[start.x.length];
        for (int j = 0; j < moves.length; j++) {
            if (nonlinearity.hasColumn(j)) {
                double below = start.x[j] - start.problem.lower[j];
                double above = start.problem.upper[j] - start.x[j];
                moves[j] = (above >= below ? 1 : -1) * Math.min(1, below + above) * random.nextDouble(0.5, 1);
            }
        }
        Iterate nudged = start.moved(moves, NUDGE);
        return nudged.isDefined() ? nudged : start;
    }
}
