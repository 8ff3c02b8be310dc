package igdp.bound;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.LinearHull;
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
import java.util.List;

/** Bounds a nonlinear model without a search, by one linear program: the hull of its {@link LinearRelaxation}. */
public final class RelaxationBound implements Step {
    private static final int MOST_TANGENT_ROUNDS = 5;

    /** A round of tangents that raises the bound by less than this share is the last. */
    private static final double PROGRESS = 1e-3;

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
        List<Alternatives> disjunctions = context.gdp.exclusiveDisjunctions().stream()
                .flatMap(List::stream)
                .toList();
        LinearRelaxation relaxation = new LinearRelaxation(program, bounds::of);
        double before = Double.NEGATIVE_INFINITY;
        double[] point = null;
        for (int round = 0; round < MOST_TANGENT_ROUNDS && context.isOpen(); round++) {
            LinearHull hull = new LinearHull(relaxation.program(), relaxation.boxes(), disjunctions);
            Outcome outcome = Kelley.solveLinear(hull.program(), effort);
            context.findings.proveBound(source, outcome.bound);
            point = outcome.point == null ? point : outcome.point;
            if (outcome.point == null
                    || outcome.bound - before < PROGRESS * Math.abs(outcome.bound)
                    || relaxation.refine(hull.within(outcome.point), 1e-6) == 0) {
                break;
            }
            before = outcome.bound;
        }
        if (point != null) {
            context.exchange.suggest(point);
        }
    }
}
