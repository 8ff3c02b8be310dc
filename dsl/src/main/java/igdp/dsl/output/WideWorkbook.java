package igdp.dsl.output;

import igdp.ModelException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.Deflater;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** {@link WideTable}s as the sheets of an xlsx workbook. Text is stored as text, so no cell is ever a formula. */
final class WideWorkbook {
    /** Rows are written and let go so many at a time. */
    private static final int BATCH = 2000;

    private static final int LONGEST_NAME = 26;
    private static final int LEAST_WIDTH = 12;
    private static final int GREATEST_WIDTH = 60;

    /** The first of March 1900. Spreadsheets disagree on the days before it, and Excel has none before that year. */
    private static final int EARLIEST = 61;

    private WideWorkbook() {}

    static void write(List<WideTable> tables, OutputStream target) throws IOException {
        tables.forEach(WideWorkbook::requireRoom);
        Workbook workbook = new Workbook(target, "igdp", null);
        workbook.setCompressionLevel(Deflater.BEST_SPEED);
        Set<String> taken = new HashSet<>();
        for (WideTable table : tables) {
            write(table, workbook.newWorksheet(sheetName(table.name(), taken)));
        }
        workbook.finish();
    }

    private static void requireRoom(WideTable table) {
        if (table.rows() >= Worksheet.MAX_ROWS || table.columns().size() > Worksheet.MAX_COLS) {
            throw new ModelException(
                    "The table has " + table.rows() + " rows and "
                            + table.columns().size()
                            + " columns, and a sheet holds " + (Worksheet.MAX_ROWS - 1) + " and " + Worksheet.MAX_COLS
                            + ".",
                    "Save it as .csv, or save fewer expressions.");
        }
    }

    /** Excel refuses some characters, long names, and names that differ only in case. */
    private static String sheetName(String wanted, Set<String> taken) {
        String plain = wanted.replaceAll("[^\\p{L}\\p{N}, ]|[^\\x00-\\uFFFF]", "_");
        plain = plain.isBlank() ? "values" : plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
        String name = plain;
        for (int count = 2; !taken.add(name.toLowerCase(Locale.ROOT)); count++) {
            name = plain + "#" + count;
        }
        return name;
    }

    private static void write(WideTable table, Worksheet sheet) throws IOException {
        List<Column> columns = table.columns();
        String[] formats = columns.stream().map(WideWorkbook::format).toArray(String[]::new);
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            // The remark is in the cell's format, so that people see it and programs find the bare name.
            String remark = column.remark().isEmpty() ? "" : " (" + column.remark() + ")";
            sheet.value(0, c, column.heading());
            sheet.style(0, c)
                    .bold()
                    .horizontalAlignment(column.cells() instanceof Column.Texts ? "left" : "right")
                    .format(remark.isEmpty() ? "@" : "@\"" + remark + "\"")
                    .set();
            int letters = Math.max(column.heading().length() + remark.length(), formats[c].length());
            sheet.width(c, Math.min(GREATEST_WIDTH, Math.max(LEAST_WIDTH, letters + 2)));
        }
        sheet.freezePane(0, 1);
        for (int first = 0; first < table.rows(); first += BATCH) {
            int end = Math.min(table.rows(), first + BATCH);
            for (int row = first; row < end; row++) {
                for (int c = 0; c < columns.size(); c++) {
                    fill(sheet, row, c, columns.get(c).cells());
                }
            }
            for (int c = 0; c < columns.size(); c++) {
                if (!formats[c].isEmpty()) {
                    sheet.range(first + 1, c, end, c).style().format(formats[c]).set();
                }
            }
            sheet.flush();
        }
        sheet.finish();
    }

    private static String format(Column column) {
        if (column.cells() instanceof Column.Stamps stamps) {
            return format(stamps.dates());
        }
        return column.cells() instanceof Column.Texts ? "@" : "";
    }

    private static String format(SupportDates dates) {
        if (dates.serial(0, false) < EARLIEST) {
            throw new ModelException("A workbook cannot hold dates before March 1900.", "Save the table as .csv.");
        }
        return "yyyy-mm-dd hh:mm" + (dates.haveSeconds ? ":ss" : "") + (dates.haveFractions ? ".000" : "");
    }

    private static void fill(Worksheet sheet, int row, int column, Column.Cells cells) {
        if (cells instanceof Column.Numbers numbers) {
            double value = numbers.at().applyAsDouble(row);
            if (value == (int) value) {
                sheet.value(row + 1, column, (int) value);
            } else if (Double.isFinite(value)) {
                sheet.value(row + 1, column, value);
            }
        } else if (cells instanceof Column.Texts texts) {
            sheet.value(row + 1, column, texts.at().apply(row));
        } else if (cells instanceof Column.Stamps stamps) {
            int index = stamps.index().applyAsInt(row);
            if (index >= 0) {
                sheet.value(row + 1, column, stamps.dates().serial(index, stamps.universal()));
            }
        }
    }
}
