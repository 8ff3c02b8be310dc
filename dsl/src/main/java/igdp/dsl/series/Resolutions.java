package igdp.dsl.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The step of each row, in a table whose resolution may change. It is the table's usual step, which is its finest,
 * except where a longer one is kept up.
 */
final class Resolutions {
    /** Fewer equal lengths in a row may be rows that were lost. */
    private static final int SUSTAINED = 6;

    /** The lengths from one index up to another, which have a longer step than the usual one. */
    record Part(int from, int to, Step step) {}

    private final long[] lengths;
    private final Step[] steps;
    private final List<Part> coarse = new ArrayList<>();

    /** The lengths are those of the rows, or the distances between their stamps. */
    Resolutions(long[] lengths, Step usual) {
        this.lengths = lengths;
        steps = new Step[lengths.length];
        Arrays.fill(steps, usual);
        int run = 0;
        int next = 0;
        while (next < lengths.length) {
            run = run > 0 && lengths[next] == lengths[next - 1] ? run + 1 : 1;
            if (run >= SUSTAINED && !usual.spans(lengths[next])) {
                Part part = new Part(reach(next, -1), reach(next, 1) + 1, Step.of(lengths[next], usual.zone()));
                Arrays.fill(steps, part.from, part.to, part.step);
                coarse.add(part);
                next = part.to;
                run = 0;
            } else {
                next++;
            }
        }
    }

    /** The farthest length that equals this one, with only gaps between. Another step that is kept up is no gap. */
    private int reach(int index, int direction) {
        int floor = coarse.isEmpty() ? 0 : coarse.get(coarse.size() - 1).to;
        int farthest = index;
        for (int i = index + direction;
                i >= floor && i < lengths.length && Math.abs(i - farthest) <= SUSTAINED;
                i += direction) {
            if (lengths[i] == lengths[index] || isDayOfClockChange(lengths[i], lengths[index])) {
                farthest = i;
            } else if (lengths[i] < lengths[index]) {
                break;
            }
        }
        return farthest;
    }

    private static boolean isDayOfClockChange(long length, long step) {
        return step % 86_400 == 0 && Math.abs(length - step) == 3600;
    }

    /** The step of a length. Before the first and after the last it is theirs. */
    Step at(int index) {
        return steps[Math.max(0, Math.min(steps.length - 1, index))];
    }

    List<Part> coarse() {
        return coarse;
    }
}
