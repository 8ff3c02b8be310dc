package igdp.analysis;

import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear program whose scenarios share only first-stage columns, which bear all the cost, and one row that says how
 * much weight may lie on scenarios whose event is false.
 */
public final class EventStructure {
    public static final int FIRST_STAGE = -1;

    private static final int SEVERAL = -2;

    /** For each scenario, the guard that is true when its event is, and its weight. */
    public final int[] events;

    public final double[] weights;

    /** The most weight that false events may have. */
    public final double budget;

    /** The first-stage columns that scenarios use, and then the others. */
    public final int[] firstStage;

    /** How many of those the scenarios use. */
    public final int linkCount;

    private final Program program;
    private final Index rowsByScenario;
    private final Index columnsByScenario;

    /** A scenario or the first stage on its own columns, whose numbers in the whole program are {@code columns}. */
    public static final class Block {
        public final Program program;
        public final int[] columns;

        private Block(Program program, int[] columns) {
            this.program = program;
            this.columns = columns;
        }
    }

    private EventStructure(
            Program program, int[] scenarioOf, int[] scenarioOfRow, int[] events, double[] weights, double budget) {
        this.program = program;
        this.events = events;
        this.weights = weights;
        this.budget = budget;
        boolean[] linked = new boolean[program.columnCount()];
        Ints keys = new Ints();
        Ints rows = new Ints();
        for (int row = 0; row < scenarioOfRow.length; row++) {
            if (scenarioOfRow[row] != SEVERAL) {
                keys.add(scenarioOfRow[row] + 1);
                rows.add(row);
            }
            for (int column : scenarioOfRow[row] >= 0 ? columnsAndGuard(program.rows, row) : new int[0]) {
                linked[column] = true;
            }
        }
        rowsByScenario = new Index(events.length + 1, keys, rows);
        Ints owners = new Ints();
        Ints columns = new Ints();
        for (int column = 0; column < scenarioOf.length; column++) {
            owners.add(scenarioOf[column] + 1);
            columns.add(column);
        }
        columnsByScenario = new Index(events.length + 1, owners, columns);
        int[] shared = columnsByScenario.get(0);
        firstStage = IntStream.concat(
                        IntStream.of(shared).filter(c -> linked[c]),
                        IntStream.of(shared).filter(c -> !linked[c]))
                .toArray();
        linkCount = (int) IntStream.of(shared).filter(c -> linked[c]).count();
    }

    /**
     * The structure, or null if the program does not have it.
     *
     * @param scenarioOf each column's scenario, or {@link #FIRST_STAGE}
     */
    public static @Nullable EventStructure of(Program program, int[] scenarioOf, int scenarioCount) {
        if (!program.isLinear() || IntStream.of(program.objective.column).anyMatch(c -> scenarioOf[c] != FIRST_STAGE)) {
            return null;
        }
        Rows rows = program.rows;
        int[] scenarioOfRow = new int[rows.count()];
        Arrays.setAll(scenarioOfRow, row -> {
            int scenario = FIRST_STAGE;
            for (int column : columnsAndGuard(rows, row)) {
                int own = scenarioOf[column];
                scenario = own == FIRST_STAGE || own == scenario ? scenario : scenario == FIRST_STAGE ? own : SEVERAL;
            }
            return scenario;
        });
        int[] coupling = IntStream.range(0, rows.count())
                .filter(row -> scenarioOfRow[row] == SEVERAL)
                .toArray();
        if (coupling.length != 1 || rows.guard[coupling[0]] != Guard.NONE || Double.isFinite(rows.lower[coupling[0]])) {
            return null;
        }
        int[] events = new int[scenarioCount];
        double[] weights = new double[scenarioCount];
        double budget = rows.upper[coupling[0]];
        for (int entry = rows.start[coupling[0]]; entry < rows.start[coupling[0] + 1]; entry++) {
            int column = rows.column[entry];
            int scenario = scenarioOf[column];
            boolean binary = program.integer[column] && program.lower[column] >= 0 && program.upper[column] <= 1;
            if (scenario == FIRST_STAGE || events[scenario] != Guard.NONE || !binary) {
                return null;
            }
            events[scenario] = Guard.of(column, rows.coefficient[entry] < 0);
            weights[scenario] = Math.abs(rows.coefficient[entry]);
            budget -= Math.min(0, rows.coefficient[entry]);
        }
        return IntStream.of(events).anyMatch(event -> event == Guard.NONE)
                ? null
                : new EventStructure(program, scenarioOf, scenarioOfRow, events, weights, budget);
    }

    private static int[] columnsAndGuard(Rows rows, int row) {
        int[] columns = rows.columnsOf(row);
        if (rows.guard[row] == Guard.NONE) {
            return columns;
        }
        int[] all = Arrays.copyOf(columns, columns.length + 1);
        all[columns.length] = Guard.column(rows.guard[row]);
        return all;
    }

    /** The first-stage rows and the objective, on the columns of {@link #firstStage}. */
    public Block firstStage() {
        return block(firstStage, rowsByScenario.get(0), true);
    }

    /** A scenario's rows, guards kept, on the linked first-stage columns and then its own. It has no objective. */
    public Block scenario(int scenario) {
        int[] columns = IntStream.concat(
                        Arrays.stream(firstStage, 0, linkCount), IntStream.of(columnsByScenario.get(scenario + 1)))
                .toArray();
        return block(columns, rowsByScenario.get(scenario + 1), false);
    }

    private Block block(int[] columns, int[] rows, boolean withObjective) {
        Map<Integer, Integer> places = new HashMap<>();
        boolean[] integer = new boolean[columns.length];
        for (int place = 0; place < columns.length; place++) {
            places.put(columns[place], place);
            integer[place] = program.integer[columns[place]];
        }
        IntUnaryOperator local = column -> places.getOrDefault(column, -1);
        RowsBuilder builder = new RowsBuilder();
        for (int row : rows) {
            int guard = program.rows.guard[row];
            builder.add(program.rows, row, 1, local)
                    .endRow(
                            program.rows.lower[row],
                            program.rows.upper[row],
                            guard == Guard.NONE ? guard : Guard.of(local.applyAsInt(Guard.column(guard)), guard > 0));
        }
        RowsBuilder objective =
                withObjective ? new RowsBuilder().add(program.objective, 0, 1, local) : new RowsBuilder();
        return new Block(
                new Program(
                        IntStream.of(columns)
                                .mapToDouble(column -> program.lower[column])
                                .toArray(),
                        IntStream.of(columns)
                                .mapToDouble(column -> program.upper[column])
                                .toArray(),
                        integer,
                        builder.build(),
                        objective.endRow(0, 0, Guard.NONE).build(),
                        withObjective ? program.offset : 0),
                columns);
    }
}
