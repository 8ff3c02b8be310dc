package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.proof.Prover;
import igdp.proof.Scaling;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import igdp.solver.sparse.InteriorPoint;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a block with as little as its goal needs. A first solution comes from a search among the integers that the
 * relaxation leaves fractional (RENS; Berthold, 2014), and a better one from a {@link WarmTree}. HiGHS's own search, with
 * its cuts and heuristics, takes about ten times as long as either, so it comes last.
 */
public final class BlockSolver {
    private static final double WHOLE = 1e-6;

    /** The linear programs that a tree may solve once it has a solution, and until it has. */
    private static final int SOLVES_TO_IMPROVE = 60;

    private static final int SOLVES_TO_FIRST = 600;
    private static final int FEW_NODES = 10;
    private static final int MANY_NODES = 300;

    /** Up to this many columns a tree ends before HiGHS has set up its search. */
    private static final int MOST_COLUMNS_FOR_TREE_FIRST = 60;

    /** Beyond this many columns presolve gains more than a warm start. */
    private static final int MOST_COLUMNS_IN_SESSION = 5000;

    /** Beyond this many columns the simplex method takes seconds, and its time grows with their square. */
    private static final int MOST_COLUMNS_FOR_SIMPLEX = 15_000;

    private final BlockTask task;
    private final Program program;
    private final LinearSession session;
    private final Monitor monitor;
    private double @Nullable [] best;
    private double bound = Double.NEGATIVE_INFINITY;

    private BlockSolver(BlockTask task, LinearSession session, Monitor monitor) {
        this.task = task;
        this.session = session;
        this.monitor = monitor;
        program = task.program;
        best = task.start;
    }

    /** Solves in a session, which starts from its last basis where blocks are alike. The monitor may stop it. */
    public static BlockAnswer solve(BlockTask task, LinearSession session, Monitor monitor) {
        BlockSolver solver = new BlockSolver(task, session, monitor);
        return task.goal == BlockTask.Goal.RELAXATION ? solver.relax(task.program, true) : solver.search();
    }

    /** Solves a relaxation for its prices, or else for a vertex. */
    private BlockAnswer relax(Program within, boolean prices) {
        Program relaxed = within.relaxed();
        Prover prover = new Prover(relaxed);
        Outcome interior = prices && relaxed.columnCount() > MOST_COLUMNS_FOR_SIMPLEX
                ? InteriorPoint.solve(prover.program(), monitor)
                : null;
        if (interior != null) {
            return new BlockAnswer(
                    interior.point, new Scaling(relaxed).unscaled(interior.multipliers), prover.certified(interior));
        }
        Prover.Answer answer =
                isSmall() ? prover.solve(session) : prover.solve(Solvers.highs(), Settings.exact(), monitor);
        double[] multipliers = prices ? new Scaling(relaxed).unscaled(answer.outcome().multipliers) : null;
        return new BlockAnswer(answer.outcome().point, multipliers, answer.bound());
    }

    private boolean isSmall() {
        return program.columnCount() <= MOST_COLUMNS_IN_SESSION;
    }

    private BlockAnswer search() {
        Settings search = Settings.exact().withWorkLimit(MANY_NODES);
        switch (task.goal) {
            case ROOT_BOUND -> searchFully(search.forBound().withWorkLimit(1));
            case BOUND -> searchFully(search.forBound());
            case QUICK_SOLUTION -> searchTree();
            default -> {
                findSolution();
                if (task.goal == BlockTask.Goal.OPTIMUM) {
                    searchFully(search);
                } else if (best == null && task.nodes == null) {
                    searchFully(search.withWorkLimit(FEW_NODES));
                }
            }
        }
        return new BlockAnswer(best == null ? null : program.snapped(best), null, bound);
    }

    private void findSolution() {
        int[] nodes = task.nodes;
        if (best == null
                && nodes != null
                && (task.relaxed != null || program.columnCount() > MOST_COLUMNS_FOR_SIMPLEX)) {
            roll(nodes);
        } else if (best == null && program.columnCount() > MOST_COLUMNS_FOR_TREE_FIRST) {
            round();
            if (best == null && nodes != null && bound < Double.POSITIVE_INFINITY) {
                roll(nodes);
            }
        } else if (isSmall()) {
            searchTree();
        }
    }

    private void searchTree() {
        WarmTree tree = new WarmTree(program, best, session, true);
        tree.search(task.slack, SOLVES_TO_IMPROVE, SOLVES_TO_FIRST, monitor);
        best = tree.best;
        bound = Math.max(bound, tree.bound());
    }

    private void roll(int[] nodes) {
        Places places = new Places(program, nodes, IntStream.of(nodes).max().orElse(0) + 1, true);
        double[] point = task.relaxed;
        double[] costs = places.costs;
        if (point == null) {
            BlockAnswer relaxation = relax(program, true);
            bound = relaxation.bound;
            relaxation = SharedIntegers.madeWhole(places, relaxation, within -> relax(within, true));
            point = relaxation.point;
            costs = relaxation.multipliers == null ? costs : places.costsWith(relaxation.multipliers, places.spanning);
        }
        best = point == null ? null : new Rolling(places, costs, point, task.slack, session, monitor).solution();
    }

    private void round() {
        BlockAnswer relaxation = relax(program, false);
        bound = relaxation.bound;
        double[] point = relaxation.point;
        if (point == null) {
            return;
        }
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        for (int column = 0; column < lower.length; column++) {
            if (program.integer[column]) {
                lower[column] = Math.max(lower[column], Math.floor(point[column] + WHOLE));
                upper[column] = Math.min(upper[column], Math.ceil(point[column] - WHOLE));
            }
        }
        Program near = program.withBounds(lower, upper);
        best = near.isDiscrete()
                ? Supervisor.solve(
                                Solvers.highs(),
                                near,
                                Settings.exact().forBound().withWorkLimit(FEW_NODES),
                                new Enough(true))
                        .point
                : point;
    }

    private boolean isOpen() {
        return bound < Double.POSITIVE_INFINITY && objective() > bound + task.slack && !monitor.shouldStop();
    }

    private double objective() {
        return best == null ? Double.POSITIVE_INFINITY : program.objectiveValue(best);
    }

    private void searchFully(Settings settings) {
        if (!isOpen()) {
            return;
        }
        Prover prover = new Prover(program);
        Prover.Answer answer = prover.solve(Solvers.highs(), settings.withStart(best), new Enough(false));
        bound = Math.max(bound, answer.bound() - prover.resolution());
        double[] point = answer.outcome().point;
        best = point != null && program.objectiveValue(point) < objective() ? point : best;
    }

    /** Ends a search that is within the slack. One for a bound must come that near to the start. */
    private final class Enough implements Monitor {
        private final boolean provesNothing;
        private double objective = objective();
        private double heard = bound;

        Enough(boolean provesNothing) {
            this.provesNothing = provesNothing;
        }

        @Override
        public boolean shouldStop() {
            return monitor.shouldStop() || (provesNothing && isSatisfied());
        }

        @Override
        public boolean isSatisfied() {
            return objective <= heard + task.slack;
        }

        @Override
        public void improved(double[] point) {
            if (task.goal != BlockTask.Goal.BOUND && task.goal != BlockTask.Goal.ROOT_BOUND) {
                objective = Math.min(objective, program.objectiveValue(point));
            }
        }

        @Override
        public void bounded(double higher) {
            heard = Math.max(heard, higher);
        }
    }
}
