package igdp.chain;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What each stage hands on. Its <em>states</em> are the continuous columns that a later stage reads, and the sum so far
 * of each row that reaches further back than one stage, as a budget or a periodic condition does. Rows of logic are left
 * to the {@link Automaton}.
 */
final class Links {
    /** The number that the objective has among the rows. */
    static final int OBJECTIVE = -1;

    /** A row with more entries than this is a budget. So is a row of logic, unless its sum has fewer values than this. */
    private static final int LONG = 200;

    private final Program program;
    private final Stages stages;

    /** For each stage, its parts: a row, and an entry of it or the complement of the number of a term. */
    private final Ints[] parts;

    /** For each stage, the integer columns that its parts and guards read. */
    private final Ints[] integers;

    private final int[] lastUse;
    private final int[] firstPart;
    private final int[][] states;

    private Links(Program program, Stages stages) {
        this.program = program;
        this.stages = stages;
        parts = Stream.generate(Ints::new).limit(stages.count()).toArray(Ints[]::new);
        integers = Stream.generate(Ints::new).limit(stages.count()).toArray(Ints[]::new);
        lastUse = new int[program.columnCount()];
        firstPart = new int[program.rows.count()];
        states = new int[stages.count()][];
        file(OBJECTIVE, -1);
        for (int row = 0; row < firstPart.length; row++) {
            int stage = stages.ofRow(row);
            firstPart[row] = stage;
            if (!isLogic(row)) {
                boolean reaches = Arrays.stream(program.rows.columnsOf(row))
                        .anyMatch(column -> !stages.isFinite(column) && stages.ofColumn(column) < stage - 1);
                file(row, reaches ? -1 : stage);
                if (program.rows.guard[row] != Guard.NONE) {
                    use(Guard.column(program.rows.guard[row]), stage);
                }
            }
        }
    }

    /** The links, or null if some stage would hand on more states than this. */
    static @Nullable Links of(Program program, Stages stages, int mostStates) {
        Links links = new Links(program, stages);
        return links.findStates(mostStates) ? links : null;
    }

    /** Files a row's parts under one stage, or if that is negative each under its own. */
    private void file(int row, int stage) {
        Rows rows = rowsOf(row);
        int place = Math.max(0, row);
        for (int entry = rows.start[place]; entry < rows.start[place + 1]; entry++) {
            if (row != OBJECTIVE || !program.integer[rows.column[entry]]) {
                file(row, entry, new int[] {rows.column[entry]}, stage);
            }
        }
        for (int term = rows.termStart[place]; term < rows.termStart[place + 1]; term++) {
            file(row, ~term, rows.terms[term].columns, stage);
        }
    }

    private void file(int row, int part, int[] columns, int given) {
        int stage = given >= 0 ? given : stages.latest(columns);
        parts[stage].add(row).add(part);
        for (int column : columns) {
            use(column, stage);
        }
        if (row != OBJECTIVE) {
            firstPart[row] = Math.min(firstPart[row], stage);
        }
    }

    private void use(int column, int stage) {
        lastUse[column] = Math.max(lastUse[column], stage);
        if (program.integer[column]) {
            integers[stage].add(column);
        }
    }

    private boolean findStates(int most) {
        for (int stage = 0; stage < states.length; stage++) {
            int now = stage;
            Ints own = parts[stage];
            IntStream columns = Arrays.stream(stages.columns(stage)).filter(this::isUnknown);
            IntStream sums = IntStream.range(0, own.size() / 2)
                    .map(part -> own.get(2 * part))
                    .filter(row -> row != OBJECTIVE && firstPart[row] == now)
                    .map(row -> ~row);
            states[stage] = IntStream.concat(Arrays.stream(statesAfter(stage - 1)), IntStream.concat(columns, sums))
                    .filter(state -> (state >= 0 ? lastUse[state] : stages.ofRow(~state)) > now)
                    .distinct()
                    .sorted()
                    .toArray();
            if (states[stage].length > most) {
                return false;
            }
        }
        return true;
    }

    /** Whether a row is the automaton's. A yearly limit on hours or starts would give that too many states. */
    boolean isLogic(int row) {
        return program.isLogic(row) && !(isBudget(row) && sumCount(row) > LONG / 2.0);
    }

    /** Whether a row sums over much of the horizon. */
    boolean isBudget(int row) {
        Rows rows = program.rows;
        return rows.start[row + 1] - rows.start[row] + rows.termStart[row + 1] - rows.termStart[row] > LONG;
    }

    /** About how many values the sum of a row of logic can have while the row may still hold or fail. */
    private double sumCount(int row) {
        Rows rows = program.rows;
        double least = 0;
        double most = 0;
        double grain = Double.POSITIVE_INFINITY;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            Interval range = new Interval(program.lower[rows.column[entry]], program.upper[rows.column[entry]])
                    .times(rows.coefficient[entry]);
            least += range.lower();
            most += range.upper();
            grain = Math.min(grain, Math.abs(rows.coefficient[entry]));
        }
        return Math.min(rows.upper[row] - least, most - rows.upper[row]) / grain;
    }

    /** Whether a column is continuous and not declared fixed. One that only derived bounds fix still has its equation. */
    boolean isUnknown(int column) {
        return !program.integer[column] && program.lower[column] < program.upper[column];
    }

    Rows rowsOf(int row) {
        return row == OBJECTIVE ? program.objective : program.rows;
    }

    /** A stage's parts, grouped by their rows. */
    Map<Integer, Ints> partsOf(int stage) {
        Map<Integer, Ints> byRow = new HashMap<>();
        for (int i = 0; i < parts[stage].size(); i += 2) {
            byRow.computeIfAbsent(parts[stage].get(i), any -> new Ints()).add(parts[stage].get(i + 1));
        }
        return byRow;
    }

    /** The states after a stage, ascending: each a column, or the complement of a row. */
    int[] statesAfter(int stage) {
        return stage < 0 ? new int[0] : states[stage];
    }

    int[] integersReadBy(int stage) {
        return integers[stage].toArray();
    }

    /** The last stage that reads a column outside the rows of logic. */
    int lastUse(int column) {
        return lastUse[column];
    }
}
