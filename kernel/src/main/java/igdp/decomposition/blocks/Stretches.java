package igdp.decomposition.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Solves stretches of a horizon again, side by side, with the rest of a point held. */
final class Stretches {
    /** A pass of improvements goes on only if one stretch in so many promises this share of the gap. */
    private static final int TRIAL_EVERY = 6;

    private static final double PAYING = 0.05;

    /** The gains lie in a few places, which a trial may miss. So where passes are cheap, this many are made anyway. */
    private static final int SURE_PASSES = 2;

    /** Multiples of the golden ratio put each pass's ends far from those of all earlier ones. */
    private static final double GOLDEN = 0.618;

    private final Work work;
    private final Places places;
    private final double[] multipliers;

    /** What the point is to a stretch. */
    enum Start {
        NONE,
        /** None either, and little time is to be lost if there is no solution. */
        TRIAL,
        RELAXED,
        SOLUTION
    }

    /** Stretches whose spanning rows are priced by whatever these multipliers are at the time. */
    Stretches(Work work, double[] multipliers) {
        this.work = work;
        this.multipliers = multipliers;
        places = work.places;
    }

    /** Solves stretches that share no local row, and changes the point. Gives those that failed. */
    List<int[]> solve(String phase, List<int[]> stretches, IntPredicate integerAt, Start start, double[] point) {
        double[] costs = places.costsWith(multipliers, places.spanning);
        double[] values = places.spanningValues(point);
        double[] shares = shares(stretches);
        List<Work.Solved> solved = work.solve(phase, stretches.size(), index -> {
            int[] nodes = stretches.get(index);
            Block block = Block.held(places, nodes, point)
                    .sharingOut(point, number -> values[number], number -> shares[number]);
            BlockTask task = new BlockTask(
                    block.program(column -> costs[column], integerAt),
                    start == Start.TRIAL ? BlockTask.Goal.QUICK_SOLUTION : BlockTask.Goal.SOLUTION,
                    work.slack((double) nodes.length / places.count),
                    start == Start.SOLUTION ? block.own(point) : null);
            return new Work.Job(block, start == Start.RELAXED ? task.from(block.own(point)) : task);
        });
        List<int[]> failed = new ArrayList<>();
        for (int index = 0; index < solved.size(); index++) {
            if (!solved.get(index).copyTo(point)) {
                failed.add(stretches.get(index));
            }
        }
        return failed;
    }

    /** Each stretch's share of the room in each spanning row that it has a part in. */
    private double[] shares(List<int[]> stretches) {
        int[] users = new int[places.spanning.length];
        for (int[] nodes : users.length == 0 ? List.<int[]>of() : stretches) {
            IntStream.of(nodes)
                    .flatMap(node -> IntStream.of(places.spanningEntriesAt(node)))
                    .map(places::spanningRowOf)
                    .distinct()
                    .forEach(number -> users[number]++);
        }
        return IntStream.of(users)
                .mapToDouble(count -> 1.0 / Math.max(1, count))
                .toArray();
    }

    /** Solves over some seams, and over more nodes where a few fail. Gives the first node that is left open, or -1. */
    int join(int[] seams, int margin, Start start, double[] point) {
        List<int[]> open = IntStream.of(seams)
                .mapToObj(seam -> places.nodes(seam - margin, seam + margin))
                .toList();
        open = solve("joining the windows", open, any -> true, start, point);
        boolean hopeful = 2 * open.size() <= seams.length + (start == Start.TRIAL ? 0 : 1);
        for (int wider = margin; hopeful && !open.isEmpty() && wider <= 2 * margin && work.isOpen(); wider *= 2) {
            open = solve("joining the windows", widened(open, wider), any -> true, start, point);
        }
        return open.isEmpty() ? -1 : open.get(0)[0];
    }

    /** Stretches with more nodes on each side, of which those that then share a row become one. */
    private List<int[]> widened(List<int[]> stretches, int by) {
        List<int[]> wider = new ArrayList<>();
        for (int[] stretch : stretches) {
            int from = stretch[0] - by;
            int[] before = wider.isEmpty() ? null : wider.get(wider.size() - 1);
            if (before != null && before[before.length - 1] + places.reach >= from) {
                from = wider.remove(wider.size() - 1)[0];
            }
            wider.add(places.nodes(from, stretch[stretch.length - 1] + 1 + by));
        }
        return wider;
    }

    /** Searches the best solution anew in stretches of a length, each pass with other ends, for as long as that pays. */
    void improve(int length) {
        for (int pass = 0; work.best != null && work.isOpen(); pass++) {
            double before = work.gap();
            double[] point = work.best.clone();
            int stride = length + places.reach;
            List<int[]> stretches = IntStream.iterate(
                            (int) (stride * (GOLDEN * pass % 1)) - length + 1,
                            from -> from < places.count,
                            from -> from + stride)
                    .mapToObj(from -> places.nodes(from, from + length))
                    .toList();
            Map<Boolean, List<int[]>> onTrial = IntStream.range(0, stretches.size())
                    .boxed()
                    .collect(Collectors.partitioningBy(
                            index -> index % TRIAL_EVERY == 1,
                            Collectors.mapping(stretches::get, Collectors.toList())));
            double objective = work.program.objectiveValue(point);
            solve(
                    "improving stretch by stretch",
                    Objects.requireNonNull(onTrial.get(true)),
                    any -> true,
                    Start.SOLUTION,
                    point);
            boolean pays = (pass < SURE_PASSES && !places.isWide())
                    || TRIAL_EVERY * (objective - work.program.objectiveValue(point))
                            > PAYING * before * Math.abs(objective);
            if (pays) {
                solve(
                        "improving stretch by stretch",
                        Objects.requireNonNull(onTrial.get(false)),
                        any -> true,
                        Start.SOLUTION,
                        point);
            }
            work.offer(point);
            if (!pays) {
                break;
            }
        }
        work.polish();
        work.adopt();
    }
}
