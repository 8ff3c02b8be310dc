package igdp.dsl.input;

import static igdp.dsl.input.DecimalMark.COMMA;
import static igdp.dsl.input.DecimalMark.POINT;

import igdp.ModelException;
import igdp.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads columns as numbers. A column's own cells show its decimal mark, or else those of the other columns do. */
public final class NumberColumns {
    private static final String SETTLE = "Give decimal: '.' or decimal: ',' to readTable.";

    private final Cells cells;
    private final Header header;
    private final Map<Integer, double[]> read = new HashMap<>();
    private final Map<DecimalMark, Boolean> shownAnywhere = new HashMap<>();

    public NumberColumns(Cells cells, Header header) {
        this.cells = cells;
        this.header = header;
    }

    /** The array must not be written to. */
    public synchronized double[] get(int column) {
        return read.computeIfAbsent(column, this::read);
    }

    private double[] read(int column) {
        DecimalMark mark = mark(column);
        List<Row> rows = header.data();
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            Row row = rows.get(i);
            Double stored = row.stored(column);
            values[i] = stored != null ? stored : mark.read(row.text(column));
            if (Double.isNaN(values[i])) {
                throw notANumber(i, column, mark);
            }
        }
        return values;
    }

    private DecimalMark mark(int column) {
        Character given = cells.options().decimal();
        if (given != null) {
            return given == '.' ? POINT : COMMA;
        }
        Optional<DecimalMark> shown = first(column, text -> POINT.isShownBy(text) || COMMA.isShownBy(text))
                .map(row -> POINT.isShownBy(row.text(column)) ? POINT : COMMA);
        return shown.or(() -> first(column, DecimalMark::isAmbiguous).map(row -> settled(row, column)))
                .orElse(POINT);
    }

    /** The mark for a column that has only numbers such as 1.234 or 1,234. */
    private DecimalMark settled(Row row, int column) {
        String text = row.text(column);
        DecimalMark written = text.contains(".") ? POINT : COMMA;
        List<DecimalMark> shown = Arrays.stream(DecimalMark.values())
                .filter(this::isShownAnywhere)
                .toList();
        String doubt = place(row, column) + " is '" + text + "', which may be " + Numbers.format(written.read(text))
                + " or " + Numbers.format(written.other().read(text)) + ".";
        if (shown.size() != 1 && written == COMMA) {
            throw new ModelException(doubt, SETTLE);
        }
        DecimalMark mark = shown.size() == 1 ? shown.get(0) : POINT;
        if (mark != written || (shown.size() != 1 && !cells.commaSeparated())) {
            cells.warn(doubt + " It is read as " + Numbers.format(mark.read(text)) + ". " + SETTLE);
        }
        return mark;
    }

    private boolean isShownAnywhere(DecimalMark mark) {
        return shownAnywhere.computeIfAbsent(
                mark,
                any -> IntStream.range(0, header.names().size())
                        .anyMatch(column -> first(column, mark::isShownBy).isPresent()));
    }

    private Optional<Row> first(int column, Predicate<String> test) {
        return header.data().stream()
                .filter(row -> row.stored(column) == null && test.test(row.text(column)))
                .findFirst();
    }

    private ModelException notANumber(int index, int column, DecimalMark mark) {
        List<Row> rows = header.data();
        Row row = rows.get(index);
        String text = row.text(column);
        String problem = place(row, column) + (text.isEmpty() ? " is empty." : " is '" + Cells.brief(text) + "', ");
        if (DecimalMark.isNumber(text)) {
            return new ModelException(
                    problem + "and the column's decimal mark is '" + mark.symbol + "'.",
                    "Write every number in it with the same mark.");
        }
        String remedy = text.isEmpty()
                ? "Fill it in, or remove the row."
                : "Correct the cell, or read a column of text with text('"
                        + header.names().get(column) + "').";
        if (!row.hasNumber() && index == 0 && rows.size() > 1 && rows.get(1).hasNumber()) {
            remedy += " If the row holds units, give firstRow: " + (row.number() + 1) + " to readTable.";
        } else if (index > 0 && index == rows.size() - 1 && (column == 0 || !row.hasNumber())) {
            remedy += " If the row is a footer, give lastRow: " + (row.number() - 1) + " to readTable.";
        }
        return new ModelException(text.isEmpty() ? problem : problem + "which is not a number.", remedy);
    }

    private String place(Row row, int column) {
        String name = header.names().get(column);
        return "Row " + row.number() + ", column " + (name.isEmpty() ? column : name) + " of " + cells.file();
    }
}
