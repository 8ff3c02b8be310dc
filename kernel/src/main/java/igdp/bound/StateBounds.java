package igdp.bound;

import igdp.analysis.Bounds;
import igdp.analysis.Shaving;
import igdp.normalform.States;
import igdp.reformulation.Effort;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Proofs;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;

/** Tightens the bounds of states by {@link Shaving} along their dynamics, which shrinks every later M, hull and envelope. */
public final class StateBounds implements Step {

    public StateBounds() {}

    @Override
    public String name() {
        return "bounds along the dynamics";
    }

    @Override
    public Aim aim() {
        return Aim.TIGHTENING;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.program.isLinear() || States.of(problem.gdp).isEmpty()
                ? Fit.NONE
                : problem.fitForManyChoices(request);
    }

    @Override
    public void run(Context context) {
        context.budget.begin("tightening bounds");
        Effort effort = context.budget.effort(Thresholds.PREPARATION_SHARE);
        Bounds bounds = Shaving.of(
                context.gdp.withDefinitions(), context.gdp.alternatives(), States.of(context.gdp), effort::isExhausted);
        if (bounds.conflict() == null) {
            context.exchange.tighten(bounds);
        } else if (context.findings.best() == null) {
            context.findings.note("The bounds along the dynamics prove it.");
            context.findings.proveInfeasible(Proofs.Source.exact("the bounds along the dynamics"));
        }
    }
}
