package igdp.bound;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.LinearHull;
import igdp.analysis.LinearRelaxation;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.search.Context;
import igdp.solver.Outcome;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The hull of a model's {@link LinearRelaxation} within some bounds, solved, with tangents added while they pay. */
final class RelaxedHull {
    private static final int MOST_TANGENT_ROUNDS = 5;

    /** A round of tangents that raises the bound by less than this share is the last. */
    private static final double PROGRESS = 1e-3;

    /** The last linear program. */
    Program program;

    /** The last point that a program had, or null; and the best bound that their duals prove. */
    double @Nullable [] point;

    double bound = Double.NEGATIVE_INFINITY;

    /** Solves by a function whose outcomes have proven bounds. */
    RelaxedHull(Context context, Program model, Bounds bounds, Function<Program, Outcome> solver) {
        List<Alternatives> disjunctions = context.gdp.exclusiveAlternatives();
        LinearRelaxation relaxation = new LinearRelaxation(model, bounds::of);
        boolean pays;
        int round = 0;
        do {
            LinearHull hull = new LinearHull(relaxation.program(), relaxation.boxes(), disjunctions);
            program = hull.program();
            Outcome outcome = solver.apply(program);
            point = outcome.point == null ? point : outcome.point;
            pays = outcome.point != null
                    && !(outcome.bound - bound < PROGRESS * Math.abs(outcome.bound))
                    && relaxation.refine(hull.within(outcome.point), Tolerances.FEASIBILITY) > 0;
            bound = outcome.ending == Outcome.Ending.INFEASIBLE
                    ? Double.POSITIVE_INFINITY
                    : Math.max(bound, outcome.bound);
        } while (pays && ++round < MOST_TANGENT_ROUNDS && context.isOpen());
    }
}
