package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.program.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A horizon cut into windows. The rows between them are priced, so that whatever the prices their bounds add up to a bound. */
final class Windows {
    private static final int MARGINS_PER_WINDOW = 6;

    /** Where each window begins, and then the end of the last. */
    final int[] edges;

    final int count;

    private final Work work;
    private final Places places;
    private final double[] multipliers;
    private final int margin;

    /** The windows under some prices, and the constant that their bounds lack. */
    record Priced(IntFunction<Work.Job> jobs, double offset) {}

    /** Windows that suit a margin, under whatever these multipliers are at the time. */
    Windows(Work work, double[] multipliers, int margin) {
        this.work = work;
        this.multipliers = multipliers;
        this.margin = margin;

        places = work.places;
        count = Math.max(1, places.count / (MARGINS_PER_WINDOW * margin));
        edges = IntStream.rangeClosed(0, count)
                .map(window -> (int) ((long) window * places.count / count))
                .toArray();
    }

    private boolean crosses(int row, int edge) {
        return places.first[row] < edge && places.last[row] >= edge;
    }

    private int windowOf(int node) {
        return Math.abs(Arrays.binarySearch(edges, node) + 1) - 1;
    }

    private boolean isWithinOne(int row) {
        return windowOf(places.first[row]) == windowOf(places.last[row]);
    }

    /** Prices the seams at the beginnings of some windows, each by a relaxation around it. */
    void priceSeams(int first, int end) {
        int radius = 2 * margin;
        List<Work.Solved> seams = work.solve("pricing the seams", Math.max(0, end - first), seam -> {
            Block block = Block.alone(places, places.nodes(edges[first + seam] - radius, edges[first + seam] + radius));
            return new Work.Job(
                    block, new BlockTask(block.program(column -> places.costs[column]), BlockTask.Goal.RELAXATION, 0));
        });
        for (int seam = 0; seam < seams.size(); seam++) {
            int edge = edges[first + seam];
            seams.get(seam).copyMultipliers(multipliers, row -> crosses(row, edge));
        }
        work.expect(seams.stream().mapToDouble(seam -> seam.answer().bound).sum()
                * places.count
                / (2.0 * radius * seams.size()));
    }

    /** Proves the bound of the windows, and raises it as far as the best solution needs. */
    void bound() {
        Priced priced = priced(BlockTask.Goal.RELAXATION);
        List<Work.Solved> solved = work.solve("solving window by window", count, priced.jobs);
        work.prove(solved, priced.offset);
        work.tighten(priced.jobs, solved, priced.offset);
    }

    Priced priced(BlockTask.Goal goal) {
        int[] cut = IntStream.concat(
                        IntStream.of(places.spanning).filter(row -> !isWithinOne(row)),
                        IntStream.range(1, count)
                                .flatMap(window -> IntStream.of(
                                                places.nodes(edges[window], edges[window] + places.reach))
                                        .flatMap(node -> IntStream.of(places.rowsAt(node)))
                                        .filter(row -> crosses(row, edges[window]))))
                .toArray();
        double[] costs = places.costsWith(multipliers, cut);
        List<double[]> pulls = IntStream.range(0, count).mapToObj(this::pull).toList();
        int[] shared = places.columnsAt(Places.SHARED);
        double[] left = new double[shared.length];
        Arrays.setAll(
                left,
                i -> costs[shared[i]]
                        + pulls.stream().mapToDouble(pull -> pull[i]).sum());
        IntFunction<Work.Job> jobs = window -> {
            int[] nodes = places.nodes(edges[window], edges[window + 1]);
            double share = (double) nodes.length / places.count;
            Block block = Block.alone(places, nodes).keeping(spanningWithin(window));
            Program program = block.program(column -> places.place[column] == Places.SHARED
                    ? share * left[places.rank[column]] - pulls.get(window)[places.rank[column]]
                    : costs[column]);
            return new Work.Job(block, new BlockTask(program, goal, work.slack(share)));
        };
        return new Priced(jobs, places.offsetWith(multipliers, cut));
    }

    private IntStream spanningWithin(int window) {
        return IntStream.of(places.spanning)
                .filter(row -> places.first[row] >= edges[window] && places.last[row] < edges[window + 1]);
    }

    /** What the rows of a window would add to the cost of each shared column, were they priced. Its copy there pays the opposite. */
    private double[] pull(int window) {
        Rows rows = work.program.rows;
        double[] pull = new double[places.columnsAt(Places.SHARED).length];
        IntStream local = IntStream.range(edges[window], pull.length == 0 ? 0 : edges[window + 1])
                .flatMap(node -> IntStream.of(places.rowsAt(node)))
                .filter(row -> places.first[row] >= edges[window]);
        IntStream.concat(local, spanningWithin(window)).forEach(row -> {
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                if (places.place[rows.column[entry]] == Places.SHARED) {
                    pull[places.rank[rows.column[entry]]] += multipliers[row] * rows.coefficient[entry];
                }
            }
        });
        return pull;
    }
}
