package igdp.bound;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.LinearHull;
import igdp.analysis.LinearRelaxation;
import igdp.analysis.Shaving;
import igdp.normalform.Gdp;
import igdp.normalform.States;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.reformulation.Effort;
import igdp.search.Context;
import igdp.search.Kelley;
import igdp.search.Proofs;
import igdp.solver.Outcome;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a nonlinear model without a search: it shaves the states, then solves the hull of the linear relaxation within
 * the shaved bounds. {@link #compute} touches nothing of the run but its findings, so it may have a thread of its own.
 */
public final class Bounding {
    private static final int MOST_TANGENT_ROUNDS = 5;

    /** A round of tangents that raises the bound by less than this share is the last. */
    private static final double PROGRESS = 1e-3;

    private final Context context;
    private final Proofs.Source source = Proofs.Source.exact("the linear relaxation");
    private final Effort effort;
    private final Program program;
    private final Supplier<Bounds> shaving;
    private final List<Alternatives> disjunctions;
    private volatile @Nullable Bounds shaved;
    private double @Nullable [] point;

    private final boolean takesBounds;

    public Bounding(Context context, Effort effort, Effort forShaving, boolean takesBounds) {
        this.takesBounds = takesBounds;
        this.context = context;
        this.effort = effort;
        program = context.gdp.tightened();
        shaving = shavingOf(context.gdp, forShaving);
        disjunctions = context.gdp.exclusiveDisjunctions().stream()
                .flatMap(List::stream)
                .toList();
    }

    public void compute() {
        context.budget.unlessHalted(() -> {
            shaveAndRelax();
            return this;
        });
    }

    private void shaveAndRelax() {
        Bounds bounds = shaving.get();
        shaved = bounds;
        if (bounds.conflict() != null || context.budget.isOver()) {
            return;
        }
        prove(program.offset + bounds.range(program.objective, 0, Guard.NONE).lower());
        LinearRelaxation relaxation = new LinearRelaxation(program.withBounds(bounds.lower, bounds.upper), bounds::of);
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MOST_TANGENT_ROUNDS && !effort.isExhausted(); round++) {
            LinearHull hull = new LinearHull(relaxation.program(), relaxation.boxes(), disjunctions);
            Outcome outcome = Kelley.solveLinear(hull.program(), effort);
            prove(outcome.bound);
            point = outcome.point == null ? point : outcome.point;
            if (outcome.point == null
                    || outcome.bound - before < PROGRESS * Math.abs(outcome.bound)
                    || relaxation.refine(hull.within(outcome.point), 1e-6) == 0) {
                break;
            }
            before = outcome.bound;
        }
    }

    /** Whether the shaved bounds have shown by now that there is no solution. */
    public boolean hasConflict() {
        Bounds bounds = shaved;
        return bounds != null && bounds.conflict() != null;
    }

    private void prove(double bound) {
        if (takesBounds) {
            context.findings.proveBound(source, bound);
        }
    }

    /** Gives the model the shaved bounds, and returns the linear relaxation's point, if there is one. */
    public double @Nullable [] adopt() {
        Bounds bounds = shaved;
        if (bounds == null) {
            return null;
        }
        if (bounds.conflict() == null) {
            context.exchange.tighten(bounds);
        } else if (context.findings.best() == null) {
            context.findings.proveInfeasible(source);
            context.findings.note("The bounds along the dynamics prove it.");
        }
        return point;
    }

    private static Supplier<Bounds> shavingOf(Gdp gdp, Effort effort) {
        Program within = gdp.withDefinitions();
        return () -> Shaving.of(within, gdp.alternatives(), States.of(gdp), effort::isExhausted);
    }
}
