package igdp.chain;

import igdp.analysis.Index;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's logic as a finite automaton. A state holds the sum so far of each row of logic that reaches past the stage,
 * so minimum times, switch limits and any other logic along the interval are one case. States are made as they are
 * reached, and each stage numbers its own from 0. Any thread may use it.
 */
public final class Automaton {
    private static final double TOLERANCE = Tolerances.FEASIBILITY;

    /** Sums that agree to this fraction are one state. Unlike the tolerance, that is far above mere rounding. */
    private static final double GRAIN = 0x1p-36;

    /** A search with more branches than this at each stage is too slow to be of use. */
    private static final int MOST_MOVES = 256;

    private static final int MOST_TRIALS = 200 * MOST_MOVES;
    private static final int MOST_STATES = 1_000_000;

    private final Program program;
    private final Rows rows;
    private final double[] costs;
    private final Level[] levels;

    /** For each column, its entries in rows of logic; and for each such entry its row, and the range of those after it. */
    private final Index entries;

    private final int[] rowOf;
    private final double[] leastRest;
    private final double[] mostRest;

    /** The sum of each row, which is NaN once it is sure to hold, and then the value of each column. */
    private final double[] work;

    private final Map<Packed, Integer> choices = new HashMap<>();
    private int stateCount;
    private int trials;
    private volatile boolean overrun;

    /** One stage. */
    private static final class Level {
        int[] own = {};
        int[] read = {};
        int[] named = {};

        /** The places in {@link #work} that a state after this stage holds. */
        int[] kept = {};

        final Ints begun = new Ints();
        final Map<Packed, Integer> numbers = new HashMap<>();
        final List<Packed> states = new ArrayList<>();
        final Map<Packed, Mode> modes = new HashMap<>();
        final Map<Packed, double[]> assignments = new HashMap<>();

        /** By the state before this stage. */
        final List<Move @Nullable []> moves = new ArrayList<>();
    }

    Automaton(Program program, Stages stages, Links links, BitSet decisions) {
        this.program = program;
        rows = program.rows;
        costs = program.costs();
        work = new double[rows.count() + program.columnCount()];
        levels = Stream.generate(Level::new).limit(stages.count()).toArray(Level[]::new);
        rowOf = new int[rows.column.length];
        leastRest = new double[rowOf.length];
        mostRest = new double[rowOf.length];
        Ints keys = new Ints();
        Ints filed = new Ints();
        for (int row = 0; row < rows.count(); row++) {
            if (links.isLogic(row)) {
                for (int entry : readLogic(row, stages)) {
                    keys.add(rows.column[entry]);
                    filed.add(entry);
                }
            }
        }
        entries = new Index(program.columnCount(), keys, filed);
        int[] kept = {};
        for (int stage = 0; stage < levels.length; stage++) {
            int now = stage;
            Level level = levels[stage];
            level.own = Arrays.stream(stages.columns(stage))
                    .filter(column -> program.integer[column])
                    .toArray();
            int[] decided = Arrays.stream(level.own).filter(decisions::get).toArray();
            level.named = StageCode.joined(
                    Arrays.stream(decided)
                            .filter(column -> !stages.isFinite(column) && stages.endsStage(column))
                            .toArray(),
                    Arrays.stream(decided).filter(stages::isFinite).toArray());
            level.read = Arrays.stream(StageCode.joined(decided, links.integersReadBy(stage)))
                    .distinct()
                    .sorted()
                    .toArray();
            int[] fresh = StageCode.joined(level.begun.toArray(), placesOf(level.own));
            kept = Arrays.stream(StageCode.joined(kept, fresh))
                    .filter(place ->
                            (place < rows.count() ? stages.ofRow(place) : links.lastUse(place - rows.count())) > now)
                    .sorted()
                    .toArray();
            level.kept = kept;
        }
    }

