package igdp.decomposition.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the samples have taught the {@link Master}, and how a proposal is put to their relaxations to learn more. */
final class Lessons {
    private static final int CONDITIONS_PER_ROUND = 40;

    final Samples samples;
    final Ladders ladders;
    final CostCuts costs;

    /** Cuts that every solution keeps at or below zero: for samples that fail with no event or only with several. */
    final List<Cut> conditions = new ArrayList<>();

    /** The samples that are in the master whole, since their integers refuse designs that no cut does. */
    final SortedSet<Integer> wholes = new TreeSet<>();

    private final Set<List<Object>> impossible = new HashSet<>();

    /** Whether the last proposal failed a sample that it counted on, and whether that taught anything. */
    enum Verdict {
        SERVES,
        REFUTED,
        UNEXPLAINED
    }

    Lessons(Samples samples, int[] order) {
        this.samples = samples;
        ladders = new Ladders(samples);
        costs = new CostCuts(samples, order);
    }

    /** Puts a proposal to the samples that it counts on, unless the ladders already tell that it fails them. */
    Verdict examine(Proposal proposal, boolean withCosts, boolean searched) {
        double[] design = proposal.design;
        double[][] shortfalls = ladders.shortfalls(design);
        BitSet[] events = new BitSet[samples.count];
        Arrays.setAll(events, sample -> {
            BitSet served = proposal.served(sample);
            IntStream.range(0, shortfalls.length)
                    .filter(chance -> shortfalls[chance][sample] > 2 * Recourse.NEAR)
                    .forEach(served::clear);
            return served;
        });
        int[] doubtful = IntStream.range(0, samples.count)
                .filter(sample -> !wholes.contains(sample))
                .toArray();
        if (withCosts && samples.haveCosts) {
            doubtful = addCosts(doubtful, sample -> events[sample], design, searched);
            // A sample that may be given up needs a plane for that too.
            int[] failed = doubtful;
            addCosts(
                    IntStream.range(0, samples.count)
                            .filter(sample -> !events[sample].isEmpty()
                                    && (Arrays.binarySearch(failed, sample) >= 0 || !costs.hasOpenPlane(sample)))
                            .toArray(),
                    any -> Samples.OPEN,
                    design,
                    false);
        }
        return explain(doubtful, events, design);
    }

    /** Adds a plane below the cost of each of these samples, and gives those that have no solution. */
    private int[] addCosts(int[] some, IntFunction<BitSet> events, double[] design, boolean searched) {
        List<BlockAnswer> answers = samples.solve(
                "solving sample by sample",
                some,
                sample -> new BlockTask(
                        samples.recourse(sample, events.apply(sample)).within(design, design),
                        BlockTask.Goal.RELAXATION,
                        0));
        @Nullable Cut[] planes = new Cut[samples.count];
        BitSet failed = new BitSet();
        for (int i = 0; i < some.length; i++) {
            Recourse recourse = samples.recourse(some[i], events.apply(some[i]));
            double[] point = answers.get(i).point;
            if (point == null || !recourse.possible) {
                failed.set(some[i]);
            } else {
                recourse.witness = recourse.hasChoices ? recourse.witness : point;
                planes[some[i]] = costs.touching(some[i], events.apply(some[i]), answers.get(i));
            }
        }
        costs.add(planes, searched);
        return failed.stream().toArray();
    }

    private Verdict explain(int[] doubtful, BitSet[] events, double[] design) {
        int known = conditions.size();
        BitSet failed = new BitSet();
        List<Refusal> refusals = ask(doubtful, sample -> events[sample], design, failed);
        List<Refusal> single = new ArrayList<>();
        List<Refusal> others = new ArrayList<>();
        refusals.forEach(refusal -> (refusal.events.cardinality() == 1 ? single : others).add(refusal));
        BitSet explained = new BitSet();
        for (int chance = 0; chance < samples.chances.size(); chance++) {
            BitSet event = Samples.only(chance);
            int[] asked = failed.stream()
                    .filter(sample -> events[sample].cardinality() > 1 && events[sample].intersects(event))
                    .toArray();
            single.addAll(ask(asked, any -> event, design, explained));
        }
        Comparator<Refusal> farthestFirst = Comparator.comparingDouble(refusal -> -refusal.distance);
        single.sort(farthestFirst);
        others.sort(farthestFirst);
        Set<List<Long>> seen = new HashSet<>();
        for (Refusal refusal : others) {
            int owner = refusal.events.isEmpty() ? -1 : refusal.sample;
            if (!explained.get(refusal.sample)
                    && seen.size() < CONDITIONS_PER_ROUND
                    && seen.add(Ladders.key(owner, refusal.direction))) {
                addCondition(refusal, design);
            }
        }
        boolean taught = ladders.learn(single, design) || conditions.size() > known;
        return failed.isEmpty() ? Verdict.SERVES : taught ? Verdict.REFUTED : Verdict.UNEXPLAINED;
    }

    /** Finds the nearest design that serves each of these samples, and marks those that it is not. */
    private List<Refusal> ask(int[] some, IntFunction<BitSet> events, double[] design, BitSet failed) {
        int[] asked = IntStream.of(some)
                .filter(sample -> {
                    Recourse recourse = samples.recourse(sample, events.apply(sample));
                    // Most models serve a sample that is asked for nothing, which the search for a solution will show.
                    boolean idle = events.apply(sample).isEmpty() && !samples.haveCosts && !samples.chances.isEmpty();
                    return !recourse.admits(design) && !(idle && !recourse.hasFailed);
                })
                .toArray();
        List<BlockAnswer> answers = samples.solve(
                "testing a design sample by sample",
                asked,
                sample -> new BlockTask(
                        samples.recourse(sample, events.apply(sample)).nearest(design), BlockTask.Goal.RELAXATION, 0));
        List<Refusal> refusals = new ArrayList<>();
        for (int i = 0; i < asked.length; i++) {
            BitSet own = events.apply(asked[i]);
            Recourse recourse = samples.recourse(asked[i], own);
            double[] point = answers.get(i).point;
            double[] multipliers = answers.get(i).multipliers;
            if (!recourse.possible || answers.get(i).bound == Double.POSITIVE_INFINITY) {
                failed.set(asked[i]);
                if (impossible.add(List.of(asked[i], own))) {
                    conditions.add(new Cut(asked[i], own, new double[design.length], 1, 1));
                }
            } else if (point == null || multipliers == null) {
                failed.set(asked[i]);
            } else {
                if (!recourse.hasChoices) {
                    recourse.witness = Arrays.copyOf(point, point.length - 1);
                }
                if (point[point.length - 1] > Recourse.NEAR) {
                    failed.set(asked[i]);
                    refusals.add(new Refusal(asked[i], own, recourse, point, multipliers));
                }
            }
        }
        return refusals;
    }

    private void addCondition(Refusal refusal, double[] design) {
        double height = refusal.height(refusal.recourse, refusal.direction);
        double drop = refusal.events.isEmpty() ? 0 : height - Cut.least(refusal.direction, costs.lower, costs.upper);
        if (height > Cut.dot(refusal.direction, design) + Recourse.NEAR && Double.isFinite(drop)) {
            double[] slope = Arrays.stream(refusal.direction).map(one -> -one).toArray();
            conditions.add(new Cut(refusal.sample, refusal.events, slope, height, Math.max(0, drop)));
        }
    }
}
