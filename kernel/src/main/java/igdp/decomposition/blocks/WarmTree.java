package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.proof.DualBound;
import igdp.proof.Scaling;
import igdp.proof.SoundRange;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on one warm linear program, with no cuts and no presolve. On a small block it ends before a solver
 * for mixed-integer programs has set itself up. It goes on with the child that rounds to the nearer side if that
 * costs little, and otherwise with the better of the two. It returns
 * to the lowest open node after each leaf. Every bound is one that multipliers certify.
 */
final class WarmTree {
    private static final double WHOLE = 1e-6;

    /** The first column that is this far from whole is branched on, which in a window is the earliest. */
    private static final double CLEARLY_FRACTIONAL = 0.1;

    /** A branch that costs less than this share of the slack is taken without a look at the other. */
    private static final double CHEAP = 0.1;

    private final Scaling scaling;
    private final Program relaxed;
    private final boolean[] integer;
    private final LinearSession session;
    private final boolean sound;

    /** If not, a node's objective stands for its bound, and the tree's own bound means nothing. */
    private final boolean certifies;

    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(node -> node.bound));
    private int solves;

    /** The best solution and its objective, and the least bound of the nodes that were closed. */
    double @Nullable [] best;

    private double objective = Double.POSITIVE_INFINITY;
    private double closed = Double.POSITIVE_INFINITY;

    private static final class Node {
        final Program program;
        final double @Nullable [] point;
        final double bound;

        /** Whether its program is still to be solved, so that it has only its parent's bound. */
        boolean waits;

        Node(Program program, double @Nullable [] point, double bound) {
            this.program = program;
            this.point = point;
            this.bound = bound;
        }
    }

    WarmTree(Program program, double @Nullable [] start, LinearSession session, boolean certifies) {
        this.session = session;
        this.certifies = certifies;
        integer = program.integer;
        scaling = new Scaling(program.relaxed());
        relaxed = scaling.program();
        sound = SoundRange.check(relaxed) == null;
        if (start != null) {
            best = start;
            objective = relaxed.objectiveValue(start);
        }
        open.add(solved(relaxed, Double.NEGATIVE_INFINITY));
    }

    /** Searches until the slack is met, or so many programs are solved: with a solution, or without one. */
    void search(double slack, int mostSolves, int mostToFirst, Monitor monitor) {
        double allowed = slack / scaling.unscaled(1);
        Node node = open.poll();
        while (node != null && solves < (best == null ? mostToFirst : mostSolves) && !monitor.shouldStop()) {
            if (node.waits && node.bound < objective - allowed) {
                node = solved(node.program, node.bound);
            }
            double[] point = node.point;
            int column = point == null || node.bound >= objective - allowed ? -1 : fractional(point);
            if (point == null || column < 0) {
                close(node, allowed);
                node = open.poll();
                continue;
            }
            boolean upward = point[column] - Math.floor(point[column]) >= 0.5;
            Node near = solved(child(node, column, point[column], upward), node.bound);
            Node far = new Node(child(node, column, point[column], !upward), null, node.bound);
            far.waits = near.bound - node.bound <= CHEAP * allowed;
            far = far.waits ? far : solved(far.program, far.bound);
            boolean nearer = far.waits || near.bound <= far.bound;
            open.add(nearer ? far : near);
            node = nearer ? near : far;
        }
        if (node != null) {
            open.add(node);
        }
    }

    /** Infinite if there is no solution. */
    double bound() {
        return scaling.unscaled(Math.min(closed, open.isEmpty() ? closed : open.element().bound));
    }

    private void close(Node node, double allowed) {
        closed = Math.min(closed, node.bound);
        double[] point = node.point;
        if (point != null
                && (node.bound < objective - allowed || fractional(point) < 0)
                && relaxed.objectiveValue(point) < objective) {
            best = point;
            objective = relaxed.objectiveValue(point);
        }
    }

    private int fractional(double[] point) {
        int most = -1;
        double farthest = WHOLE;
        for (int column = 0; column < point.length && farthest < CLEARLY_FRACTIONAL; column++) {
            double distance = integer[column] ? Math.abs(point[column] - Math.rint(point[column])) : 0;
            if (distance > farthest) {
                most = column;
                farthest = distance;
            }
        }
        return most;
    }

    private Program child(Node parent, int column, double value, boolean upward) {
        double[] lower = upward ? parent.program.lower.clone() : parent.program.lower;
        double[] upper = upward ? parent.program.upper : parent.program.upper.clone();
        (upward ? lower : upper)[column] = upward ? Math.ceil(value) : Math.floor(value);
        return relaxed.withBounds(lower, upper);
    }

    private Node solved(Program program, double known) {
        solves++;
        Outcome outcome = session.solve(program);
        double[] point = outcome.point;
        double[] multipliers = outcome.multipliers;
        if (point == null || multipliers == null) {
            return new Node(
                    program,
                    null,
                    outcome.ending == Outcome.Ending.INFEASIBLE && sound ? Double.POSITIVE_INFINITY : known);
        }
        return new Node(
                program,
                point,
                Math.max(
                        known, certifies ? DualBound.of(program, program.snapped(point), multipliers) : outcome.bound));
    }
}
