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
    private final boolean priced;
    private final List<Map<BitSet, Recourse>> made = new ArrayList<>();

    /** The multipliers are for all of the program's rows. */
    Samples(Work work, double[] weights, List<Chance> chances, double[] multipliers) {
        this.weights = weights;
        this.work = work;
        this.chances = chances;
        places = work.places;
        count = places.count;
        int[] others = IntStream.of(places.spanning)
                .filter(row -> chances.stream().noneMatch(chance -> chance.row == row))
                .toArray();
        priced = others.length > 0;
        costs = places.costsWith(multipliers, others);
        shared = Block.alone(places, new int[0]);
        sharedColumns = places.columnsAt(Places.SHARED);
        Program first = shared.program(column -> costs[column]);
        firstStage = first.withObjective(first.objective, places.offsetWith(multipliers, others));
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
        if (priced) {
            double[] values = IntStream.of(places.spanning)
                    .mapToDouble(row -> places.program.rows.value(row, whole))
                    .toArray();
            Block block = Block.held(places, new int[] {Places.SHARED}, whole).sharingOut(whole, values, 1);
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
