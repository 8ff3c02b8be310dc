package igdp.bound.cells;

import igdp.chain.Chain;
import igdp.chain.Course;
import igdp.chain.StepImage;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Proofs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Sweeps forward and back through a chain. Each round goes on from the cells that the last one has left open. */
final class Rounds {
    /** What is free at the first stage is cut into parts, and each of those needs cells to branch into. */
    private static final int CELLS_PER_DESIGN = 4;

    private final Chain chain;
    private final Context context;
    private final StepImage.Store images = new StepImage.Store();
    private final double[] leastRest;
    private final Proofs.Source source = Proofs.Source.exact("the cells of states");

    /** The cells before each stage, and last those after the final one. */
    private List<Layer> layers = List.of();

    /** What a path must beat to be of use, without the objective's constant. It never rises. */
    private double cutoff = Double.POSITIVE_INFINITY;

    Rounds(Chain chain, Context context) {
        this.chain = chain;
        this.context = context;
        leastRest = chain.leastRest();
    }

    /** One round with about this many cells at each stage. False if it was cut short. */
    boolean run(int cells) {
        cutoff = Math.min(cutoff, context.findings.sufficientBound() - chain.program.offset);
        Candidate best = context.findings.best();
        Grading grading =
                new Grading(new Course(chain, best == null ? context.gdp.typicalPoint() : best.point, null), cells);
        Deque<Layer> known = new ArrayDeque<>(layers);
        known.poll();
        layers = new ArrayList<>(List.of(Layer.start()));
        List<Crossings> crossings = new ArrayList<>();
        for (int stage = 0; stage < chain.length() && context.isOpen(); stage++) {
            Layer before = layers.get(stage);
            Layer after = known.poll();
            double left = cutoff - leastRest[stage];
            crossings.add(new Crossings(
                    chain,
                    images,
                    stage,
                    before,
                    left - before.leastSoFar() - chain.leastCostOfMoves(stage),
                    stage == 0 ? cells / CELLS_PER_DESIGN : 1));
            layers.add(grading.gathered(
                    new Advance(before, crossings.get(stage), after, after == null ? left : cutoff).pieces, stage));
        }
        if (crossings.size() < chain.length() || chain.automaton.isOverrun()) {
            return false;
        }
        Layer last = layers.get(chain.length());
        // The way forward is a proof by itself, and often spares the last way back.
        context.findings.proveBound(source, Math.min(cutoff, last.leastSoFar()) + chain.program.offset);
        Arrays.fill(last.height, 0);
        int stage = chain.length() - 1;
        for (; stage >= 0 && context.isOpen(); stage--) {
            new Backup(layers.get(stage), crossings.get(stage), layers.get(stage + 1))
                    .run(cutoff, stage == 0 ? Double.NEGATIVE_INFINITY : leastRest[stage - 1]);
        }
        if (stage < 0) {
            context.findings.proveBound(source, bound());
        }
        return stage < 0;
    }

    /** What the last round has proven: infinite if there is no solution. */
    double bound() {
        return Math.min(cutoff, layers.get(0).height[0]) + chain.program.offset;
    }

    /** Whether the last round has closed a good part of its cells, so that the next is finer without more of them. */
    boolean hasNarrowed() {
        long open = layers.stream()
                .mapToLong(layer -> Arrays.stream(layer.height, 0, layer.count)
                        .filter(height -> height < Double.POSITIVE_INFINITY)
                        .count())
                .sum();
        return open < 0.8 * layers.stream().mapToLong(layer -> layer.count).sum();
    }

    /** Whether the last round had no use for this many cells at any stage, as when each path has its own. */
    boolean isAsFineAsCanBe(int cells) {
        return layers.stream().allMatch(layer -> layer.count < cells / 64);
    }
}
