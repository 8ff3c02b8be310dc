package igdp.method;

import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;

/** Reformulates once, and gives the whole program to a solver. */
public record Direct(Reformulation reformulation) implements Strategy {
    @Override
    public void solve(MethodRun run) {
        if (run.context.problem.isDecided()) {
            ProgramSearch.ofDecidedModel(run).run(false);
            return;
        }
        MethodRun.Reformulated first = run.reformulated();
        first.lifted().notes().forEach(run.context.findings::note);
        boolean maySwitch = run.context.request.leavesSolverFree()
                && !first.program().hasGuards()
                && run.context.gdp.program().hasGuards();
        if (!search(run, first, maySwitch) && maySwitch) {
            run.context.findings.note(
                    "The solver's proof for this reformulation could not be trusted, so the solve was finished with"
                            + " indicator constraints. A common cause is a large M, which tighter bounds avoid.");
            search(run, run.reformulate(new Indicator()), false);
        }
    }

    private static boolean search(MethodRun run, MethodRun.Reformulated reformulated, boolean hasFallback) {
        return ProgramSearch.ofModel(run, reformulated).run(hasFallback);
    }

    @Override
    public String toString() {
        return reformulation.toString();
    }
}
