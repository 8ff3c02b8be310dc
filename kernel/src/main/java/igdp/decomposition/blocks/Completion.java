package igdp.decomposition.blocks;

import igdp.program.Guard;
import igdp.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Completes a first stage to a solution, by solving each sample with its integers. */
final class Completion {
    /** The choices that have lately served samples at no cost often serve the next. So many are kept. */
    private static final int PATTERNS = 6;

    private static final int FIRST_WAVE = 2;

    /** What each sample costs at least under the last proposal, as far as its search has shown. */
    final double[] bounds;

    private final Samples samples;
    private final List<double[]> patterns = new ArrayList<>();

    Completion(Samples samples) {
        this.samples = samples;
        bounds = new double[samples.count];
    }

    /**
     * Whom to give up: first those that a proposal gives up most, and then those that its design falls most short of.
     *
     * @param shortfalls for each probability constraint and sample
     */
    double[][] plan(Proposal proposal, double[][] shortfalls) {
        double[][] plan = new double[shortfalls.length][samples.count];
        for (int chance = 0; chance < plan.length; chance++) {
            double[] shares = proposal.givenUp[chance];
            double[] lacks = shortfalls[chance];
            Chance row = samples.chances.get(chance);
            double left = row.budget;
            for (int sample : IntStream.range(0, samples.count)
                    .filter(sample -> shares[sample] > Recourse.NEAR || lacks[sample] > Double.NEGATIVE_INFINITY)
                    .boxed()
                    .sorted(Comparator.comparingDouble((Integer sample) -> -Math.rint(100 * shares[sample]))
                            .thenComparingDouble(sample -> -lacks[sample]))
                    .toList()) {
                if (row.weights[sample] <= left) {
                    left -= row.weights[sample];
                    plan[chance][sample] = 1;
                }
            }
        }
        return plan;
    }

    /** Offers the solution with a proposal's first stage if there is one, and otherwise gives the samples that it fails. */
    int[] offer(Proposal proposal) {
        Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
        double[] whole = samples.whole(proposal.first);
        proposal.wholes.forEach(
                (sample, point) -> samples.recourse(sample, Samples.OPEN).copyTo(whole, point));
        int[] rest = IntStream.range(0, samples.count)
                .filter(sample -> !proposal.wholes.containsKey(sample))
                .toArray();
        // Where nothing costs, the samples that are given up are the slowest to solve, and wait until the others hold.
        boolean waits = !samples.haveCosts && !samples.chances.isEmpty();
        int[] idle = IntStream.of(rest)
                .filter(sample -> waits && proposal.served(sample).isEmpty())
                .toArray();
        int[] failed = serve(
                IntStream.of(rest).filter(s -> Arrays.binarySearch(idle, s) < 0).toArray(),
                proposal::served,
                proposal.design,
                whole);
        if (failed.length > 0 && !mayGiveUp(failed, proposal)) {
            return failed;
        }
        int[] unserved = serve(
                IntStream.concat(IntStream.of(idle), IntStream.of(failed)).toArray(),
                any -> Samples.OPEN,
                proposal.design,
                whole);
        if (unserved.length == 0) {
            samples.offer(whole.clone());
            if (samples.haveCosts) {
                improve(
                        rest,
                        sample -> samples.recourse(
                                sample,
                                Arrays.binarySearch(failed, sample) < 0 ? proposal.served(sample) : Samples.OPEN),
                        proposal,
                        whole);
            }
        }
        return unserved;
    }

    /** Searches further in the samples that are farthest from their bounds, while that may beat the best solution clearly. */
    private void improve(int[] some, IntFunction<Recourse> recourse, Proposal proposal, double[] whole) {
        Work work = samples.work;
        BitSet searched = new BitSet();
        for (int round = 0; ; round++) {
            BlockTask.Goal goal = round == 0 ? BlockTask.Goal.SOLUTION : BlockTask.Goal.OPTIMUM;
            double[] gaps = new double[samples.count];
            double objective = samples.firstStage.objectiveValue(proposal.first);
            for (int sample : some) {
                Recourse own = recourse.apply(sample);
                double cost = own.program.objectiveValue(own.own(whole));
                gaps[sample] = own.hasChoices ? cost - bounds[sample] : 0;
                objective += cost / samples.count;
            }
            double gap = Arrays.stream(gaps).sum() / samples.count;
            if (!work.isOpen() || gap <= work.slack(2) || objective - gap >= work.context.findings.sufficientBound()) {
                return;
            }
            searched.stream().forEach(sample -> gaps[sample] = 0);
            double wide = Math.max(work.slack(1), Arrays.stream(gaps).sum() / samples.count / 2);
            int[] asked =
                    IntStream.of(some).filter(sample -> gaps[sample] > wide).toArray();
            if (asked.length == 0) {
                return;
            }
            List<BlockAnswer> answers = samples.solve("improving sample by sample", asked, sample -> {
                Recourse own = recourse.apply(sample);
                return new BlockTask(own.within(proposal.design, proposal.design), goal, work.slack(1), own.own(whole));
            });
            for (int i = 0; i < asked.length; i++) {
                double[] point = answers.get(i).point;
                searched.set(asked[i], round > 0);
                bounds[asked[i]] = Math.max(bounds[asked[i]], answers.get(i).bound);
                if (point != null) {
                    recourse.apply(asked[i]).copyTo(whole, point);
                }
            }
            samples.offer(whole.clone());
        }
    }

