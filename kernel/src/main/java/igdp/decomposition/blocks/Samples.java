package igdp.decomposition.blocks;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program as a first stage, its probability constraints, and a {@link Recourse} for each sample. Other rows over the
 * samples are priced. The objective is the first stage's plus the mean of the samples'.
 */
final class Samples {
    /** No event is asked for. */
    static final BitSet OPEN = new BitSet();

    /** A sample without weight counts as this share of an average one. */
    private static final double LIGHTEST = 1e-3;

    /** A limit's least price loses this share of the slack. */
    private static final double FAINT_PRICE = 0.1;

    /** Each limit costs as many solves as the objective does. */
    private static final int MOST_LIMITS = 3;

    final Work work;
    final int count;
    final List<Chance> chances;

    /** The shared columns and their rows. */
    final Program firstStage;

    /** The columns of the first stage that samples use, and their bounds. */
    final int[] links;

    final double[] lower;
    final double[] upper;

    /** Whether the samples' own columns cost anything. */
    final boolean haveCosts;

    private final Places places;
    private final double[] weights;
    private final Block shared;
    private final int[] sharedColumns;
    private final int[] linkOfShared;
    private final double[] costs;
    private final List<Map<BitSet, Recourse>> made = new ArrayList<>();

    /** The multipliers are for all of the program's rows. */
    static Samples of(Work work, double[] weights, List<Chance> chances, double[] multipliers) {
        Places places = work.places;
        int[] priced = priced(places, chances);
        double[] prices = multipliers.clone();
        // At no price a sample would use more of a limit than it needs.
        for (int row : limits(places, chances)) {
            int side = side(places, row);
            prices[row] = side * Math.max(side * prices[row], work.slack(FAINT_PRICE) / reach(places, row));
        }
        return new Samples(work, weights, chances, places.costsWith(prices, priced), places.offsetWith(prices, priced));
    }

    private static int[] priced(Places places, List<Chance> chances) {
        return IntStream.of(places.spanning)
                .filter(row -> chances.stream().noneMatch(chance -> chance.row == row))
                .toArray();
    }

    /** The priced inequalities, but for those that only define a part of the objective; none if they are many. */
    private static int[] limits(Places places, List<Chance> chances) {
        Rows rows = places.program.rows;
        int[] limits = IntStream.of(priced(places, chances))
                .filter(row -> Double.isFinite(rows.lower[row]) != Double.isFinite(rows.upper[row]))
                .filter(row -> IntStream.range(rows.start[row], rows.start[row + 1])
                        .noneMatch(entry -> places.place[rows.column[entry]] == Places.SHARED
                                && side(places, row) * rows.coefficient[entry] * places.costs[rows.column[entry]] < 0))
                .toArray();
        return limits.length > MOST_LIMITS ? new int[0] : limits;
    }

    /** 1 for a row with an upper limit, and -1 for one with a lower. */
    private static int side(Places places, int row) {
        return Double.isFinite(places.program.rows.upper[row]) ? 1 : -1;
    }

    /** About the most room that a row can have. */
    private static double reach(Places places, int row) {
        Program program = places.program;
        return DoubleStream.of(
                        1,
                        Math.abs((side(places, row) > 0 ? program.rows.upper : program.rows.lower)[row]),
                        program.rows.largestTerm(row, program.lower),
                        program.rows.largestTerm(row, program.upper))
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    }

