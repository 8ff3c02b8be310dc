package igdp.method;

import igdp.program.Tolerances;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Findings;
import igdp.search.FixedModes;
import igdp.search.Polish;
import igdp.search.Proofs;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The rounds of {@link GlobalOuterApproximation}. The optimum is no lower than the least of the master's bound and the
 * bounds of the assignments that it has excluded. One whose search was cut short is searched harder later.
 */
final class GloaIterations {
    /** A search that has closed its gap at this level, and still leaves one in the whole, cannot resolve the objective. */
    private static final int FINEST_LEVEL = 3;

    private final Context context;
    private final Findings findings;
    private final GloaMaster master;
    private final GloaSubproblems subproblems;
    private final FixedModes local;
    private final PriorityQueue<Explored> explored = new PriorityQueue<>(Comparator.comparingDouble(one -> one.bound));
    private Proofs.Source source = source(Tolerances.ABSOLUTE_GAP);
    private double masterBound = Double.NEGATIVE_INFINITY;

    /** How the rounds have ended, if the problem is still open and there is time left. */
    enum Ending {
        AT_LIMIT,
        STUCK
    }

    private static final class Explored {
        final double[] assignment;
        final int level;
        final double bound;
        final GloaSubproblems.State state;

        Explored(double[] assignment, int level, double bound, GloaSubproblems.State state) {
            this.assignment = assignment;
            this.level = level;
            this.bound = bound;
            this.state = state;
        }
    }

    GloaIterations(Context context) {
        this.context = context;
        findings = context.findings;
        master = new GloaMaster(context);
        subproblems = new GloaSubproblems(context, master);
        local = FixedModes.forPoints(context, true);
    }

    private static Proofs.Source source(double resolution) {
        return new Proofs.Source("GLOA", resolution);
    }

    Ending run(int maxIterations) {
        for (int round = 0; context.isOpen() && !findings.isWithdrawn(source); ) {
            Explored lowest = explored.peek();
            boolean masterDone = masterBound >= cutoff();
            boolean open = lowest != null && lowest.bound < cutoff();
            if (open
                    && (lowest.state == GloaSubproblems.State.STUCK
                            || (lowest.state == GloaSubproblems.State.CLOSED && lowest.level >= FINEST_LEVEL))) {
                break;
            }
            if (open && (masterDone || Math.pow(GloaSubproblems.GROWTH, lowest.level + 1.0) <= round)) {
                explore(explored.remove().assignment, lowest.level + 1, lowest.bound);
            } else if (round == maxIterations) {
                return Ending.AT_LIMIT;
            } else if (masterDone || !propose(++round)) {
                break;
            }
            prove();
        }
        return Ending.STUCK;
    }

    /** A bound at which an assignment cannot hold a solution that is better by more than the gap. */
    private double cutoff() {
        Candidate best = findings.best();
        return best == null
                ? Double.POSITIVE_INFINITY
                : best.objective
                        - Math.max(Tolerances.ABSOLUTE_GAP / 2, 0.9 * context.request.gap() * Math.abs(best.objective));
    }

    /** One master, and the subproblem of its proposal. False if the master can show no more. */
    private boolean propose(int round) {
        context.budget.begin("global outer approximation, round " + round);
        GloaMaster.Proposal proposal = master.propose();
        masterBound = Math.max(masterBound, proposal.bound);
        prove();
        double[] point = proposal.point;
        if (point != null && masterBound < cutoff() && context.isOpen()) {
            FixedModes.Solved solved = local.solve(point, FixedModes.startsFor(context, point));
            if (solved.feasible) {
                new Polish(context).offer(solved.point);
            }
            master.exclude(subproblems.binaries, point);
            explore(point, 0, masterBound);
        }
        return proposal.mayGoOn || masterBound >= cutoff();
    }

    private void explore(double[] assignment, int level, double known) {
        GloaSubproblems.Bounded found = subproblems.solve(assignment, level, cutoff());
        explored.add(new Explored(assignment, level, Math.max(known, found.bound()), found.state()));
    }

    private void prove() {
        if (subproblems.resolution() > source.resolution && !findings.isWithdrawn(source)) {
            source = source(subproblems.resolution());
        }
        findings.proveBound(
                source,
                Math.min(masterBound, explored.isEmpty() ? Double.POSITIVE_INFINITY : explored.element().bound));
    }
}
