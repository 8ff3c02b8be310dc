package igdp.chain;

import igdp.analysis.Index;
import igdp.expression.Graph;
import igdp.model.AlongAxis;
import igdp.model.InfiniteParameter;
import igdp.normalform.Gdp;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.transcription.Family;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The columns and rows of a program in the order of time. A stage is a support, or a collocation element. A row belongs
 * to the latest stage among its columns, so the rows up to any stage read nothing that comes after it.
 *
 * <p>A finite variable belongs to the first stage that uses it. A column that an explicit step computes from the stage
 * before belongs to that one, so that it alone is handed on.
 */
public final class Stages {
    private static final int UNPLACED = -1;

    private final int count;
    private final int[] ofColumn;
    private final int[] ofRow;
    private final int[] nodes;
    private final int stride;
    private final Index columns;
    private final Index rows;

    /** Stages of this many nodes, given each column's node, which is negative for one that has no place in time. */
    private Stages(Program program, int[] nodes, int stride) {
        this.nodes = nodes;
        this.stride = stride;
        int[] guess = Arrays.stream(nodes)
                .map(node -> node < 0 ? UNPLACED : (node + stride - 1) / stride)
                .toArray();
        count = 1 + Math.max(0, Arrays.stream(guess).max().orElse(0));
        ofColumn = guess.clone();
        placeFinite(program, guess);
        advanceExplicit(program, guess);
        ofRow = new int[program.rows.count()];
        Arrays.setAll(ofRow, row -> latest(program.rows, row, ofColumn));
        columns = byStage(ofColumn);
        rows = byStage(ofRow);
    }

    /** The interval that ties most columns to other supports; null if none does. */
    public static @Nullable InfiniteParameter timeOf(Gdp gdp) {
        Map<InfiniteParameter, Integer> ties = new LinkedHashMap<>();
        for (Family family : gdp.normal().formulation().families()) {
            for (AlongAxis along : Graph.find(family.body(), AlongAxis.class)) {
                if (along.operator().keepsParameter()
                        && along.parameter().supports().isInterval()) {
                    ties.merge(along.parameter(), 1, Integer::sum);
                }
            }
        }
        // The modes' own parameter comes first, as time does for a rod whose heater switches.
        return ties.keySet().stream()
                .max(Comparator.<InfiniteParameter, Boolean>comparing(parameter -> hasChoices(gdp, parameter))
                        .thenComparing(ties::get))
                .orElse(null);
    }

    public static Stages along(InfiniteParameter time, Gdp gdp) {
        int stride = Objects.requireNonNull(time.supports().scheme()).nodesPerStep();
        return new Stages(gdp.program(), gdp.columns().nodesAlong(time), stride);
    }

    private static boolean hasChoices(Gdp gdp, InfiniteParameter parameter) {
        return gdp.normal().formulation().blocks().stream()
                .anyMatch(block -> block.variable().isInteger()
                        && block.variable().domain().contains(parameter));
    }

    private void placeFinite(Program program, int[] guess) {
        for (int row = 0; row < program.rows.count(); row++) {
            int[] used = withGuard(program.rows, row);
            int stage = Arrays.stream(used).map(column -> guess[column]).max().orElse(UNPLACED);
            for (int column : used) {
                if (guess[column] == UNPLACED && stage != UNPLACED) {
                    ofColumn[column] = ofColumn[column] == UNPLACED ? stage : Math.min(ofColumn[column], stage);
                }
            }
        }
        Arrays.setAll(ofColumn, column -> Math.max(0, ofColumn[column]));
    }

    private void advanceExplicit(Program program, int[] guess) {
        int[] before = ofColumn.clone();
        for (int row = 0; row < program.rows.count(); row++) {
            if (program.rows.guard[row] == Guard.NONE && program.rows.lower[row] == program.rows.upper[row]) {
                int stage = latest(program.rows, row, before);
                int[] used = program.rows.columnsOf(row);
                int[] own = Arrays.stream(used)
                        .filter(c -> before[c] == stage)
                        .distinct()
                        .toArray();
                if (own.length == 1
                        && guess[own[0]] != UNPLACED
                        && !program.integer[own[0]]
                        && Arrays.stream(used).anyMatch(c -> guess[c] != UNPLACED && before[c] == stage - 1)) {
                    ofColumn[own[0]] = stage - 1;
                }
            }
        }
    }

    private static int latest(Rows rows, int row, int[] stages) {
        int latest = 0;
        for (int column : withGuard(rows, row)) {
            latest = Math.max(latest, stages[column]);
        }
        return latest;
    }

    /** The columns in a row and in its guard. */
    public static int[] withGuard(Rows rows, int row) {
        int[] used = rows.columnsOf(row);
        if (rows.guard[row] != Guard.NONE) {
            used = Arrays.copyOf(used, used.length + 1);
            used[used.length - 1] = Guard.column(rows.guard[row]);
        }
        return used;
    }

    private Index byStage(int[] stages) {
        Ints keys = new Ints();
        Ints filed = new Ints();
        for (int i = 0; i < stages.length; i++) {
            keys.add(stages[i]);
            filed.add(i);
        }
        return new Index(count, keys, filed);
    }

    public int count() {
        return count;
    }

    public int ofColumn(int column) {
        return ofColumn[column];
    }

    public int ofRow(int row) {
        return ofRow[row];
    }

    /** A stage's columns, ascending. */
    public int[] columns(int stage) {
        return columns.get(stage);
    }

    /** A stage's rows, ascending. */
    public int[] rows(int stage) {
        return rows.get(stage);
    }

    /** The latest stage among some columns. */
    public int latest(int[] some) {
        return Arrays.stream(some).map(this::ofColumn).max().orElse(0);
    }

    /** Whether a column's variable does not vary along the interval. */
    public boolean isFinite(int column) {
        return nodes[column] < 0;
    }

    /** Whether a column is its variable's last in its stage. Under collocation there are others before it. */
    public boolean endsStage(int column) {
        return nodes[column] % stride == 0;
    }

    /** Whether a column belongs to the stage before its own support's, whose explicit step computes it. */
    boolean isAdvanced(int column) {
        return !isFinite(column) && ofColumn[column] < (nodes[column] + stride - 1) / stride;
    }
}
