package igdp.dsl.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** A {@link WideTable} as CSV. */
final class WideCsv {
    /** Without it, Excel reads the file in a Windows code page. */
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private WideCsv() {}

    static void write(WideTable table, CsvDialect dialect, Writer target) throws IOException {
        Map<SupportDates, List<String>> stamps = new HashMap<>();
        List<String> headings = new ArrayList<>();
        List<IntFunction<@Nullable String>> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            if (column.cells() instanceof Column.Numbers numbers) {
                columns.add(row -> number(numbers.at().applyAsDouble(row), dialect));
            } else if (column.cells() instanceof Column.Texts texts) {
                columns.add(row -> text(texts.at().apply(row)));
            } else if (column.cells() instanceof Column.Stamps dated) {
                List<String> texts = stamps.computeIfAbsent(dated.dates(), SupportDates::readable);
                columns.add(row -> {
                    int index = dated.index().applyAsInt(row);
                    return index < 0 ? null : texts.get(index);
                });
            } else {
                continue;
            }
            headings.add(CsvDialect.text(column.heading()));
        }
        if (!table.columns().stream().allMatch(column -> isAscii(column, table.rows()))) {
            target.write(BYTE_ORDER_MARK);
        }
        // A writer takes a lock for each piece, and a row has many.
        StringBuilder line = new StringBuilder();
        CSVPrinter printer = dialect.printer(line);
        printer.printRecord(headings);
        target.append(line);
        for (int row = 0; row < table.rows(); row++) {
            line.setLength(0);
            for (IntFunction<@Nullable String> column : columns) {
                printer.print(column.apply(row));
            }
            printer.println();
            target.append(line);
        }
    }

    private static @Nullable String number(double value, CsvDialect dialect) {
        if (!Double.isFinite(value)) {
            return null;
        }
        return value == (int) value ? Integer.toString((int) value) : dialect.number(value);
    }

    private static @Nullable String text(@Nullable String text) {
        return text == null ? null : CsvDialect.text(text);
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
