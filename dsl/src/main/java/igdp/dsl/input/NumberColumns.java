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
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads columns as numbers. A column's own cells show its decimal mark, or else those of the other columns do. */
public final class NumberColumns {
    private static final String SETTLE = "Give decimal: '.' or decimal: ',' to readTable.";
    private static final Pattern NO_VALUE = Pattern.compile("(?i)\\P{Alnum}*|#.*|n[./]?[aev]\\.?|nan|null|none");
    private static final List<Double> USUAL_MARKS = List.of(-999.0, -9999.0, -99999.0);

    private final Cells cells;
    private final Header header;
    private final TableTimes times;
    private final Map<Integer, DecimalMark> marks = new HashMap<>();
    private final Map<Integer, Boolean> numeric = new HashMap<>();
    private final Map<Integer, double[]> read = new HashMap<>();
    private final Map<DecimalMark, Boolean> shownAnywhere = new HashMap<>();

    NumberColumns(Cells cells, Header header, TableTimes times) {
        this.times = times;
        this.cells = cells;
        this.header = header;
    }

    /** The array must not be written to. */
    public synchronized double[] get(int column) {
        return read.computeIfAbsent(column, any -> read(column, header.data(), false));
    }

    /** A column's numbers in some of the rows, with NaN for each gap: a cell with no digit, or a workbook's error. */
    public synchronized double[] withGaps(int column, List<Row> rows) {
        double[] values = read(column, rows, true);
        if (!rows.isEmpty() && Arrays.stream(values).allMatch(Double::isNaN)) {
            throw new ModelException(
                    "The column " + header.names().get(column) + " of " + cells.file() + " has no numbers.",
                    "Its columns are " + String.join(", ", header.names()) + ".");
        }
        for (int i = 0; i < values.length && cells.options().noValue() == null; i++) {
            if (values[i] <= -999 && USUAL_MARKS.contains(values[i])) {
                cells.warn(header.place(rows.get(i), column) + " is " + Numbers.format(values[i])
                        + ", which often marks a gap, and is read as a number. Give noValue: "
                        + Numbers.format(values[i]) + " to readTable if it is a gap, or else noValue: [].");
                break;
            }
        }
        return values;
    }

    /** One cell: a number if its column is mostly numbers, and text otherwise. */
    public synchronized Object cell(Row row, int column) {
        return numeric.computeIfAbsent(column, this::isMostlyNumbers)
                ? (Object) read(column, List.of(row), false)[0]
                : row.text(column);
    }

    private boolean isMostlyNumbers(int column) {
        int numbers = 0;
        int words = 0;
        for (Row row : header.data()) {
            if (row.isNumber(column)) {
                numbers++;
            } else if (!NO_VALUE.matcher(row.text(column)).matches()) {
                words++;
            }
        }
        return numbers > words;
    }

    private double[] read(int column, List<Row> rows, boolean withGaps) {
        DecimalMark mark = marks.computeIfAbsent(column, this::mark);
        List<Double> noValue = cells.options().noValue();
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            Row row = rows.get(i);
            Double stored = row.stored(column);
            values[i] = stored != null ? stored : mark.read(row.text(column));
            if (Double.isNaN(values[i]) && !(withGaps && isGap(row.text(column)))) {
                throw notANumber(row, column, mark);
            }
            if (noValue != null && noValue.contains(values[i] + 0.0)) {
                if (!withGaps) {
                    throw new ModelException(
                            header.place(row, column) + " is '" + row.text(column) + "', which marks a gap.",
                            gapRemedy(row, column));
                }
                values[i] = Double.NaN;
            }
        }
        return values;
    }

    private static boolean isGap(String text) {
        return text.startsWith("#") || (!text.startsWith("=") && text.chars().noneMatch(Character::isDigit));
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
        String doubt =
                header.place(row, column) + " is '" + text + "', which may be " + Numbers.format(written.read(text))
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

    private ModelException notANumber(Row row, int column, DecimalMark mark) {
        String text = row.text(column);
        String place = header.place(row, column);
        String quoted = place + " is '" + Cells.brief(text) + "', ";
        if (DecimalMark.isNumber(text)) {
            return new ModelException(
                    quoted + "and the column's decimal mark is '" + mark.symbol + "'.",
                    "Write every number in it with the same mark.");
        }
        if (text.startsWith("=")) {
            return new ModelException(
                    place + " is the formula " + Cells.brief(text) + ", saved without its value.",
                    "Open the file in a spreadsheet program and save it again, which works out the formulas.");
        }
        return new ModelException(
                text.isEmpty() ? place + " is empty." : quoted + "which is not a number.", remedy(row, column));
    }

    private String key(int column) {
        String name = header.names().get(column);
        return name.isEmpty() ? String.valueOf(column) : "'" + name + "'";
    }

    private String gapRemedy(Row row, int column) {
        if (!times.exist()) {
            return "Fill it in, or remove the row.";
        }
        return "Fill it in, or let igdp do so, as in series(timeline(table), table, " + key(column)
                + ", missing: 'interpolate')."
                + (times.mayBeSkipped(row)
                        ? " If the clocks skipped that hour, give their zone to readTable, as in zone: 'Europe/Berlin'."
                        : "");
    }

    private String remedy(Row row, int column) {
        String key = key(column);
        String advice = header.adviceOn(row);
        if (row.isStamp(column)) {
            return "Read a column of dates with times(" + key + "), or make steps of the rows with timeline(table).";
        }
        if (advice.isEmpty() && isGap(row.text(column)) && isMostlyNumbers(column) && times.exist()) {
            return gapRemedy(row, column);
        }
        return (row.isFilled(column)
                        ? "Correct the cell, or read a column of text with text(" + key + ")."
                        : "Fill it in, or remove the row.")
                + advice;
    }
}
