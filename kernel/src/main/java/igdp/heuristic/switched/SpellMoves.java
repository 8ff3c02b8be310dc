package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Move;
import igdp.heuristic.ModeTrials;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Moves the best solution's switches, and inserts and drops spells. Without continuous controls each edit is simulated;
 * with them, the edits that the adjoints favour are solved with their modes fixed.
 */
public final class SpellMoves implements Step {
    /** How many rounds of simulations, or solves, in a row may bring nothing. */
    private static final int PATIENCE = 40;

    private @Nullable Passes passes;
    private @Nullable Candidate searched;

    public SpellMoves() {}

    @Override
    public String name() {
        return "editing the spells";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.fitForChain(request, chain -> chain.freedom != Chain.Freedom.THROUGHOUT);
    }

    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return findings.best();
    }

    @Override
    public void run(Context context) {
        Chain chain = context.problem.chain();
        Candidate best = Objects.requireNonNull(context.findings.best());
        if (chain == null || (searched != null && !ModeTrials.isBetter(best, searched))) {
            return;
        }
        context.budget.begin("improving the solution");
        Passes own = passes == null ? new Passes(chain, context) : passes;
        passes = own;
        searched = best;
        Move[] schedule = chain.movesOf(best.point);
        if (schedule != null && chain.freedom != Chain.Freedom.THROUGHOUT) {
            own.improve(schedule, best.point, PATIENCE);
        } else if (schedule != null) {
            Guide guide = Objects.requireNonNullElseGet(own.guideOfBest(), () -> Guide.of(chain, best.point, null));
            Iterator<double[]> points = new PricedEdits(chain, context, guide, new Spells(chain, schedule, own.random))
                    .points()
                    .limit(PATIENCE)
                    .iterator();
            while (points.hasNext()
                    && context.isOpen()
                    && !ModeTrials.isBetter(Objects.requireNonNull(context.findings.best()), best)) {
                own.offer(points.next());
            }
        }
    }
}
