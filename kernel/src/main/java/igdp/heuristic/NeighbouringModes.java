package igdp.heuristic;

import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ModeDescent} from the best solution. Single steps come first,
 * and one that gains is taken again; then longer moves, and then pairs of steps. On ordered choices this is discrete
 * steepest descent (Linan, Bernal, Ricardez-Sandoval and Gomez, 2020), but takes the first gain that it finds.
 */
public final class NeighbouringModes implements Step {
    private @Nullable ModeDescent descent;

    public NeighbouringModes() {}

    @Override
    public String name() {
        return "neighbouring modes";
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
        Candidate best = Objects.requireNonNull(context.findings.best());
        if (descent != null && !ModeTrials.isBetter(best, descent.current())) {
            return;
        }
        ModeDescent own = descent == null ? new ModeDescent(context, best) : descent;
        descent = own;
        own.moveTo(best);
        context.budget.begin("searching neighbouring modes");
        // Once another step has a better solution, this one is run again from there.
        BooleanSupplier leads = () -> !isFarBetter(Objects.requireNonNull(context.findings.best()), own.current());
        Moves moves = own.moves;
        for (boolean gained = true; gained; ) {
            gained = own.sweepSteps(leads)
                    || own.findGain(moves.jumps().stream().map(List::of).toList(), leads)
                    || own.findGain(moves.pairs(own.current().point), leads);
        }
    }

    private static boolean isFarBetter(Candidate one, Candidate other) {
        return one.objective < other.objective - Thresholds.PAYING_GAIN * Math.abs(other.objective);
    }
}
