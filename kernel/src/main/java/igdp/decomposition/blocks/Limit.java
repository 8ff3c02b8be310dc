package igdp.decomposition.blocks;

import igdp.program.Tolerances;
import java.util.Arrays;

/**
 * A row that limits a mean over the samples, as on a cvar. The least that each sample can add to it under a design is
 * bounded by cuts, as its cost is. That is exact unless a sample can trade one against the other, which is left to the
 * row's price.
 */
final class Limit {
    /** The share of the gap by which the row may be misjudged, beside the size of its terms. */
    private static final double LOSS = 0.1;

    private static final int GROUPS = 20;

    /** Its objective is the row's excess. */
    final Lessons usage;

    /** The room that a design should leave in the row to meet it for all that the cuts miss. */
    double margin;

    Limit(Samples usage, int[] order) {
        this.usage = new Lessons(usage, new CostCuts(usage, order, GROUPS, 0));
    }

    void examine(Proposal proposal) {
        usage.addOpenCosts(proposal.design);
        double size = Math.max(
                Math.abs(usage.samples.firstStage.offset),
                usage.samples.firstStage.objective.largestTerm(0, proposal.first));
        margin = Tolerances.FEASIBILITY + LOSS * usage.samples.work.context.request.gap() * size;
    }

    /** Shows the master the cuts by which a proposal exceeds the limit. False if there are no new ones. */
    boolean refine(Proposal proposal) {
        double[] unknown = new double[usage.costs.groups];
        Arrays.fill(unknown, Double.NEGATIVE_INFINITY);
        Proposal bare = new Proposal(proposal.first, proposal.design, proposal.givenUp, 0, unknown);
        return usage.value(bare) > (proposal.isPlanned ? 0 : margin) && usage.costs.refine(bare, 0) > 0;
    }
}
