package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.program.Tolerances;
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
    private static final int GROWTH = 4;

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

    /** Gives later searches more nodes, or all that they need. */
    void lengthen(boolean fully) {
        nodes = fully || nodes > Integer.MAX_VALUE / GROWTH ? 0 : GROWTH * nodes;
    }

    Answer solve(Program program) {
        return solve(program, false, null, false);
    }

    /**
     * Solves to within a quarter of the gap.
     *
     * @param bounds whether its bound is one on the model, so that it may stop once that suffices
     * @param intricate whether it holds whole samples, among whose solutions a short search finds only poor ones
     */
    Answer solve(Program program, boolean bounds, double @Nullable [] start, boolean intricate) {
        context.budget.begin("solving the master");
        Monitor effort = context.budget.effort(1).monitor();
        if (treeSuffices && program.isDiscrete() && program.freeIntegerCount() <= MOST_INTEGERS_FOR_TREE) {
            Answer answer = byTree(program, start, effort);
            treeSuffices = answer.finished;
            if (answer.finished) {
                return answer;
            }
        }
        Settings settings = context.budget.unwatchedSettings().withGap(context.request.gap() / 4);
        if (program.isDiscrete()) {
            settings = (intricate || nodes == 0 ? settings : settings.forBound().withWorkLimit(nodes)).withStart(start);
        }
        Prover.Answer answer = new Prover(program).solve(Solvers.highs(), settings, new Enough(effort, bounds));
        return new Answer(answer.outcome().point, answer.bound(), answer.claimed() != Outcome.Ending.STOPPED);
    }

    /** With a start, no node is looked into whose bound would already settle the problem. */
    private Answer byTree(Program program, double @Nullable [] start, Monitor effort) {
        try (LinearSession session = new LinearSession()) {
            WarmTree tree = new WarmTree(program, start, session, true);
            double sufficient = context.findings.sufficientBound();
            double objective = start == null ? Double.POSITIVE_INFINITY : program.objectiveValue(start);
            double least = work.slack(1) - Tolerances.ABSOLUTE_GAP;
            for (int solves = start == null ? MOST_TREE_SOLVES : 1; solves <= MOST_TREE_SOLVES; solves++) {
                tree.search(start == null ? least : Math.max(least, objective - sufficient), solves, solves, effort);
                objective = tree.best == null ? objective : program.objectiveValue(tree.best);
            }
            boolean finished = tree.bound() >= Math.min(sufficient, objective - least) - Tolerances.ABSOLUTE_GAP;
            return new Answer(tree.best, tree.bound(), finished);
        }
    }

    private final class Enough implements Monitor {
        private final Monitor effort;
        private final boolean bounds;
        private double heard = Double.NEGATIVE_INFINITY;

        Enough(Monitor effort, boolean bounds) {
            this.effort = effort;
            this.bounds = bounds;
        }

        @Override
        public boolean shouldStop() {
            return effort.shouldStop();
        }

        @Override
        public boolean isSatisfied() {
            return bounds && heard >= context.findings.sufficientBound();
        }

        @Override
        public void bounded(double higher) {
            heard = Math.max(heard, higher);
        }
    }
}
