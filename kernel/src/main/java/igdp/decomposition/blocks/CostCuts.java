package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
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
    private static final int MEAN_COLUMNS = 1200;

    private static final int PROBES = 8;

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

    /** Neighbours in the order share a group. With events left open a sample's cost says little, so there are then no means. */
    CostCuts(Samples samples, int[] order) {
        this(
                samples,
                order,
                Math.max(FEWEST_GROUPS, Math.min(MOST_GROUPS, SLOPES_PER_ROUND / Math.max(1, samples.links.length))),
                samples.chances.isEmpty() ? Math.max(1, MEAN_COLUMNS / samples.columnsPerSample()) : 0);
    }

    /** The same with up to so many groups, and mean samples. */
    CostCuts(Samples samples, int[] order, int mostGroups, int mostMeans) {
        this.order = order;
        this.samples = samples;
        groups = samples.haveCosts ? Math.min(samples.count, mostGroups) : 0;
        lower = samples.lower.clone();
        upper = samples.upper.clone();
        IntStream.range(0, samples.count).forEach(sample -> bySample.add(new ArrayList<>()));
        int count = Math.min(groups, mostMeans);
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

    /** Adds such planes, one for each sample at most, with their drops. */
    void add(@Nullable Cut[] planes) {
        List<Cut> given = Arrays.stream(planes)
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .toList();
        given.stream()
                .filter(plane -> plane.events.isEmpty())
                .forEach(plane -> bySample.get(plane.sample).add(plane));
        List<Cut> conditional =
                given.stream().filter(plane -> !plane.events.isEmpty()).toList();
        double[] open = least(conditional, plane -> Samples.OPEN, BlockTask.Goal.RELAXATION);
        for (int i = 0; i < open.length; i++) {
            Cut plane = conditional.get(i);
            double drop = plane.height - open[i];
            if (drop <= Tolerances.TINY) {
                double height = Math.min(plane.height, open[i]);
                bySample.get(plane.sample).add(new Cut(plane.sample, Samples.OPEN, plane.slope, height, 0));
            } else if (Double.isFinite(drop)) {
                bySample.get(plane.sample).add(new Cut(plane.sample, plane.events, plane.slope, plane.height, drop));
            }
        }
    }

    /** For each plane, a bound on the cost less its slope, with some events true and the design anywhere in the box. */
    private double[] least(List<Cut> planes, Function<Cut, BitSet> events, BlockTask.Goal goal) {
        return samples
                .solve(
                        "bounding the samples' costs",
                        IntStream.range(0, planes.size()).toArray(),
                        i -> {
                            Cut plane = planes.get(i);
                            Program program = samples.recourse(plane.sample, events.apply(plane))
                                    .tilted(plane.slope, lower, upper);
                            return new BlockTask(program, goal, samples.work.slack(0.5));
                        })
                .stream()
                .mapToDouble(answer -> answer.bound)
                .toArray();
    }

    /**
     * Raises the cuts that are highest at a proposal as far as the samples' integers allow. A few go first, and if they gain
     * less on average than is wanted, the answer is false and the rest are spared.
     */
    boolean search(Proposal proposal, double wanted) {
        int stride = Math.max(1, samples.count / PROBES);
        for (boolean probing : new boolean[] {true, false}) {
            List<Cut> planes = IntStream.range(0, samples.count)
                    .filter(i -> (i % stride == 0) == probing)
                    .mapToObj(i -> highest(order[i], proposal))
                    .filter(Objects::nonNull)
                    .map(Objects::requireNonNull)
                    .toList();
            double[] heights = least(planes, plane -> plane.events, BlockTask.Goal.OPTIMUM);
            double gained = 0;
            for (int i = 0; i < heights.length; i++) {
                Cut plane = planes.get(i);
                double gain = heights[i] - plane.height;
                if (gain > 0 && Double.isFinite(gain)) {
                    gained += gain;
                    bySample.get(plane.sample)
                            .add(new Cut(plane.sample, plane.events, plane.slope, heights[i], plane.drop + gain));
                }
            }
            if (probing && !(gained > wanted * heights.length)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Takes bounds on the samples' costs under a proposal, if its design is a corner of the box in integers. A cut may then
     * reach them there, since it is back below itself one step away (Laporte and Louveaux, 1993).
     */
    void raiseAt(Proposal proposal, double[] bounds) {
        double[] design = proposal.design;
        boolean corner = IntStream.range(0, design.length)
                .allMatch(link -> lower[link] == upper[link]
                        || (samples.firstStage.integer[samples.links[link]]
                                && (design[link] == lower[link] || design[link] == upper[link])));
        for (int sample = 0; corner && samples.chances.isEmpty() && sample < samples.count; sample++) {
            Cut plane = highest(sample, proposal);
            double gain = plane == null ? 0 : bounds[sample] - plane.at(proposal);
            if (plane != null && gain > Tolerances.ABSOLUTE_GAP && Double.isFinite(gain)) {
                double[] slope = plane.slope.clone();
                double height = plane.height + gain;
                for (int link = 0; link < design.length; link++) {
                    double inward = design[link] == lower[link] ? gain : -gain;
                    slope[link] -= inward;
                    height += inward * design[link];
                }
                bySample.get(sample).add(new Cut(sample, Samples.OPEN, slope, height, 0));
            }
        }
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
