package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a long horizon window by window. The rows between two windows are priced, so the windows' bounds add up to a
 * bound. Their solutions differ only where they meet, and a small window over each seam joins them.
 *
 * <p>The prices first come from a relaxation around each seam, which takes time in proportion to the horizon. Where that
 * is not enough, or rows span the horizon, they come from the relaxation of the whole. Its point then also says how
 * much of each such row a window may use.
 */
final class WindowRounds {
    private static final int LEAST_MARGIN = 16;
    private static final int MARGINS_PER_WINDOW = 6;

    /** A round that leaves more than this share of the gap is the last. */
    private static final double STALLED = 0.8;

    /** So is one that leaves this gap: the prices say too little of such a model. */
    private static final double HOPELESS = 0.05;

    /** So is a pass of improvements that leaves more than this. */
    private static final double PAYING = 0.9;

    /** Multiples of the golden ratio put each pass's ends far from those of all earlier ones. */
    private static final double GOLDEN = 0.618;

    private final Work work;
    private final Places places;
    private final double[] multipliers;

    /** The nodes on each side of a seam that are solved with it. */
    private int margin;

    /** Where each window begins, and then the end of the last. */
    private int[] edges = {};

    WindowRounds(Work work) {
        this.work = work;
        places = work.places;
        multipliers = new double[work.program.rows.count()];
        margin = Math.max(LEAST_MARGIN, 2 * places.reach);
    }

    void run() {
        if (places.spanning.length == 0 && places.freeShared().length == 0 && divide()) {
            priceSeams();
            Priced windows = priced(BlockTask.Goal.SOLUTION);
            if (!join(sideBySide(windows))) {
                return;
            }
            improve();
            work.tighten(windows.jobs, windows.solved, windows.offset);
            margin *= 2;
        }
        double[] relaxed = work.isOpen() && divide() ? relaxWhole() : null;
        for (double before = Double.POSITIVE_INFINITY; relaxed != null && work.isOpen() && divide(); margin *= 2) {
            if (work.best == null || Double.isFinite(before)) {
                if (!join(held(relaxed))) {
                    return;
                }
            }
            improve();
            tighten();
            if (!(work.gap() < Math.min(STALLED * before, HOPELESS))) {
                return;
            }
            before = work.gap();
        }
    }

    private void tighten() {
        if (work.isOpen()) {
            Priced windows = priced(BlockTask.Goal.RELAXATION);
            work.tighten(windows.jobs, windows.solved, windows.offset);
        }
    }

    /** Searches the best solution anew in short stretches, each pass with other ends, for as long as that pays. */
    private void improve() {
        int length = 2 * margin;
        for (int pass = 0; work.best != null && work.isOpen(); pass++) {
            double before = work.gap();
            double[] point = work.best.clone();
            int stride = length + places.reach;
            List<int[]> stretches = IntStream.iterate(
                            (int) (stride * (GOLDEN * pass % 1)) - length + 1,
                            from -> from < places.count,
                            from -> from + stride)
                    .mapToObj(from -> nodes(from, from + length))
                    .toList();
            solveHeld("improving stretch by stretch", stretches, any -> true, true, point);
            work.offer(point);
            if (pass > 0 && !(work.gap() < PAYING * before)) {
                break;
            }
        }
        work.polish();
    }

    /** Cuts the horizon into windows that suit the margin. False if there would be too few. */
    private boolean divide() {
        int count = places.count / (MARGINS_PER_WINDOW * margin);
        edges = IntStream.rangeClosed(0, count)
                .map(window -> (int) ((long) window * places.count / Math.max(1, count)))
                .toArray();
        return count >= 2;
    }

    private int windows() {
        return edges.length - 1;
    }

    private int[] nodes(int from, int to) {
        return IntStream.range(Math.max(0, from), Math.min(places.count, to)).toArray();
    }

    private double share(int[] nodes) {
        return (double) nodes.length / places.count;
    }

    private boolean crosses(int row, int edge) {
        return places.first[row] < edge && places.last[row] >= edge;
    }

    private void priceSeams() {
        int radius = 2 * margin;
        List<Work.Solved> seams = work.solve("pricing the seams", windows() - 1, seam -> {
            Block block = Block.alone(places, nodes(edges[seam + 1] - radius, edges[seam + 1] + radius));
            return new Work.Job(
                    block, new BlockTask(block.program(column -> places.costs[column]), BlockTask.Goal.RELAXATION, 0));
        });
        for (int seam = 0; seam < seams.size(); seam++) {
            int edge = edges[seam + 1];
            seams.get(seam).copyMultipliers(multipliers, row -> crosses(row, edge));
        }
        work.expect(seams.stream().mapToDouble(seam -> seam.answer().bound).sum()
                * places.count
                / (2.0 * radius * seams.size()));
    }

    /** Prices every row by the whole relaxation, and gives a point of it at which the shared integers are whole; or null. */
    private double @Nullable [] relaxWhole() {
        work.context.budget.begin("solving the relaxation");
        Program whole = work.program;
        BlockAnswer relaxation = work.relaxation(whole);
        if (relaxation.point == null || relaxation.multipliers == null) {
            return null;
        }
        work.prove(relaxation.bound);
        System.arraycopy(relaxation.multipliers, 0, multipliers, 0, multipliers.length);
        double[] point = relaxation.point;
        int[] integers = IntStream.of(places.freeShared())
                .filter(column -> whole.integer[column])
                .toArray();
        if (IntStream.of(integers)
                .allMatch(column -> Math.abs(point[column] - Math.rint(point[column])) < Tolerances.FEASIBILITY)) {
            return point;
        }
        boolean[] integer = new boolean[point.length];
        IntStream.of(integers).forEach(column -> integer[column] = true);
        return work.solution(new Program(whole.lower, whole.upper, integer, whole.rows, whole.objective, whole.offset))
                .point;
    }

