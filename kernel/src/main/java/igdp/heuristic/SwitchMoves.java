package igdp.heuristic;

import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Local search on all supports at once: it crosses the borders that the best solution touches, drops spells of one support, and moves every switch. */
public final class SwitchMoves implements Step {
    private static final int MOST_MOVES = 12;

    private @Nullable ModeTrials trials;
    private @Nullable Rounding rounding;

    public SwitchMoves() {}

    @Override
    public String name() {
        return "moving the switches";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.hasRepeatedChoices() ? problem.fitForManyChoices(request) : Fit.NONE;
    }

    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return findings.best();
    }

    @Override
    public void run(Context context) {
        context.budget.begin("improving the solution");
        ModeTrials own = trials == null ? new ModeTrials(context, false) : trials;
        Rounding rules = rounding == null ? new Rounding(context) : rounding;
        trials = own;
        rounding = rules;
        List<Function<double[], Rounding.Rule>> moves = List.of(
                rules::acrossBorders, rules::smoothed, best -> rules.delayed(best, 1), best -> rules.delayed(best, -1));
        for (int made = 0, failed = 0, move = 0;
                made < MOST_MOVES && failed < moves.size() && context.isOpen();
                made++) {
            Candidate best = Objects.requireNonNull(context.findings.best());
            own.attempt(rules.round(best.point, moves.get(move).apply(best.point)));
            boolean gained = own.hasImprovedOn(best);
            failed = gained ? 0 : failed + 1;
            move = gained ? move : (move + 1) % moves.size();
        }
    }
}
