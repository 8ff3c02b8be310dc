package igdp.decomposition.blocks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes a solution from a point of the whole relaxation. Lanes of the horizon are {@link Rolling rolled} side by side, each
 * but for its margins, and then joined. From the first seam that fails the rest is rolled in one go, as it must be where
 * whole integers can meet no given state.
 */
final class Lanes {
    private static final int MARGINS_ON_TRIAL = 6;
    private static final int MARGINS_PER_LANE = 24;

    private final Work work;
    private final Places places;
    private final Stretches stretches;
    private final int margin;
    private final double[] point;

    /** Where each lane begins, and then the end of the last. The first two are short, and are a trial of the rest. */
    private final int[] ends;

    /** The first node that is left open, or -1. */
    private int failed;

    /** The objective that the trial promises for the whole. */
    final double promise;

    /** Rolls the lanes that are on trial. */
    Lanes(Work work, Stretches stretches, int margin, double[] relaxed) {
        this.work = work;
        this.stretches = stretches;
        this.margin = margin;
        places = work.places;
        point = relaxed.clone();
        int trial = MARGINS_ON_TRIAL * margin;
        int rest = places.count - 2 * trial;
        int later = 2 * Math.max(1, rest / (2 * MARGINS_PER_LANE * margin));
        ends = rest < 2 * trial
                ? new int[] {0, places.count / 2, places.count}
                : IntStream.concat(
                                IntStream.of(0, trial),
                                IntStream.rangeClosed(0, later)
                                        .map(lane -> 2 * trial + (int) ((long) lane * rest / later)))
                        .toArray();
        roll(0, 2, Stretches.Start.TRIAL);
        double least = work.program.objectiveValue(relaxed);
        promise = least + (work.program.objectiveValue(point) - least) * places.count / ends[2];
    }

    boolean haveJoined() {
        return failed < 0;
    }

    /** Whether the trial has covered the horizon, so that finishing costs nothing. */
    boolean areDone() {
        return haveJoined() && ends.length == 3;
    }

    /** Rolls the rest, and offers the whole. */
    void finish() {
        if (haveJoined() && !areDone()) {
            roll(2, ends.length - 1, Stretches.Start.NONE);
        }
        if (haveJoined()
                || stretches
                        .solve(
                                "rolling to the end",
                                List.of(places.nodes(failed - margin, places.count)),
                                any -> true,
                                Stretches.Start.RELAXED,
                                point)
                        .isEmpty()) {
            work.offer(point);
        }
    }

    private void roll(int first, int end, Stretches.Start seams) {
        List<int[]> lanes = IntStream.range(first, end)
                .mapToObj(lane -> places.nodes(lane == 0 ? 0 : ends[lane] + places.reach, ends[lane + 1]))
                .toList();
        List<int[]> open = stretches.solve(
                "rolling along the horizon", lanes, this::isBeyondSeams, Stretches.Start.RELAXED, point);
        failed = open.isEmpty()
                ? stretches.join(Arrays.copyOfRange(ends, Math.max(1, first), end), margin, seams, point)
                : ends[first];
    }

    private boolean isBeyondSeams(int node) {
        int next = Math.abs(Arrays.binarySearch(ends, node) + 1);
        return (next == 1 || node >= ends[next - 1] + margin)
                && (next == ends.length - 1 || node < ends[next] - margin);
    }
}
