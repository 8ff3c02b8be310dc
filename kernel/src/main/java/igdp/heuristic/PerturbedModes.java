package igdp.heuristic;

import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Iterated local search. It changes several of the best solution's choices at once, even for the worse, and descends from
 * there by single steps. The change is a run of neighbouring choices, or a few that are drawn by lot.
 */
public final class PerturbedModes implements Step {
    private static final int MOST_CHANGES = 4;

    private @Nullable Random random;

    public PerturbedModes() {}

    @Override
    public String name() {
        return "perturbed modes";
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
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return findings.best();
    }

    @Override
    public void run(Context context) {
        Random lot = random == null ? new Random(context.request.seed()) : random;
        random = lot;
        ModeDescent descent = new ModeDescent(context, Objects.requireNonNull(context.findings.best()));
        for (int idle = 0, round = 0;
                idle < Thresholds.PERTURBATION_PATIENCE && round < Thresholds.RESTART_PATIENCE && context.isOpen();
                round++) {
            Candidate best = Objects.requireNonNull(context.findings.best());
            descent.moveTo(best);
            Candidate changed = descent.after(
                    round % 2 == 0
                            ? descent.moves.run(lot)
                            : descent.moves.drawn(best.point, 2 + lot.nextInt(MOST_CHANGES - 1), lot));
            if (changed != null) {
                descent.moveTo(changed);
                for (boolean gained = true; gained; ) {
                    gained = descent.sweepSteps(() -> true);
                }
                idle = ModeTrials.isBetter(descent.current(), best) ? 0 : idle + 1;
            }
        }
    }
}
