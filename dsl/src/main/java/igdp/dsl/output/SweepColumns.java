package igdp.dsl.output;

import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.SweepTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A sweep as a table to save: a row for each point, with its parameters, its outcome, some values and its notes. */
public final class SweepColumns {
    private final SweepTable sweep;
    private final List<Column> columns = new ArrayList<>();

    private SweepColumns(SweepTable sweep) {
        this.sweep = sweep;
    }

    /** What {@code --csv} writes. */
    public static void writeCsv(SweepTable sweep, Writer target) throws IOException {
        WideCsv.write(table(sweep, List.of()), CsvDialect.USUAL, target);
    }

    /** With no quantities, the values are those of every finite variable and logical. */
    static WideTable table(SweepTable sweep, List<Quantity> quantities) {
        return new SweepColumns(sweep).with(quantities.isEmpty() ? finiteDecisions(sweep) : quantities);
    }

    private static List<? extends Quantity> finiteDecisions(SweepTable sweep) {
        return sweep.stream()
                .limit(1)
                .flatMap(first -> Quantity.decisions(first).stream())
                .filter(decision -> decision.expression().domain().isFinite())
                .toList();
    }

    private WideTable with(List<? extends Quantity> quantities) {
        sweep.swept()
                .forEach(parameter ->
                        addNumbers(parameter.name(), row -> row.point().get(parameter)));
        addTexts("status", row -> row.status().name());
        addNumbers("objective", Result::objective);
        addNumbers("bound", Result::bound);
        addNumbers("gap", Result::gap);
        addNumbers("seconds", row -> row.reformulationSeconds() + row.solverSeconds());
        quantities.forEach(this::add);
        addTexts("notes", row -> row.notes().isEmpty() ? null : ComparisonCsv.oneLine(String.join(" ", row.notes())));
        return new WideTable("sweep", sweep.size(), WideTable.distinctlyHeaded(columns));
    }

    private void add(Quantity quantity) {
        if (quantity instanceof Quantity.Symbolic symbolic) {
            if (!symbolic.expression().domain().isFinite()) {
                throw new ModelException(
                        symbolic.name() + " has a value at each support, and a sweep has one row for each point.",
                        "Give one number, such as an integral or the value at a point, or save one result, as in"
                                + " results[0].save('out.csv').");
            }
            addNumbers(symbolic.name(), row -> row.hasSolution() ? symbolic.values(row)[0] : null);
        } else if (quantity instanceof Quantity.Plain plain) {
            if (!plain.repeated() && plain.data().size() != sweep.size()) {
                throw new ModelException(
                        "The column " + plain.name() + " has a length of "
                                + plain.data().size() + ", and the sweep of " + sweep.size() + ".",
                        "Give a value for each point.");
            }
            columns.add(WideTable.plain(plain, plain.data()));
        }
    }

    private void addNumbers(String heading, Function<Result, @Nullable Double> cell) {
        double[] values = sweep.stream()
                .mapToDouble(row -> Objects.requireNonNullElse(cell.apply(row), Double.NaN))
                .toArray();
        columns.add(new Column(heading, "", new Column.Numbers(row -> values[row])));
    }

    private void addTexts(String heading, Function<Result, @Nullable String> cell) {
        columns.add(new Column(heading, "", new Column.Texts(row -> cell.apply(sweep.get(row)))));
    }
}
