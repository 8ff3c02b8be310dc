package igdp.decomposition.blocks;

import igdp.program.Ints;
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

    /** The samples for which some design has had no solution. */
    final BitSet unserved = new BitSet();

    final List<Limit> limits = new ArrayList<>();

    private final Set<List<Object>> impossible = new HashSet<>();

    /** Whether the last proposal failed a sample that it counted on, and whether that taught anything. */
    enum Verdict {
        SERVES,
        REFUTED,
        UNEXPLAINED
    }

    Lessons(Samples samples, CostCuts costs) {
        this.samples = samples;
        ladders = new Ladders(samples);
        this.costs = costs;
    }

    /** A number that grows with all that the master learns from the samples. */
    int count() {
        int onLimits = limits.stream().mapToInt(limit -> limit.usage.count()).sum();
        return ladders.changes + costs.sums.size() + conditions.size() + wholes.size() + onLimits;
    }

    /** What a proposal costs by the highest cuts. At one that has been examined, that is its relaxed cost. */
    double value(Proposal proposal) {
        double total = 0;
        for (int sample = 0; samples.haveCosts && sample < samples.count; sample++) {
            double[] whole = proposal.wholes.get(sample);
            Cut cut = costs.highest(sample, proposal);
            total += whole != null
                    ? samples.recourse(sample, Samples.OPEN).program.objectiveValue(whole)
                    : cut == null ? Double.NEGATIVE_INFINITY : cut.at(proposal);
        }
        return samples.firstStage.objectiveValue(proposal.first) + total / samples.count;
    }

    /** Puts a proposal to the samples that it counts on, unless the ladders already tell that it fails them. */
    Verdict examine(Proposal proposal, boolean withCosts) {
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
            doubtful = addCosts(doubtful, sample -> events[sample], design);
            // A sample that may be given up needs a plane for that too.
            int[] failed = doubtful;
            addCosts(
                    IntStream.range(0, samples.count)
                            .filter(sample -> !events[sample].isEmpty()
                                    && (Arrays.binarySearch(failed, sample) >= 0 || !costs.hasOpenPlane(sample)))
                            .toArray(),
                    any -> Samples.OPEN,
                    design);
        }
        Verdict verdict = explain(doubtful, events, proposal);
        if (withCosts) {
            limits.forEach(limit -> limit.examine(proposal));
        }
        return refineLimits(proposal) ? Verdict.REFUTED : verdict;
    }

    /** Shows the master where a proposal exceeds a limit. False if that is nothing new. */
    boolean refineLimits(Proposal proposal) {
        boolean shown = false;
        for (Limit limit : limits) {
            shown |= limit.refine(proposal);
        }
        return shown;
    }

    /** Adds a plane below the cost of every sample, with no event asked for. */
    void addOpenCosts(double[] design) {
        addCosts(IntStream.range(0, samples.count).toArray(), any -> Samples.OPEN, design);
    }

    /** Adds a plane below the cost of each of these samples, and gives those that have no solution. */
    private int[] addCosts(int[] some, IntFunction<BitSet> events, double[] design) {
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
        costs.add(planes);
        return failed.stream().toArray();
    }

    private Verdict explain(int[] doubtful, BitSet[] events, Proposal proposal) {
        double[] design = proposal.design;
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
                addCondition(refusal, proposal);
            }
        }
        boolean taught = ladders.learn(single, design) || conditions.size() > known;
        return failed.isEmpty() ? Verdict.SERVES : taught ? Verdict.REFUTED : Verdict.UNEXPLAINED;
    }

    /** Finds the nearest design that serves each of these samples, and marks those that it is not. */
    private List<Refusal> ask(int[] some, IntFunction<BitSet> events, double[] design, BitSet failed) {
        List<Refusal> refusals = new ArrayList<>();
        Ints unclear = new Ints();
        for (int sample : some) {
            BitSet own = events.apply(sample);
            if (isIdle(own) && !unserved.get(sample)) {
                continue;
            }
            Recourse recourse = samples.recourse(sample, own);
            int row = recourse.possible ? recourse.worstRowOfLinks(design) : -1;
            if (row >= 0) {
                failed.set(sample);
                refusals.add(Refusal.byRow(sample, own, recourse, row, design));
            } else if (!recourse.possible || !recourse.admits(design)) {
                unclear.add(sample);
            }
        }
        int[] asked = unclear.toArray();
        List<BlockAnswer> answers = samples.solve(
                "testing a design sample by sample",
                asked,
                sample -> new BlockTask(
                        samples.recourse(sample, events.apply(sample)).nearest(design), BlockTask.Goal.RELAXATION, 0));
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
                    refusals.add(Refusal.byNearest(asked[i], own, recourse, point, multipliers));
                }
            }
        }
        return refusals;
    }

    /** Most models serve a sample that is asked for nothing, and the search for a solution will show whether this one does. */
    private boolean isIdle(BitSet events) {
        return events.isEmpty() && !samples.haveCosts && !samples.chances.isEmpty();
    }

    private void addCondition(Refusal refusal, Proposal proposal) {
        double height = refusal.height(refusal.recourse, refusal.direction);
        double drop = refusal.events.isEmpty() ? 0 : height - Cut.least(refusal.direction, costs.lower, costs.upper);
        double[] slope = Arrays.stream(refusal.direction).map(one -> -one).toArray();
        Cut cut = new Cut(refusal.sample, refusal.events, slope, height, Math.max(0, drop));
        if (Double.isFinite(drop) && cut.at(proposal) > Recourse.NEAR) {
            conditions.add(cut);
        }
    }
}
