package igdp.bound;

import igdp.analysis.Bounds;
import igdp.analysis.LinearRelaxation;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.reformulation.Effort;
import igdp.search.Context;
import igdp.search.Kelley;
import igdp.search.Problem;
import igdp.search.Proofs;
import igdp.search.Request;
import igdp.search.Step;
import igdp.solver.Outcome;

/** Bounds a nonlinear model without a search, by one linear program: the hull of its {@link LinearRelaxation}. */
public final class RelaxationBound implements Step {

    public RelaxationBound() {}

    @Override
    public String name() {
        return "linear relaxation";
    }

    @Override
    public Aim aim() {
        return Aim.BOUNDS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.fitForManyChoices(request);
    }

    @Override
    public void run(Context context) {
        context.budget.begin("solving a linear relaxation");
        Proofs.Source source = Proofs.Source.exact("the linear relaxation");
        Effort effort = context.budget.effort(1);
        Bounds bounds = context.gdp.bounds();
        Program program = context.gdp.tightened();
        context.findings.proveBound(
                source,
                program.offset + bounds.range(program.objective, 0, Guard.NONE).lower());
        RelaxedHull relaxed = new RelaxedHull(context, program, bounds, linear -> {
            Outcome outcome = Kelley.solveLinear(linear, effort);
            context.findings.proveBound(source, outcome.bound);
            return outcome;
        });
        if (relaxed.point != null) {
            context.exchange.suggest(relaxed.point);
        }
    }
}
