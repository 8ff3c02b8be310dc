package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.proof.Prover;
import igdp.search.Context;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import org.jspecify.annotations.Nullable;

/** Solves the programs of a {@link Master}. They keep changing, so a search is short at first, and longer if that was not enough. */
final class MasterSolver {
    private static final int FIRST_NODES = 50;

    /** Among so few integers a {@link WarmTree} ends before HiGHS has left its root. */
    private static final int MOST_INTEGERS_FOR_TREE = 30;

    private static final int MOST_TREE_SOLVES = 1000;

    private final Work work;
    private final Context context;
    private int nodes = FIRST_NODES;
    private boolean treeSuffices = true;

    /** A point or null, a proven bound, and whether more nodes would change neither. */
    static final class Answer {
        final double @Nullable [] point;
        final double bound;
        final boolean finished;

        Answer(double @Nullable [] point, double bound, boolean finished) {
            this.point = point;
            this.bound = bound;
            this.finished = finished;
        }
    }

    MasterSolver(Work work) {
        this.work = work;
        context = work.context;
    }

    /** Gives later searches so many times the nodes. */
    void lengthen(int factor) {
        nodes = (int) Math.min(Integer.MAX_VALUE, (long) factor * nodes);
    }

    Answer solve(Program program) {
        return solve(program, Double.POSITIVE_INFINITY, null);
    }

    /** Solves to within a quarter of the gap, or until the bound suffices. */
    Answer solve(Program program, double sufficient, double @Nullable [] start) {
        context.budget.begin("solving the master");
        Monitor effort = context.budget.effort(1).monitor();
        if (treeSuffices && program.isDiscrete() && program.freeIntegerCount() <= MOST_INTEGERS_FOR_TREE) {
            try (LinearSession session = new LinearSession()) {
                WarmTree tree = new WarmTree(program, start, session);
                double slack = Math.max(work.slack(1), start == null ? 0 : program.objectiveValue(start) - sufficient);
                tree.search(slack, MOST_TREE_SOLVES, MOST_TREE_SOLVES, effort);
                double objective = tree.best == null ? Double.POSITIVE_INFINITY : program.objectiveValue(tree.best);
                if (tree.bound() >= Math.min(sufficient, objective - 2 * slack)) {
                    return new Answer(tree.best, tree.bound(), true);
                }
                treeSuffices = false;
            }
        }
        Settings settings = context.budget.unwatchedSettings().withGap(context.request.gap() / 4);
        Prover.Answer answer = new Prover(program)
                .solve(
                        Solvers.highs(),
                        program.isDiscrete() ? settings.forBound().withWorkLimit(nodes).withStart(start) : settings,
                        new Enough(effort, sufficient));
        return new Answer(answer.outcome().point, answer.bound(), answer.claimed() != Outcome.Ending.STOPPED);
    }

    private static final class Enough implements Monitor {
        private final Monitor effort;
        private final double sufficient;
        private double heard = Double.NEGATIVE_INFINITY;

        Enough(Monitor effort, double sufficient) {
            this.effort = effort;
            this.sufficient = sufficient;
        }

        @Override
        public boolean shouldStop() {
            return effort.shouldStop();
        }

        @Override
        public boolean isSatisfied() {
            return heard >= sufficient;
        }

        @Override
        public void bounded(double higher) {
            heard = Math.max(heard, higher);
        }
    }
}
