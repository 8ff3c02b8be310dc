package igdp.heuristic;

import igdp.analysis.TangentModel;
import igdp.chain.Chain;
import igdp.chain.Stages;
import igdp.chain.Window;
import igdp.chain.Windows;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.proof.Scaling;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.PointCheck;
import igdp.search.Polish;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a window of stages anew with all the rest held at the best solution, and slides that window along. HiGHS
 * chooses its integers, on tangents where the model is nonlinear. When a sweep gains nothing the windows double.
 */
public final class WindowSearch implements Step {
    private static final int FIRST_LENGTH = 12;
    private static final int MOST_NODES = 50;

    /** A long sweep may never end, and checking the whole point takes as long as many windows. */
    private static final int GAINS_PER_OFFER = 20;

    /** The trust region of a nonlinear window, as a share of the solution's size. */
    private static final double RADIUS = 0.3;

    public WindowSearch() {}

    @Override
    public String name() {
        return "a window at a time";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        int nodes =
                problem.time == null ? 0 : problem.gdp.grid().axis(problem.time).size();
        return problem.freeIntegers > 0
                        && nodes >= 2 * FIRST_LENGTH
                        && problem.program.columnCount() <= (long) Thresholds.MOST_COLUMNS_PER_WINDOW_STAGE * nodes
                        && problem.hasRepeatedChoices()
                ? problem.fitForGeneralHelp(request)
                : Fit.NONE;
    }

    /** It follows the best solution by itself. */
    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return findings.best() == null ? null : this;
    }

    @Override
    public void run(Context context) {
        Chain chain = context.problem.program.isLinear() ? null : context.problem.chain();
        if (chain != null && chain.freedom != Chain.Freedom.THROUGHOUT) {
            // Without controls no other schedule meets the held states at a window's end.
            return;
        }
        context.budget.begin("improving the solution");
        Stages stages = Objects.requireNonNull(context.problem.stages());
        Windows windows = new Windows(context.gdp, stages);
        ModeTrials trials = new ModeTrials(context, false);
        for (int length = FIRST_LENGTH; 2 * length <= stages.count() && context.isOpen(); ) {
            Candidate before = Objects.requireNonNull(context.findings.best());
            double[] point = before.point.clone();
            int gains = 0;
            for (int first = 0; first + length / 2 < stages.count() && context.isOpen(); first += length / 2) {
                boolean better =
                        improve(context, windows.held(first, Math.min(stages.count(), first + length), point), point);

                if (better && ++gains % GAINS_PER_OFFER == 0) {
                    context.findings.offer(point);
                }
            }
            if (gains > 0 && new Polish(context).offer(point)) {
                trials.attempt(point);
            }
            double gain = before.objective - Objects.requireNonNull(context.findings.best()).objective;
            length *= gain > Thresholds.PAYING_GAIN * Math.abs(before.objective) ? 1 : 2;
        }
    }

    /** Writes a better solution of a window into the whole point. False if none is found. */
    private static boolean improve(Context context, Window window, double[] point) {
        Program program = window.program;
        double[] now = window.own(point);
        Program linear = TangentModel.of(program, window.disjunctions, now, RADIUS);
        Settings settings = context.budget.settings();
        double[] chosen = linear == null
                ? null
                : Supervisor.solve(
                                Solvers.highs(),
                                new Scaling(linear).program(),
                                settings.withGap(settings.gap / 10)
                                        .withWorkLimit(MOST_NODES)
                                        .withStart(program.isLinear() ? now : null),
                                context.budget.monitor())
                        .point;
        if (chosen == null || Assignments.key(program, program.snapped(chosen)).equals(Assignments.key(program, now))) {
            return false;
        }
        Program fixed = program.withIntegersFixed(chosen);
        double[] found = Supervisor.solve(
                        fixed.isLinear() ? Solvers.highs() : Solvers.local(),
                        new Scaling(fixed).program(),
                        fixed.isLinear()
                                ? settings
                                : Polish.brief(
                                        settings.withStart(fixed.snapped(chosen))
                                                .impatient(),
                                        fixed),
                        context.budget.monitor())
                .point;
        Candidate checked = found == null ? null : PointCheck.ofProgram(fixed).assess(found);
        if (checked == null
                || !checked.verdict.passes()
                || checked.objective >= program.objectiveValue(now) - Tolerances.ABSOLUTE_GAP) {
            return false;
        }
        IntStream.range(0, now.length).forEach(place -> point[window.columns[place]] = checked.point[place]);
        return true;
    }
}
