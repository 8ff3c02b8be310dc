package igdp.heuristic;

import igdp.ModelException;
import igdp.analysis.Cover;
import igdp.program.Program;
import igdp.proof.Scaling;
import igdp.reformulation.bigm.BigM;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.FixedModes;
import igdp.search.Polish;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.SearchMonitor;
import igdp.search.Step;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import igdp.transcription.Transcription;
import java.util.List;
import java.util.Objects;

/**
 * Holds just enough variables to make the model linear, and lets HiGHS choose all logicals and integers anew (Berthold
 * and Gleixner, Mathematical Programming 144, 2014). A local solve then frees the held variables, and the two take turns.
 * It suits a large linear model with a few nonlinear parameters, such as sizes, sites or prices.
 */
public final class Undercover implements Step {
    /** HiGHS finds most of its solutions in its first nodes. */
    private static final int MOST_NODES = 100;

    private static final double FINEST_GAP = 1e-3;

    private boolean begun;

    public Undercover() {}

    @Override
    public String name() {
        return "the linear part";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.isNonlinearWithChoices() ? problem.fitForGeneralHelp(request) : Fit.NONE;
    }

    @Override
    public Object input(Findings findings, Exchange exchange) {
        return Objects.requireNonNullElse(findings.best(), this);
    }

    @Override
    public void run(Context context) {
        Transcription bigM;
        try {
            bigM = new Transcription(
                    new BigM(null).lift(context.gdp, context.budget.effort(1)).formulation());
        } catch (ModelException lacksABound) {
            return;
        }
        Candidate best = context.findings.best();
        if (!begun) {
            begun = true;
            alternate(context, bigM, context.gdp.typicalPoint(), false);
        }
        if (best != null && best.equals(context.findings.best())) {
            alternate(context, bigM, best.point, true);
        }
    }

    private static void alternate(Context context, Transcription bigM, double[] first, boolean isSolution) {
        Program model = context.gdp.tightened();
        FixedModes fixedModes = FixedModes.forPoints(context, true);
        double[] point = first;
        for (double before = isSolution ? model.objectiveValue(first) : Double.POSITIVE_INFINITY; context.isOpen(); ) {
            double[] start = bigM.completed(Starts.withDefinitions(model, point, Double.isFinite(before)));
            Program linear = Cover.at(bigM.program(), start);
            Settings settings = context.budget
                    .settings()
                    .withGap(Math.max(FINEST_GAP, context.request.gap() / 4))
                    .withWorkLimit(MOST_NODES)
                    .withStart(Double.isFinite(before) ? start : null);
            double[] chosen = linear == null
                    ? null
                    : Supervisor.solve(
                                    Solvers.highs(),
                                    new Scaling(linear).program(),
                                    settings,
                                    new SearchMonitor(context, bigM, null))
                            .point;
            if (chosen == null) {
                return;
            }
            FixedModes.Solved solved = fixedModes.solve(chosen, List.of(chosen));
            double now = model.objectiveValue(solved.point);
            if (!solved.feasible
                    || !new Polish(context).offer(solved.point)
                    || now >= before - FINEST_GAP * Math.abs(now)) {
                return;
            }
            point = solved.point;
            before = now;
        }
    }
}