    /** The windows under the prices, what became of them, and the constant that their bounds lack. */
    private record Priced(IntFunction<Work.Job> jobs, List<Work.Solved> solved, double offset) {}

    /** Solves each window alone under the prices, and proves their bound. */
    private Priced priced(BlockTask.Goal goal) {
        int[] cut = IntStream.concat(
                        IntStream.of(places.spanning),
                        IntStream.range(1, windows())
                                .flatMap(window -> IntStream.of(nodes(edges[window], edges[window] + places.reach))
                                        .flatMap(node -> IntStream.of(places.rowsAt(node)))
                                        .filter(row -> crosses(row, edges[window]))))
                .toArray();
        double[] costs = places.costsWith(multipliers, cut);
        List<double[]> pulls =
                IntStream.range(0, windows()).mapToObj(this::pull).toList();
        int[] shared = places.columnsAt(Places.SHARED);
        double[] left = new double[shared.length];
        Arrays.setAll(
                left,
                i -> costs[shared[i]]
                        + pulls.stream().mapToDouble(pull -> pull[i]).sum());
        IntFunction<Work.Job> jobs = window -> {
            int[] nodes = nodes(edges[window], edges[window + 1]);
            Block block = Block.alone(places, nodes);
            Program program = block.program(column -> places.place[column] == Places.SHARED
                    ? share(nodes) * left[places.rank[column]] - pulls.get(window)[places.rank[column]]
                    : costs[column]);
            return new Work.Job(block, new BlockTask(program, goal, work.slack(share(nodes))));
        };
        Priced priced = new Priced(
                jobs, work.solve("solving window by window", windows(), jobs), places.offsetWith(multipliers, cut));
        work.prove(priced.solved, priced.offset);
        return priced;
    }

    private double @Nullable [] sideBySide(Priced windows) {
        double[] point = new double[work.program.columnCount()];
        return windows.solved.stream().allMatch(window -> window.copyTo(point)) ? point : null;
    }

    /** What the priced rows of a window would add to the cost of each shared column. Its copy there pays the opposite. */
    private double[] pull(int window) {
        Rows rows = work.program.rows;
        double[] pull = new double[places.columnsAt(Places.SHARED).length];
        for (int node = edges[window]; pull.length > 0 && node < edges[window + 1]; node++) {
            for (int row : places.rowsAt(node)) {
                for (int entry = rows.start[row];
                        places.first[row] >= edges[window] && entry < rows.start[row + 1];
                        entry++) {
                    if (places.place[rows.column[entry]] == Places.SHARED) {
                        pull[places.rank[rows.column[entry]]] += multipliers[row] * rows.coefficient[entry];
                    }
                }
            }
        }
        return pull;
    }

    /** Makes the integers whole within each window but for its margins, while the point stays one of the relaxation. */
    private double @Nullable [] held(double[] relaxed) {
        double[] point = relaxed.clone();
        List<int[]> windows = IntStream.range(0, windows())
                .mapToObj(window -> nodes(window == 0 ? 0 : edges[window] + places.reach, edges[window + 1]))
                .toList();
        IntPredicate withinSeam = node -> {
            int next = Math.abs(Arrays.binarySearch(edges, node) + 1);
            return (next > 1 && node < edges[next - 1] + margin) || (next < windows() && node >= edges[next] - margin);
        };
        return solveHeld("rounding window by window", windows, withinSeam.negate(), false, point)
                        .isEmpty()
                ? point
                : null;
    }

    /**
     * Solves over each seam, and over more where that fails, and offers the whole. False if most seams fail: the states
     * then move too slowly for these windows, as they do on a fine grid over a short horizon.
     */
    private boolean join(double @Nullable [] point) {
        if (point == null || !work.isOpen()) {
            return true;
        }
        List<int[]> open = IntStream.range(1, windows())
                .mapToObj(window -> nodes(edges[window] - margin, edges[window] + margin))
                .toList();
        open = solveHeld("joining the windows", open, any -> true, false, point);
        if (2 * open.size() > windows()) {
            return false;
        }
        for (int wider = margin; !open.isEmpty() && wider <= MARGINS_PER_WINDOW * margin && work.isOpen(); wider *= 2) {
            open = solveHeld("joining the windows", widened(open, wider), any -> true, false, point);
        }
        if (open.isEmpty()) {
            work.offer(point);
        }
        return true;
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
            wider.add(nodes(from, stretch[stretch.length - 1] + 1 + by));
        }
        return wider;
    }

    /** Solves stretches that share no local row, with the rest held, and changes the point. Gives those that failed. */
    private List<int[]> solveHeld(
            String phase, List<int[]> stretches, IntPredicate integerAt, boolean improves, double[] point) {
        double[] costs = places.costsWith(multipliers, places.spanning);
        double[] values = IntStream.of(places.spanning)
                .mapToDouble(row -> work.program.rows.value(row, point))
                .toArray();
        List<Work.Solved> solved = work.solve(phase, stretches.size(), index -> {
            int[] nodes = stretches.get(index);
            Block block = Block.held(places, nodes, point).sharingOut(point, values, 1.0 / stretches.size());
            Program program = block.program(column -> costs[column], integerAt);

            return new Work.Job(
                    block,
                    new BlockTask(
                            program,
                            BlockTask.Goal.SOLUTION,
                            work.slack(share(nodes)),
                            improves ? block.own(point) : null));
        });
        List<int[]> failed = new ArrayList<>();
        for (int index = 0; index < solved.size(); index++) {
            if (!solved.get(index).copyTo(point)) {
                failed.add(stretches.get(index));
            }
        }
        return failed;
    }
}
