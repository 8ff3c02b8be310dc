package igdp.chain;

import igdp.program.Doubles;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.transcription.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Reads one stage in one mode from the program, as a shape and its data. */
final class StageReader {
    /** The stage's own continuous columns, in the order of its values. */
    final int[] columns;

    final StageShape shape;
    final Doubles data = new Doubles();

    private final Chain chain;
    private final Program program;
    private final Mode mode;
    private final int[] states;
    private final Map<Integer, Ints> parts;

    StageReader(Chain chain, Mode mode) {
        this.chain = chain;
        this.mode = mode;
        program = chain.program;
        int stage = mode.stage;
        states = chain.links.statesAfter(stage - 1);
        parts = chain.links.partsOf(stage);
        columns = Arrays.stream(chain.stages.columns(stage))
                .filter(chain.links::isUnknown)
                .toArray();
        int[] rows =
                Arrays.stream(chain.stages.rows(stage)).filter(this::applies).toArray();
        int[] seeds = seeds(rows);
        Program declared = chain.gdp.program();
        List<StageShape.Unknown> unknowns = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            int column = columns[i];
            unknowns.add(new StageShape.Unknown(
                    bounds(program.lower[column], program.upper[column]),
                    Double.isFinite(declared.lower[column]) || Double.isFinite(declared.upper[column]),
                    !chain.decisions.get(column) || chain.stages.isAdvanced(column),
                    seeds[i]));
        }
        List<StageShape.Condition> conditions =
                Arrays.stream(rows).mapToObj(this::condition).toList();
        List<StageShape.Total> outputs = Arrays.stream(chain.links.statesAfter(stage))
                .mapToObj(state -> state < 0
                        ? total(~state)
                        : new StageShape.Total(datum(0), List.of(entry(valueOf(state), 1)), List.of()))
                .toList();
        shape = new StageShape(states.length, unknowns, conditions, total(Links.OBJECTIVE), outputs);
    }

    private boolean applies(int row) {
        int guard = program.rows.guard[row];
        return guard == Guard.NONE
                ? !chain.links.isLogic(row)
                : mode.valueOf(Guard.column(guard)) == Guard.value(guard);
    }

    /** For each column, a state of the same variable that shares a linear equation with it; or -1. */
    private int[] seeds(int[] rows) {
        int[] seeds = new int[columns.length];
        Arrays.fill(seeds, -1);
        Layout layout = chain.gdp.layout();
        for (int row : rows) {
            if (program.rows.isLinear(row)
                    && program.rows.lower[row] == program.rows.upper[row]
                    && Arrays.binarySearch(states, ~row) < 0) {
                int[] used = program.rows.columnsOf(row);
                for (int earlier : used) {
                    int state = Arrays.binarySearch(states, earlier);
                    for (int i = 0; state >= 0 && i < used.length; i++) {
                        int own = Arrays.binarySearch(columns, used[i]);
                        if (own >= 0 && layout.variableOf(used[i]).equals(layout.variableOf(earlier))) {
                            seeds[own] = state;
                        }
                    }
                }
            }
        }
        return seeds;
    }

    private int datum(double value) {
        data.add(value);
        return data.size() - 1;
    }

    private int bounds(double lower, double upper) {
        datum(lower);
        return datum(upper) - 1;
    }

    private StageShape.Condition condition(int row) {
        double lower = program.rows.lower[row];
        double upper = program.rows.upper[row];
        return new StageShape.Condition(
                total(row),
                bounds(lower, upper),
                Double.isFinite(lower),
                Double.isFinite(upper),
                lower == upper,
                chain.isStatedOnce(row));
    }

    private int valueOf(int column) {
        int own = Arrays.binarySearch(columns, column);
        return own >= 0 ? states.length + own : Arrays.binarySearch(states, column);
    }

    private double known(int column) {
        return program.integer[column] ? mode.valueOf(column) : program.lower[column];
    }

    private StageShape.Entry entry(int value, double coefficient) {
        return new StageShape.Entry(value, datum(coefficient), coefficient > 0);
    }

    /** A row's parts in this stage, with the sum of those before it. */
    private StageShape.Total total(int row) {
        Rows rows = chain.links.rowsOf(row);
        List<StageShape.Entry> entries = new ArrayList<>();
        List<StageShape.Curve> curves = new ArrayList<>();
        int sumSoFar = row == Links.OBJECTIVE ? -1 : Arrays.binarySearch(states, ~row);
        if (sumSoFar >= 0) {
            entries.add(entry(sumSoFar, 1));
        }
        double constant = 0;
        for (int part : parts.getOrDefault(row, new Ints()).toArray()) {
            if (part < 0) {
                curves.add(curve(rows.terms[~part]));
            } else if (chain.links.isUnknown(rows.column[part])) {
                entries.add(entry(valueOf(rows.column[part]), rows.coefficient[part]));
            } else {
                constant += rows.coefficient[part] * known(rows.column[part]);
            }
        }
        return new StageShape.Total(datum(constant), entries, curves);
    }

    private StageShape.Curve curve(Term term) {
        List<Integer> operands = new ArrayList<>();
        for (int column : term.columns) {
            operands.add(
                    chain.links.isUnknown(column)
                            ? valueOf(column)
                            : known(column) == 0 ? StageShape.ZERO : -2 - datum(known(column)));
        }
        int scale = datum(term.scale);
        Arrays.stream(term.data).forEach(this::datum);
        return new StageShape.Curve(term.template, operands, scale);
    }

    /** The stage's values at a point of the whole program, with zero for a sum so far. */
    double[] valuesAt(double[] point) {
        return Arrays.stream(StageCode.joined(states, columns))
                .mapToDouble(column -> column < 0 ? 0 : point[column])
                .toArray();
    }
}
