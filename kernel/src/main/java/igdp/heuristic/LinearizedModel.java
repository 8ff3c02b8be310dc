package igdp.heuristic;

import igdp.analysis.TangentModel;
import igdp.program.Program;
import igdp.proof.Scaling;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sequential mixed-integer linear programming. Every nonconvex row, in every disjunct, is replaced by its tangent at the
 * best solution, and HiGHS chooses all integers anew within a trust region around that. Unlike a local search it can
 * change many choices at once, and unlike a relaxation it does not suffer from loose bounds.
 */
public final class LinearizedModel implements Step {
    /** The radii of the trust region, as shares of the solution's size. The next is tried when one gains nothing. */
    private static final double[] RADII = {0.5, 0.2, 0.08};

    /** A smaller region gets four times the nodes, since its tangents are worth a closer look. */
    private static final int FIRST_NODES = 20;

    private @Nullable Candidate searched;

    public LinearizedModel() {}

    @Override
    public String name() {
        return "the linearised model";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.isNonlinearWithChoices() && problem.hasRepeatedChoices()
                ? problem.fitForGeneralHelp(request)
                : Fit.NONE;
    }

    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return findings.best();
    }

    @Override
    public void run(Context context) {
        Candidate current = Objects.requireNonNull(context.findings.best());
        if (searched != null && !ModeTrials.isBetter(current, searched)) {
            return;
        }
        ModeTrials trials = new ModeTrials(context, true);
        for (int failures = 0; failures < RADII.length && context.isOpen(); ) {
            Candidate best = Objects.requireNonNull(context.findings.best());
            current = ModeTrials.isBetter(best, current) ? best : current;
            Program linear = TangentModel.of(
                    context.gdp.tightened(), context.gdp.alternatives(), current.point, RADII[failures]);
            Settings settings = context.budget
                    .settings()
                    .withGap(context.request.gap())
                    .withWorkLimit(FIRST_NODES << (2 * failures));
            Candidate found = linear == null
                    ? null
                    : trials.solutionAt(Supervisor.solve(
                                    Solvers.highs(), new Scaling(linear).program(), settings, context.budget.monitor())
                            .point);
            if (found != null && ModeTrials.isBetter(found, current)) {
                current = found;
            } else {
                failures++;
            }
        }
        searched = current;
    }
}
