package igdp.method;

import igdp.ModelException;
import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.search.Context;
import igdp.solver.Solvers;

/**
 * Global logic-based outer approximation (after Lee and Grossmann, 2001). A {@link GloaMaster} with valid envelopes in
 * place of tangents proposes the binaries, and {@link GloaSubproblems} are solved globally. So, unlike LOA, it proves
 * bounds on a nonconvex model.
 */
public record GlobalOuterApproximation(int maxIterations) implements Strategy {
    public static final GlobalOuterApproximation DEFAULT = new GlobalOuterApproximation(Integer.MAX_VALUE);

    @Override
    public void solve(MethodRun run) {
        Context context = run.context;
        String solver = context.request.solver();
        if (context.problem.freeIntegers == 0 || context.problem.program.isLinear()) {
            // With nothing to choose the one subproblem is the whole problem, and with nothing to relax the first
            // master is.
            new Direct(reformulation()).solve(run);
            return;
        }
        if (solver != null && !solver.equals(Solvers.highs().name())) {
            throw new ModelException(
                    "GLOA solves its master on HiGHS and its subproblems on SCIP, so it cannot be given "
                            + Solvers.named(solver).title() + ".",
                    "Leave the solver out, or use another method.");
        }
        Solvers.highs().checkOptions(context.request.solverOptions());
        context.findings.solvedBy(Solvers.highs().name());
        GloaIterations.Ending ending = new GloaIterations(context).run(maxIterations);
        if (!context.isOpen()) {
            return;
        }
        if (ending == GloaIterations.Ending.AT_LIMIT) {
            context.findings.doubt("GLOA stopped at its limit of " + maxIterations + " iterations.");
        } else if (context.request.leavesSolverFree()) {
            context.findings.note(
                    "GLOA could not bound every subproblem, so the solve was finished with indicator constraints.");
            ProgramSearch.ofModel(run, run.reformulate(new Indicator())).run(false);
        } else {
            context.findings.doubt("GLOA could not bound every subproblem.");
        }
    }

    @Override
    public Reformulation reformulation() {
        return (gdp, effort) -> BigM.derived(gdp, "GLOA", true);
    }

    @Override
    public String toString() {
        return equals(DEFAULT) ? "GLOA()" : "GLOA(maxIterations: " + maxIterations + ")";
    }
}
