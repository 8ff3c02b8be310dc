package igdp.decomposition.blocks;

import igdp.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Planes below each sample's cost (Benders, 1962). With some events true, a plane's height is the least of the cost less
 * the slope times the design. Where one of them is given up, it drops to that least with no event asked for. The master
 * sees their sums over groups of samples.
 */
final class CostCuts {
    /** The groups of a round have about this many slopes together. More groups need fewer rounds, and a larger master. */
    private static final int SLOPES_PER_ROUND = 1000;

    private static final int FEWEST_GROUPS = 8;
    private static final int MOST_GROUPS = 60;

    /** The mean samples in the master have about this many columns together. */
    private static final int MEAN_COLUMNS = Integer.getInteger("mc", 1200);

    final int groups;

    /** The sums that the master is shown. */
    final List<Sum> sums = new ArrayList<>();

    /** The box of designs within which all cuts hold. It only shrinks. */
    final double[] lower;

    final double[] upper;

    final List<Cluster> clusters = new ArrayList<>();

    private final Samples samples;
    private final int[] order;
    private final List<List<Cut>> bySample = new ArrayList<>();

    /** A cut for each sample of a group. */
    record Sum(int group, List<Cut> cuts) {}

    /** Some neighbouring groups, and a program that costs no more than their samples do on average. */
    record Cluster(int firstGroup, int endGroup, Program mean) {}

    /** Neighbours in the order share a group. */
    CostCuts(Samples samples, int[] order) {
        this.order = order;
        this.samples = samples;
        int affordable = SLOPES_PER_ROUND / Math.max(1, samples.links.length);
        groups = samples.haveCosts
                ? Math.min(samples.count, Math.max(FEWEST_GROUPS, Math.min(MOST_GROUPS, affordable)))
                : 0;
        lower = samples.lower.clone();
        upper = samples.upper.clone();
        IntStream.range(0, samples.count).forEach(sample -> bySample.add(new ArrayList<>()));
        // With events left open a sample's cost says little.
        int count = samples.chances.isEmpty()
                ? Math.min(groups, Math.max(1, MEAN_COLUMNS / samples.columnsPerSample()))
                : 0;
        for (int cluster = 0; cluster < count; cluster++) {
            int first = cluster * groups / count;
            int end = (cluster + 1) * groups / count;
            Program mean = samples.mean(members(first, end));
            if (mean != null) {
                clusters.add(new Cluster(first, end, mean));
            }
        }
    }

    /** The samples of some neighbouring groups. */
    int[] members(int firstGroup, int endGroup) {
        return Arrays.copyOfRange(order, firstGroup * samples.count / groups, endGroup * samples.count / groups);
    }

    /** The plane that the relaxation of a sample under some design gives, for where its events are true; or null. */
    @Nullable
    Cut touching(int sample, BitSet events, BlockAnswer answer) {
        if (answer.point == null || answer.multipliers == null) {
            return null;
        }
        Recourse recourse = samples.recourse(sample, events);
        double[] slope = recourse.slope(answer.multipliers);
        double height =
                recourse.certified(recourse.tilted(slope, lower, upper), recourse, answer.point, answer.multipliers);
        return Double.isFinite(height) ? new Cut(sample, events, slope, height, 0) : null;
    }

    /**
     * Adds such planes, one for each sample at most, with their drops.
     *
     * @param searched whether to raise them by searching the samples' own integers
     */
    void add(@Nullable Cut[] planes, boolean searched) {
        double[] served = least(planes, true, searched);
        double[] open = least(planes, false, searched);
        for (int sample = 0; sample < planes.length; sample++) {
            Cut plane = planes[sample];
            if (plane != null) {
                double height =
                        Double.isFinite(served[sample]) ? Math.max(plane.height, served[sample]) : plane.height;
                double drop = plane.events.isEmpty() ? 0 : Math.max(0, height - open[sample]);
                if (Double.isFinite(drop)) {
                    bySample.get(sample)
                            .add(new Cut(sample, drop == 0 ? Samples.OPEN : plane.events, plane.slope, height, drop));
                }
            }
        }
    }

    /** For each plane that needs it, the least of the cost less its slope, with its events true or with none. */
    private double[] least(@Nullable Cut[] planes, boolean served, boolean searched) {
        Cut[] asked = new Cut[planes.length];
        int[] some = IntStream.range(0, planes.length)
                .filter(sample -> {
                    Cut plane = planes[sample];
                    if (plane == null) {
                        return false;
                    }
                    asked[sample] = plane;
                    return served
                            ? searched && samples.recourse(sample, plane.events).hasChoices
                            : !plane.events.isEmpty();
                })
                .toArray();
        List<BlockAnswer> answers = samples.solve("bounding the samples' costs", some, sample -> {
            Program program = samples.recourse(sample, served ? asked[sample].events : Samples.OPEN)
                    .tilted(asked[sample].slope, lower, upper);
            return new BlockTask(
                    program,
                    searched && served ? BlockTask.Goal.OPTIMUM : BlockTask.Goal.RELAXATION,
                    samples.work.slack(0.5));
        });
        double[] least = new double[planes.length];
        Arrays.fill(least, Double.NEGATIVE_INFINITY);
        IntStream.range(0, some.length).forEach(i -> least[some[i]] = answers.get(i).bound);
        return least;
    }

    /** Whether each sample has a plane that holds whatever is given up. */
    boolean hasOpenPlane(int sample) {
        return bySample.get(sample).stream().anyMatch(cut -> cut.events.isEmpty());
    }

    /** The highest of a sample's cuts at a proposal, or null if it has none. */
    @Nullable
    Cut highest(int sample, Proposal proposal) {
        Cut best = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (Cut cut : bySample.get(sample)) {
            double value = cut.at(proposal);
            if (value >= highest) {
                highest = value;
                best = cut;
            }
        }
        return best;
    }

    /**
     * Shows the master the highest cuts at a proposal, for the groups whose cost it underrates by more than is allowed.
     *
     * @return by how much it underrates the objective, as far as the cuts know
     */
    double refine(Proposal proposal, double allowed) {
        double underrated = 0;
        for (int group = 0; group < groups; group++) {
            int[] members = members(group, group + 1);
            Cut[] cuts = new Cut[members.length];
            double total = 0;
            for (int i = 0; i < members.length; i++) {
                Cut cut = highest(members[i], proposal);
                if (cut == null) {
                    total = Double.NEGATIVE_INFINITY;
                    break;
                }
                cuts[i] = cut;
                total += proposal.wholes.containsKey(members[i]) ? 0 : cut.at(proposal);
            }
            double excess = total / members.length - proposal.groupCosts[group];
            Sum sum = new Sum(group, Arrays.asList(cuts));
            if (excess > allowed && !sums.contains(sum)) {
                sums.add(sum);
                underrated += excess * members.length / samples.count;
            }
        }
        return underrated;
    }
}
