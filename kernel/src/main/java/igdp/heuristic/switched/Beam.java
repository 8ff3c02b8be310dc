package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Move;
import igdp.search.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming forward in time on a limited number of paths. Each is simulated exactly, so one that misses
 * nothing is a solution; only the choice of which to go on with is approximate.
 */
final class Beam<A extends Action> {
    /** What a unit of violation counts in a merit, in a dimensionless program: far more than any cost. */
    private static final double PENALTY = 1e6;

    private final Chain chain;
    private final Motion<A> motion;
    private final Context context;
    private final List<Trace<A>> traces = new ArrayList<>();
    private final Labels labels = new Labels();
    private boolean complete = true;

    /**
     * How a search goes.
     *
     * @param width about how many labels it keeps
     * @param greed see {@link Thinning}
     * @param stride how many stages lie between those at which a path may change its choice
     */
    record Reach(int width, double greed, int stride) {}

    /** Where each label of a stage came from. */
    @SuppressWarnings("ArrayRecordComponent") // Traces are never compared.
    private record Trace<A>(int[] parent, Move[] move, int[] action, List<@Nullable List<A>> actions) {}

    /** Searches to the last stage, unless no path gets there or the context closes. */
    Beam(Chain chain, Motion<A> motion, Reach reach, Context context, SplittableRandom random) {
        this.chain = chain;
        this.motion = motion;
        this.context = context;
        search(reach, random);
    }

    private void search(Reach reach, SplittableRandom random) {
        Expansion<A> expansion = new Expansion<>(chain.automaton, motion, context.request.cores());
        Thinning thinning = new Thinning(reach.width, reach.greed, random);
        Labels branches = new Labels();
        labels.reset(1, 0);
        int phase = random.nextInt(reach.stride);
        for (int stage = 0; stage < chain.length() && labels.count > 0; stage++) {
            boolean holding = stage > 1 && stage % reach.stride != phase;
            expansion.run(stage, labels, branches, holding);
            for (int label = 0; label < branches.count; label++) {
                // A path that has failed is NaN here too.
                branches.merit[label] = branches.cost[label] + 0 * branches.missed[label];
            }
            boolean spread = !holding || branches.count > labels.count;
            if (spread) {
                motion.addOutlook(stage, branches);
            }
            for (int label = 0; label < branches.count; label++) {
                branches.merit[label] += PENALTY * branches.missed[label];
            }
            if (stage == chain.length() - 1) {
                int[] all = IntStream.range(0, branches.count)
                        .filter(label -> Double.isFinite(branches.merit[label]))
                        .toArray();
                labels.take(branches, all, all.length);
            } else {
                complete &= branches.count <= reach.width && reach.stride == 1;
                thinning.keepViable(branches, motion.mostCost(stage));
                if (spread) {
                    thinning.thin(branches, reach.stride > 1);
                }
                labels.take(branches, thinning.kept, context.isOpen() ? thinning.count : 0);
            }
            traces.add(new Trace<>(
                    Arrays.copyOf(labels.parent, labels.count),
                    Arrays.copyOf(labels.move, labels.count),
                    Arrays.copyOf(labels.action, labels.count),
                    expansion.actions));
        }
    }

    /** Whether it never had more labels than its width, so that a wider search would find nothing more. */
    boolean isComplete() {
        return complete;
    }

    /** The cheapest of the paths that miss least; null if none has come to the end. */
    @Nullable
    Path<A> best() {
        return IntStream.range(0, labels.count)
                .boxed()
                .min(Comparator.<Integer>comparingDouble(label -> labels.missed[label])
                        .thenComparingDouble(label -> labels.cost[label]))
                .map(this::path)
                .orElse(null);
    }

    private Path<A> path(int last) {
        List<Move> moves = new ArrayList<>();
        List<A> actions = new ArrayList<>();
        for (int stage = traces.size() - 1, label = last; stage >= 0; stage--) {
            Trace<A> trace = traces.get(stage);
            moves.add(trace.move[label]);
            actions.add(Objects.requireNonNull(trace.actions.get(trace.move[label].mode.number))
                    .get(trace.action[label]));
            label = trace.parent[label];
        }
        Collections.reverse(moves);
        Collections.reverse(actions);
        return new Path<>(moves, actions, labels.cost[last], labels.missed[last]);
    }
}
