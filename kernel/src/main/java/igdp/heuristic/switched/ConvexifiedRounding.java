package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.proof.Scaling;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Polish;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.solver.Outcome;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Solves the outer convexification locally, rounds it within the logic, and searches forward along it. */
public final class ConvexifiedRounding implements Step {
    private static final int FIRST_WIDTH = 128;

    public ConvexifiedRounding() {}

    @Override
    public String name() {
        return "outer convexification";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.fitForChain(request, chain -> switchesFreely(problem.program));
    }

    /** Whether the disjuncts hold only equations. An inequality ties a state or a control to its mode, which the hull does better. */
    private static boolean switchesFreely(Program program) {
        Rows rows = program.rows;
        return IntStream.range(0, rows.count())
                .allMatch(row -> rows.guard[row] == Guard.NONE || rows.lower[row] == rows.upper[row]);
    }

    @Override
    public void run(Context context) {
        Chain chain = context.problem.chain();
        if (chain == null) {
            return;
        }
        context.budget.begin("rounding a relaxation");
        Convexification relaxation = new Convexification(context.gdp, chain.stages);
        Scaling scaling = new Scaling(relaxation.program);
        Candidate best = context.findings.best();
        Outcome outcome = Supervisor.solve(
                Solvers.local(),
                scaling.program(),
                Polish.brief(
                        context.budget
                                .settings()
                                .rough()
                                .withStart(best == null ? context.gdp.typicalPoint() : best.point),
                        relaxation.program),
                context.budget.monitor());
        double[] point = outcome.point;
        if (point == null) {
            return;
        }

        double[] own = scaling.unscaled(outcome.multipliers);
        Guide guide = Guide.of(chain, point, own == null ? null : relaxation.multipliersOf(point, own));
        Passes passes = new Passes(chain, context);
        passes.round(guide, FIRST_WIDTH);
        List<Way> ways = new ArrayList<>(Way.ALONG_RELAXATION);
        passes.widen(FIRST_WIDTH, width -> {
            Map<Way, Double> results = new HashMap<>();
            ways.forEach(way ->
                    results.put(way, passes.run(guide, way, width, ways.indexOf(way) == 0 ? 1 : passes.stride)));
            ways.sort(Comparator.comparing(results::get));
            if (ways.size() > 2) {
                ways.remove(ways.size() - 1);
            }
        });
    }
}
