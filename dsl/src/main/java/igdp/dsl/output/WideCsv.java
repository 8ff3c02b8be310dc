package igdp.dsl.output;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;

/** A {@link WideTable} as CSV. */
final class WideCsv {
    /** Without it, Excel reads the file in a Windows code page. */
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    /** Text is handed to the file so many characters at a time. */
    private static final int BATCH = 1 << 16;

    private WideCsv() {}

    static void write(WideTable table, CsvDialect dialect, Writer target) throws IOException {
        List<Column> columns = table.columns().stream()
                .filter(column -> !(column.cells() instanceof Column.Stamps stamps && stamps.universal()))
                .toList();
        if (!columns.stream().allMatch(column -> isAscii(column, table.rows()))) {
            target.write(BYTE_ORDER_MARK);
        }
        StringBuilder text = new StringBuilder();
        dialect.printer(text).printRecord(columns.stream().map(column -> CsvDialect.text(column.heading())));
        Map<SupportDates, List<String>> dates = new HashMap<>();
        Cell[] cells = columns.stream()
                .map(column -> cell(column.cells(), dialect, dates))
                .toArray(Cell[]::new);
        for (int row = 0; row < table.rows(); row++) {
            append(cells, row, dialect.separator(), text);
            if (text.length() > BATCH) {
                target.append(text);
                text.setLength(0);
            }
        }
        target.append(text);
    }

    private static void append(Cell[] cells, int row, char separator, StringBuilder text) throws IOException {
        for (int column = 0; column < cells.length; column++) {
            cells[column].append(row, column == 0 ? text : text.append(separator));
        }
        text.append('\n');
    }

    private interface Cell {
        void append(int row, StringBuilder text) throws IOException;
    }

    /** Numbers and dates hold no separator, so only text can need quotes. */
    private static Cell cell(Column.Cells cells, CsvDialect dialect, Map<SupportDates, List<String>> dates) {
        if (cells instanceof Column.Numbers numbers) {
            return (row, text) -> Decimals.append(numbers.at().applyAsDouble(row), dialect.decimal(), text);
        }
        if (cells instanceof Column.Stamps stamps) {
            List<String> texts = dates.computeIfAbsent(stamps.dates(), SupportDates::readable);
            return (row, text) -> {
                int index = stamps.index().applyAsInt(row);
                text.append(index < 0 ? "" : texts.get(index));
            };
        }
        CSVFormat format = dialect.format();
        return (row, text) -> {
            String given = ((Column.Texts) cells).at().apply(row);
            format.print(given == null ? null : CsvDialect.text(given), text, true);
        };
    }

    private static boolean isAscii(Column column, int rows) {
        return isAscii(column.heading())
                && (!(column.cells() instanceof Column.Texts texts)
                        || IntStream.range(0, rows)
                                .allMatch(row ->
                                        isAscii(Objects.toString(texts.at().apply(row)))));
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(letter -> letter < 0x80);
    }
}
