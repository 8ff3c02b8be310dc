package igdp.dsl.input;

import igdp.ModelException;
import igdp.dsl.files.TextFiles;
import igdp.dsl.vocabulary.NearMiss;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The cells of one sheet of an xlsx workbook. A formula gives the value that was saved with it. */
final class Workbook {
    /** Quoted text, escaped characters, colours and locales: the parts of a number format that show no value. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");

    private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdhs]");

    private Workbook() {}

    static List<Row> rows(Path path, String name, TableOptions options, Consumer<String> warnings) {
        try {
            requireRoom(path, name);
            try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true))) {
                return withoutMargin(rows(sheet(book, name, options.sheet(), warnings), name));
            }
        } catch (ModelException refused) {
            throw refused;
        } catch (IOException | RuntimeException unreadable) {
            throw new ModelException(
                    name + " is a damaged workbook, or another kind of archive.", "Save it again as xlsx or CSV.");
        }
    }

    /** The archive's directory gives its size before anything is unpacked. */
    private static void requireRoom(Path path, String name) throws IOException {
        try (ZipFile archive = new ZipFile(path.toFile())) {
            long size = archive.stream().mapToLong(ZipEntry::getSize).sum();
            if (size > TextFiles.MOST_BYTES) {
                throw TextFiles.tooLarge(name + " unpacks to", size);
            }
        }
    }

    private static Sheet sheet(ReadableWorkbook book, String file, @Nullable String wanted, Consumer<String> warnings)
            throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        if (wanted != null) {
            return sheets.stream()
                    .filter(sheet -> Row.tidy(sheet.getName()).equalsIgnoreCase(Row.tidy(wanted)))
                    .findFirst()
                    .orElseThrow(() -> new ModelException(
                            file + " has no sheet " + wanted + ".",
                            NearMiss.question(wanted, names(sheets)) + "Its sheets are "
                                    + String.join(", ", names(sheets)) + "."));
        }
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE && isFilled(sheet)) {
                filled.add(sheet);
            }
        }
        if (filled.size() > 1) {
            warnings.accept(file + " has the sheets " + String.join(", ", names(filled))
                    + ", and the first is read. Give sheet: '" + filled.get(0).getName()
                    + "' or another to readTable.");
        }
        return filled.isEmpty() ? sheets.get(0) : filled.get(0);
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::getName).toList();
    }

    private static boolean isFilled(Sheet sheet) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            return rows.anyMatch(row -> row.stream().anyMatch(cell -> !"".equals(content(cell))));
        }
    }

    private static List<Row> rows(Sheet sheet, String name) throws IOException {
        List<Row> rows = new ArrayList<>();
        long count = 0;
        long number = 0;
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            for (Iterator<org.dhatim.fastexcel.reader.Row> each = stream.iterator(); each.hasNext(); ) {
                org.dhatim.fastexcel.reader.Row stored = each.next();
                // The library counts from 0 where a file leaves its rows unnumbered.
                number = Math.max(number + 1, stored.getRowNum());
                Row row = Row.of(number, stored.stream().map(Workbook::content).toList());
                if (row.width() > 0) {
                    count += row.width();
                    Cells.requireRoom("Up to row " + number + ", " + name, count);
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private static Object content(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
            return isDate(cell) ? dateText(cell.asDate(), number.doubleValue()) : (Object) number.doubleValue();
        }
        if (value instanceof Boolean truth) {
            return truth.toString().toUpperCase(Locale.ROOT);
        }
        if (cell.getRawValue() != null) {
            return Row.tidy(cell.getRawValue());
        }
        return cell.getFormula() == null ? "" : "=" + cell.getFormula();
    }

    /** A date is stored as a count of days, and 6:00 as 0.25, which nobody who sees the sheet would expect. */
    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        if (format != null) {
            return DATE_PART.matcher(DECORATION.matcher(format).replaceAll("")).find();
        }
        // The built-in formats of dates and times, East Asian ones included.
        return id != null
                && ((id >= 14 && id <= 22)
                        || (id >= 27 && id <= 36)
                        || (id >= 45 && id <= 47)
                        || (id >= 50 && id <= 58));
    }

    private static String dateText(LocalDateTime moment, double days) {
        if (days >= 0 && days < 1) {
            return moment.toLocalTime().toString();
        }
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toLocalDate() + " " + moment.toLocalTime();
    }

    /** Drops the empty columns to the left of the table. */
    private static List<Row> withoutMargin(List<Row> rows) {
        int margin = rows.stream()
                .mapToInt(
                        row -> (int) row.cells().stream().takeWhile(""::equals).count())
                .min()
                .orElse(0);
        return margin == 0
                ? rows
                : rows.stream()
                        .map(row -> Row.of(row.number(), row.cells().subList(margin, row.width())))
                        .toList();
    }
}