    /** Notes what can still come after each entry of a row, and gives its entries. */
    private int[] readLogic(int row, Stages stages) {
        int[] inOrder = IntStream.range(rows.start[row], rows.start[row + 1])
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(entry -> stages.ofColumn(rows.column[entry]))
                        .thenComparingInt(entry -> rows.column[entry]))
                .mapToInt(Integer::intValue)
                .toArray();
        double least = 0;
        double most = 0;
        for (int i = inOrder.length - 1; i >= 0; i--) {
            int entry = inOrder[i];
            rowOf[entry] = row;
            leastRest[entry] = least;
            mostRest[entry] = most;
            double atLower = rows.coefficient[entry] * program.lower[rows.column[entry]];
            double atUpper = rows.coefficient[entry] * program.upper[rows.column[entry]];
            least += Math.min(atLower, atUpper);
            most += Math.max(atLower, atUpper);
        }
        if (inOrder.length > 0) {
            levels[stages.ofColumn(rows.column[inOrder[0]])].begun.add(row);
        }
        return inOrder;
    }

    private int[] placesOf(int[] columns) {
        return Arrays.stream(columns).map(column -> rows.count() + column).toArray();
    }

    /** Whether it has met too many moves or states to list. It then gives no new moves, so it proves nothing. */
    public boolean isOverrun() {
        return overrun;
    }

    /** The model's own logicals and integers at the last node of a stage, and then its finite ones. */
    public int[] decisionsOf(int stage) {
        return levels[stage].named.clone();
    }

    /** The moves from a state before a stage. The array must not be written to. */
    public synchronized Move[] moves(int stage, int state) {
        Level level = levels[stage];
        while (level.moves.size() <= state) {
            level.moves.add(null);
        }
        Move[] moves = level.moves.get(state);
        if (moves == null) {
            if (stage > 0) {
                levels[stage - 1].states.get(state).unpack(work, levels[stage - 1].kept);
            }
            for (int i = 0; i < level.begun.size(); i++) {
                work[level.begun.get(i)] = 0;
            }
            List<Move> found = new ArrayList<>();
            trials = 0;
            assign(stage, 0, found);
            moves = overrun ? new Move[0] : found.toArray(new Move[0]);
            level.moves.set(state, moves);
        }
        return moves;
    }

    /** Tries each value of one column after another, for as long as every row can still hold. */
    private void assign(int stage, int place, List<Move> found) {
        Level level = levels[stage];
        if (place == level.own.length) {
            found.add(move(stage));
            return;
        }
        int column = level.own[place];
        int[] own = entries.get(column);
        double[] before = new double[own.length];
        Arrays.setAll(before, i -> work[rowOf[own[i]]]);
        overrun |= !(program.upper[column] - program.lower[column] < MOST_TRIALS);
        for (double value = Math.ceil(program.lower[column] - TOLERANCE) + 0.0;
                !overrun && value <= program.upper[column] + TOLERANCE;
                value++) {
            overrun = ++trials > MOST_TRIALS || found.size() > MOST_MOVES || stateCount > MOST_STATES;
            work[rows.count() + column] = value;
            boolean possible = true;
            for (int i = 0; possible && i < own.length; i++) {
                possible = add(own[i], before[i] + rows.coefficient[own[i]] * value);
            }
            if (possible) {
                assign(stage, place + 1, found);
            }
        }
        for (int i = 0; i < own.length; i++) {
            work[rowOf[own[i]]] = before[i];
        }
    }

    /** Sets a row's sum up to an entry. False if the row can then no longer hold. */
    private boolean add(int entry, double sum) {
        int row = rowOf[entry];
        double least = sum + leastRest[entry];
        double most = sum + mostRest[entry];
        work[row] = least >= rows.lower[row] && most <= rows.upper[row] ? Double.NaN : Math.rint(sum / GRAIN) * GRAIN;
        return !(least > rows.upper[row] + TOLERANCE || most < rows.lower[row] - TOLERANCE);
    }

    private Move move(int stage) {
        Level level = levels[stage];
        int next = level.numbers.computeIfAbsent(new Packed(work, level.kept, 0), state -> {
            stateCount++;
            level.states.add(state);
            return level.states.size() - 1;
        });
        Mode mode = level.modes.computeIfAbsent(
                packed(level.read),
                any -> new Mode(
                        stage,
                        level.modes.size(),
                        choices.computeIfAbsent(packed(level.named), fresh -> choices.size()),
                        level.read,
                        valuesOf(level.read)));
        double[] values = level.assignments.computeIfAbsent(packed(level.own), any -> valuesOf(level.own));
        double cost = 0;
        for (int i = 0; i < values.length; i++) {
            cost += costs[level.own[i]] * values[i];
        }
        return new Move(mode, next, cost, level.own, values);
    }

    private double[] valuesOf(int[] columns) {
        double[] values = new double[columns.length];
        Arrays.setAll(values, i -> work[rows.count() + columns[i]]);
        return values;
    }

    private Packed packed(int[] columns) {
        return new Packed(work, columns, rows.count());
    }
}
