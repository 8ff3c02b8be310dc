package igdp.method;

import igdp.ModelException;
import igdp.Numbers;
import igdp.program.Program;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.search.Findings;
import igdp.search.FixedModes;
import igdp.search.Problem;
import igdp.search.Step;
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

    @Override
    public void solve(MethodRun run) {
        solve(run, () -> {});
    }

    /** Solves, and says when it is clear that the model has the bounds that the master needs. */
    void solve(MethodRun run, Runnable accepted) {
        if (run.context.problem.freeIntegers == 0 && Solvers.ipopt().name().equals(run.context.request.solver())) {
            new Direct(reformulation()).solve(run);
            return;
        }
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
            Program linear = run.reformulate((gdp, effort) -> BigM.derived(gdp, "LOA", false))
                    .program();
            accepted.run();
            Findings findings = run.context.findings;
            String obstacle = run.context.problem.nonconvexity(run.context.gdp.tightened());
            findings.solvedBy(Solvers.highs().name());
            if (obstacle != null) {
                findings.doubt("LOA proves nothing here, because " + obstacle + " is not shown convex.");
            }
            boolean cutShort = new LoaIterations(run.context, this, linear, obstacle == null).run();
            if (!run.context.budget.isOver() && (cutShort || obstacle == null)) {
                findings.doubt(
                        cutShort
                                ? "LOA stopped at its limit of " + maxIterations + " iterations."
                                : "LOA could not solve every subproblem to a proof.");
            }
        }
    }

    @Override
    public boolean admits(Step step, Problem problem) {
        return !(step instanceof LoaSolutions) && Strategy.super.admits(step, problem);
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
}
