package igdp.bound.cells;

import igdp.chain.Chain;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;

/**
 * Bounds the objective by dynamic programming on cells of the state space. A sweep forward finds the cells that a path
 * can cross which beats the best solution by the gap; a sweep back lays a plane below the cost to come on each. Every
 * round has finer cells, within the narrower tube that the last one has left.
 */
public final class CellBound implements Step {
    private static final int FIRST_CELLS = 16;

    /** On fewer cells a round often gains nothing, though a finer one will. */
    private static final int TELLING_CELLS = 1024;

    private static final int MOST_STALLS = 2;

    /** Several times what a cell takes, so that two rounds of them leave most of the heap to others. */
    private static final int BYTES_PER_CELL = 1000;

    public CellBound() {}

    @Override
    public String name() {
        return "cells of states";
    }

    @Override
    public Aim aim() {
        return Aim.BOUNDS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.isSimulation(request)
                ? Fit.SUITED
                : problem.fitForChain(request, chain -> suits(chain) && chain.freedom == Chain.Freedom.NONE);
    }

    private static boolean suits(Chain chain) {
        return chain.freedom != Chain.Freedom.THROUGHOUT && chain.mostStates() <= Thresholds.MOST_STATES_FOR_CELLS;
    }

    @Override
    public void run(Context context) {
        Chain chain = context.problem.chain();
        if (chain == null || !suits(chain)) {
            return;
        }
        context.budget.begin("bounding the cost to come");

        Rounds rounds = new Rounds(chain, context);
        double best = Double.NEGATIVE_INFINITY;
        int stalls = 0;
        long room = Math.min(Thresholds.MOST_CELLS, Runtime.getRuntime().maxMemory() / BYTES_PER_CELL) / chain.length();
        for (int cells = FIRST_CELLS;
                cells <= room && rounds.run(cells);
                cells *= rounds.hasNarrowed() || 4L * cells > room ? 2 : 4) {

            stalls += cells >= TELLING_CELLS && rounds.bound() <= best ? 1 : 0;
            best = Math.max(best, rounds.bound());
            if (stalls == MOST_STALLS || rounds.isAsFineAsCanBe(cells)) {
                return;
            }
        }
    }
}