    /** For each {@link Limit}, the same samples with its excess as their objective. */
    List<Samples> usages() {
        Rows rows = places.program.rows;
        List<Samples> usages = new ArrayList<>();
        for (int row : limits(places, chances)) {
            int side = side(places, row);
            double[] used = new double[costs.length];
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                used[rows.column[entry]] = side * rows.coefficient[entry];
            }
            usages.add(new Samples(work, weights, List.of(), used, side > 0 ? -rows.upper[row] : rows.lower[row]));
        }
        return usages;
    }

    private Samples(Work work, double[] weights, List<Chance> chances, double[] costs, double offset) {
        this.work = work;
        this.weights = weights;
        this.chances = chances;
        this.costs = costs;
        places = work.places;
        count = places.count;
        shared = Block.alone(places, new int[0]);
        sharedColumns = places.columnsAt(Places.SHARED);
        Program first = shared.program(column -> costs[column]);
        firstStage = first.withObjective(first.objective, offset);
        links = linked().stream().toArray();
        lower = IntStream.of(links).mapToDouble(link -> first.lower[link]).toArray();
        upper = IntStream.of(links).mapToDouble(link -> first.upper[link]).toArray();
        linkOfShared = new int[sharedColumns.length];
        IntStream.range(0, links.length).forEach(link -> linkOfShared[links[link]] = link);
        haveCosts = IntStream.range(0, costs.length)
                .anyMatch(column -> costs[column] != 0 && places.place[column] != Places.SHARED);
        IntStream.range(0, count).forEach(sample -> made.add(new HashMap<>(4)));
    }

    private BitSet linked() {
        Rows rows = places.program.rows;
        BitSet linked = new BitSet();
        for (int sample = 0; sample < count; sample++) {
            for (int row : places.rowsAt(sample)) {
                for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                    if (places.place[rows.column[entry]] == Places.SHARED) {
                        linked.set(places.rank[rows.column[entry]]);
                    }
                }
            }
        }
        return linked;
    }

    /** Whether some sample has integers of its own beside those that its events decide. */
    boolean haveChoices() {
        BitSet all = new BitSet();
        all.set(0, chances.size());
        return IntStream.range(0, count).anyMatch(sample -> recourse(sample, all).hasChoices);
    }

    /** The set of one probability constraint. */
    static BitSet only(int chance) {
        BitSet events = new BitSet();
        events.set(chance);
        return events;
    }

    /** A sample with its events of these probability constraints true. Threads may ask for different samples at once. */
    Recourse recourse(int sample, BitSet events) {
        return made.get(sample)
                .computeIfAbsent(events, any -> new Recourse(extract(sample, events), links.length, numbers(sample)));
    }

    /** The {@link MeanSample} of some samples, or null. */
    @Nullable
    Program mean(int[] some) {
        return MeanSample.of(
                IntStream.of(some).mapToObj(sample -> extract(sample, OPEN)).toList(),
                IntStream.of(some)
                        .mapToDouble(sample -> Math.max(weights[sample], LIGHTEST / count))
                        .toArray(),
                links.length);
    }

    /** By how much less than some samples do at a solution their mean costs under its design; infinite if there is none. */
    double lossOfMean(int[] some, double[] solution) {
        Program mean = mean(some);
        if (mean == null) {
            return Double.POSITIVE_INFINITY;
        }
        double[] design = design(first(solution));
        double[] low = mean.lower.clone();
        double[] high = mean.upper.clone();
        System.arraycopy(design, 0, low, 0, design.length);
        System.arraycopy(design, 0, high, 0, design.length);
        double cost = IntStream.of(some)
                .flatMap(sample -> IntStream.of(places.columnsAt(sample)))
                .mapToDouble(column -> costs[column] * solution[column])
                .sum();
        return cost * count / some.length - work.relaxation(mean.withBounds(low, high)).bound;
    }

    int columnsPerSample() {
        return Math.max(1, costs.length / count);
    }

    private int[] numbers(int sample) {
        int[] own = places.columnsAt(sample);
        int[] numbers = new int[links.length + own.length];
        Arrays.setAll(numbers, c -> c < links.length ? sharedColumns[links[c]] : own[c - links.length]);
        return numbers;
    }

    private Program extract(int sample, BitSet events) {
        Program whole = places.program;
        int[] numbers = numbers(sample);
        IntUnaryOperator local = column -> places.place[column] == Places.SHARED
                ? linkOfShared[places.rank[column]]
                : links.length + places.rank[column];
        double[] low = new double[numbers.length];
        double[] high = new double[numbers.length];
        boolean[] integer = new boolean[numbers.length];
        RowsBuilder objective = new RowsBuilder();
        for (int column = 0; column < numbers.length; column++) {
            low[column] = whole.lower[numbers[column]];
            high[column] = whole.upper[numbers[column]];
            integer[column] = whole.integer[numbers[column]];
            if (column >= links.length && costs[numbers[column]] != 0) {
                objective.add(column, count * costs[numbers[column]]);
            }
        }
        events.stream().map(chance -> chances.get(chance).events[sample]).forEach(event -> {
            if (event != Guard.NONE) {
                (event > 0 ? low : high)[local.applyAsInt(Guard.column(event))] = Guard.value(event);
            }
        });
        RowsBuilder rows = new RowsBuilder();
        for (int row : places.rowsAt(sample)) {
            rows.add(whole.rows, row, 1, local).endRow(whole.rows.lower[row], whole.rows.upper[row], Guard.NONE);
        }
        Rows cost = objective.endRow(0, 0, Guard.NONE).build();
        return new Program(low, high, integer, rows.build(), cost, 0);
    }

    /** The links' part of a point of the first stage. */
    double[] design(double[] first) {
        return IntStream.of(links).mapToDouble(link -> first[link]).toArray();
    }

    /** The first stage's part of a point of the whole program. */
    double[] first(double[] whole) {
        return shared.own(whole);
    }

    /** The whole program's number for a link. */
    int column(int link) {
        return sharedColumns[links[link]];
    }

    /** A point of the whole program with this first stage. */
    double[] whole(double[] first) {
        double[] whole = new double[costs.length];
        IntStream.range(0, sharedColumns.length).forEach(column -> whole[sharedColumns[column]] = first[column]);
        return whole;
    }

    /** The answer to a task for each of some samples, by their place in that list. */
    List<BlockAnswer> solve(String phase, int[] some, IntFunction<BlockTask> tasks) {
        return some.length == 0 ? List.of() : work.answers(phase, some.length, index -> tasks.apply(some[index]));
    }

    /** Offers a point. First the shared columns that no sample uses, such as a cvar's value, are fitted to the priced rows. */
    void offer(double[] whole) {
        if (places.spanning.length > chances.size()) {
            double[] values = IntStream.of(places.spanning)
                    .mapToDouble(row -> places.program.rows.value(row, whole))
                    .toArray();
            Block block = Block.held(places, new int[] {Places.SHARED}, whole)
                    .sharingOut(whole, number -> values[number], any -> 1);
            Program free = block.program(column -> places.costs[column]);
            double[] low = free.lower.clone();
            double[] high = free.upper.clone();
            for (int link : links) {
                low[link] = whole[sharedColumns[link]];
                high[link] = low[link];
            }
            BlockTask task = new BlockTask(free.withBounds(low, high), BlockTask.Goal.SOLUTION, work.slack(1));
            work.solve("fitting the first stage", 1, any -> new Work.Job(block, task))
                    .get(0)
                    .copyTo(whole);
        }
        work.offer(whole);
    }
}