    private boolean mayGiveUp(int[] failed, Proposal proposal) {
        return !samples.chances.isEmpty()
                && IntStream.range(0, samples.chances.size()).allMatch(chance -> {
                    Chance row = samples.chances.get(chance);
                    return IntStream.range(0, samples.count)
                                    .filter(sample -> row.events[sample] != Guard.NONE
                                            && (proposal.givenUp[chance][sample] > 0.5
                                                    || Arrays.binarySearch(failed, sample) >= 0))
                                    .mapToDouble(sample -> row.weights[sample])
                                    .sum()
                            <= row.budget;
                });
    }

    /** Writes a solution of each of these samples into a point, and gives those that have none. */
    private int[] serve(int[] some, IntFunction<BitSet> events, double[] design, double[] whole) {
        IntFunction<Recourse> recourse = sample -> samples.recourse(sample, events.apply(sample));
        BitSet served = new BitSet();
        IntStream.of(some)
                .filter(sample -> samples.haveCosts
                        ? recourse.apply(sample).isSolvedAt(design) && !recourse.apply(sample).hasChoices
                        : recourse.apply(sample).admits(design))
                .forEach(served::set);
        int[] left = IntStream.of(some)
                .filter(sample -> !served.get(sample) && recourse.apply(sample).possible)
                .toArray();
        for (int done = 0, wave = samples.haveCosts ? left.length : FIRST_WAVE; done < left.length; wave *= 2) {
            int[] open = Arrays.copyOfRange(left, done, Math.min(left.length, done + wave));
            done += open.length;
            open = follow(open, recourse, design, served);
            List<BlockAnswer> answers = samples.solve("solving sample by sample", open, sample -> {
                Program program = recourse.apply(sample).within(design, design);
                return new BlockTask(program, BlockTask.Goal.SOLUTION, samples.work.slack(1));
            });
            for (int i = 0; i < open.length; i++) {
                double[] point = answers.get(i).point;
                bounds[open[i]] = answers.get(i).bound;
                if (keep(open[i], recourse, point, served) && point != null && !samples.haveCosts) {
                    patterns.add(0, point);
                    patterns.subList(Math.min(PATTERNS, patterns.size()), patterns.size())
                            .clear();
                }
            }
        }
        for (int sample : some) {
            Recourse own = recourse.apply(sample);
            if (served.get(sample) && own.witness != null) {
                own.copyTo(whole, own.witness);
            }
        }
        return IntStream.of(some).filter(sample -> !served.get(sample)).sorted().toArray();
    }

    /** Tries each pattern on these samples, and gives those that none serves. The one that serves most moves to the front. */
    private int[] follow(int[] some, IntFunction<Recourse> recourse, double[] design, BitSet served) {
        int[] open = some;
        for (double[] pattern : List.copyOf(patterns)) {
            int[] asked = IntStream.of(open)
                    .filter(sample -> recourse.apply(sample).hasChoices
                            && recourse.apply(sample).program.columnCount() == pattern.length)
                    .toArray();
            List<BlockAnswer> answers = samples.solve(
                    "solving sample by sample",
                    asked,
                    sample -> new BlockTask(
                            recourse.apply(sample).following(design, pattern), BlockTask.Goal.RELAXATION, 0));
            IntStream.range(0, asked.length).forEach(i -> keep(asked[i], recourse, answers.get(i).point, served));
            int before = open.length;
            open = IntStream.of(open).filter(sample -> !served.get(sample)).toArray();
            if (2 * open.length < before && patterns.remove(pattern)) {
                patterns.add(0, pattern);
            }
        }
        return open;
    }

    private static boolean keep(int sample, IntFunction<Recourse> recourse, double @Nullable [] point, BitSet served) {
        if (point != null) {
            recourse.apply(sample).witness = point;
            served.set(sample);
        }
        return point != null;
    }
}
