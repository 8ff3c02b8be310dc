package igdp.method;

import igdp.ModelException;
import igdp.Numbers;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.search.Candidate;
import igdp.search.Findings;
import igdp.search.FixedModes;
import igdp.search.Polish;
import igdp.search.Proofs;
import igdp.solver.Outcome;
import igdp.solver.Solvers;
import java.util.StringJoiner;

/**
 * Logic-based outer approximation. A mixed-integer linear {@link LoaMaster} proposes the logicals and integers, a {@link
 * FixedModes} subproblem with only the chosen disjuncts' rows gives a point, and the tangents there go to the master.
 * On a model shown convex the master bounds the optimum; on any other this is a heuristic, and claims no bound.
 *
 * @param penalty the cost in the master of a unit of slack on a tangent
 * @param maxSlack the most slack that a tangent may take
 */
public record LogicOuterApproximation(double penalty, double maxSlack, int maxIterations) implements Strategy {
    public static final LogicOuterApproximation DEFAULT = new LogicOuterApproximation(1e3, 1e3, 200);

    private static final int MOST_COVERING_ROUNDS = 8;

    /** On a nonconvex model, the search ends after this many iterations in a row without a better solution. */
    private static final int PATIENCE = 15;

    @Override
    public void solve(MethodRun run) {
        if (run.context.request.solver() != null
                && !run.context.request.solver().equals(Solvers.highs().name())) {
            throw new ModelException(
                    "LOA solves its master on HiGHS and its subproblems on Ipopt, so it cannot be given "
                            + Solvers.named(run.context.request.solver()).title() + ".",
                    "Leave the solver out, or use another method.");
        }
        if (run.context.gdp.program().isLinear()) {
            // With nothing to approximate, the first master is the whole problem.
            new Direct(reformulation()).solve(run);
        } else {
            Solvers.highs().checkOptions(run.context.request.solverOptions());
            new Iterations(run).run();
        }
    }

    @Override
    public boolean takesBounds() {
        return false;
    }

    @Override
    public Reformulation reformulation() {
        return (gdp, effort) -> BigM.derived(gdp, "LOA", true);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "LOA(", ")");
        if (penalty != DEFAULT.penalty) {
            text.add("penalty: " + Numbers.format(penalty));
        }
        if (maxSlack != DEFAULT.maxSlack) {
            text.add("maxSlack: " + Numbers.format(maxSlack));
        }
        return (maxIterations == DEFAULT.maxIterations ? text : text.add("maxIterations: " + maxIterations)).toString();
    }

    private final class Iterations {
        private final MethodRun run;
        private final Findings findings;
        private final LoaMaster master;
        private final FixedModes subproblems;
        private final boolean convex;
        private final Proofs.Source source = new Proofs.Source("LOA's master", Tolerances.ABSOLUTE_GAP);

        /** The least that the objective can be under any assignment that the master may no longer propose. */
        private double excluded = Double.POSITIVE_INFINITY;

        Iterations(MethodRun run) {
            this.run = run;
            findings = run.context.findings;
            Program linear = run.reformulate((gdp, effort) -> BigM.derived(gdp, "LOA", false))
                    .program();
            String obstacle = run.context.problem.nonconvexity(run.context.gdp.tightened());
            convex = obstacle == null;
            master = new LoaMaster(run.context, linear, penalty, maxSlack);
            subproblems = FixedModes.forTangents(run.context, convex);
            findings.solvedBy(Solvers.highs().name());
            MethodRun.noteIfIpoptIsMissing(run.context.findings);
            if (!convex) {
                findings.doubt("LOA proves nothing here, because " + obstacle + " is not shown convex.");
            }
        }

        void run() {
            run.context.budget.begin("outer approximation");
            Candidate known = findings.best();
            if (known != null) {
                explore(known.point, Double.NEGATIVE_INFINITY);
            }
            boolean open = cover();
            int iteration = 0;
            for (int idle = 0; open && iteration < maxIterations && !run.context.budget.isOver(); iteration++) {
                run.context.budget.begin("outer approximation, round " + (iteration + 1));
                Candidate before = findings.best();
                open = step();
                idle = before == null || !before.equals(findings.best()) ? 0 : idle + 1;
                open &= !findings.isSettled() && (convex || idle < PATIENCE);
            }
            if (run.context.budget.isOver()) {
                return;
            }
            if (open) {
                findings.doubt("LOA stopped at its limit of " + maxIterations + " iterations.");
            } else if (convex) {
                findings.doubt("LOA could not solve every subproblem to a proof.");
            }
        }

        /** Tries assignments until every disjunct with nonlinear rows has been true once. False if there are none. */
        private boolean cover() {
            for (int round = 0; round < MOST_COVERING_ROUNDS && !run.context.budget.isOver(); round++) {
                Outcome outcome = master.cover();
                if (outcome.ending == Outcome.Ending.INFEASIBLE && round == 0 && findings.best() == null) {
                    findings.proveInfeasible(source);
                    return false;
                }
                if (outcome.point == null || (!master.markCovered(outcome.point) && round > 0)) {
                    break;
                }
                explore(outcome.point, Double.NEGATIVE_INFINITY);
                if (master.isCovered()) {
                    break;
                }
            }
            return true;
        }

        /** One master and its subproblem. False if the master has nothing better to propose. */
        private boolean step() {
            Outcome outcome = master.propose(convex);
            boolean exhausted = outcome.ending == Outcome.Ending.INFEASIBLE;
            double bound = Math.min(excluded, exhausted ? Double.POSITIVE_INFINITY : outcome.bound);
            if (convex) {
                findings.proveBound(source, bound);
            }
            Candidate best = findings.best();
            if (outcome.point == null
                    || findings.isSettled()
                    || (best != null
                            && outcome.bound
                                    >= best.objective - run.context.request.gap() / 2 * Math.abs(best.objective))) {
                return false;
            }
            explore(outcome.point, outcome.bound);
            return true;
        }

        /** Solves an assignment's subproblem, given a bound on it, and teaches the master what was learned. */
        private void explore(double[] proposal, double bound) {
            FixedModes.Solved solved = subproblems.solve(proposal);
            if (solved.feasible) {
                new Polish(run.context).offer(solved.point);
            }
            master.addTangents(solved, proposal);
            // Without any bound on it, an assignment must stay open for the master to bound later.
            if ((!convex || Math.max(bound, solved.bound) > Double.NEGATIVE_INFINITY) && master.exclude(proposal)) {
                excluded = Math.min(excluded, Math.max(bound, solved.bound));
            }
        }
    }
}
