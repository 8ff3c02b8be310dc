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
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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

    private static final Pattern DATE_PART = Pattern.compile("(?i)[yd]|mmm");
    private static final Pattern TIME_PART = Pattern.compile("(?i)[hs]");

    /** Times of day that are filled down a column run on past a day, into the dates of 1900. */
    private static final int FIRST_YEAR = 367;

    /** What a cell's format makes of its number. A date is stored as a count of days, and 6:00 as 0.25. */
    private enum Shown {
        NUMBER,
        DATE,
        TIME,
        DATE_AND_TIME
    }

    private final Map<String, Shown> formats = new HashMap<>();

    /** A formula that gives empty text looks like one that was never worked out. The sheet's others tell which it is. */
    private boolean hasResults;

    private boolean lacksResults;

    private Workbook() {}

    static List<Row> rows(Path path, String name, TableOptions options, Consumer<String> warnings) {
        try {
            requireRoom(path, name);
            try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true))) {
                Workbook reader = new Workbook();
                Sheet sheet = reader.sheet(book, name, options.sheet(), warnings);
                List<Row> rows = reader.rowsOf(sheet, name);
                return withoutMargin(reader.hasResults && reader.lacksResults ? reader.rowsOf(sheet, name) : rows);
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

    private Sheet sheet(ReadableWorkbook book, String file, @Nullable String wanted, Consumer<String> warnings)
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

    private boolean isFilled(Sheet sheet) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            return rows.anyMatch(row -> row.stream().anyMatch(cell -> !"".equals(content(cell))));
        }
    }

    private List<Row> rowsOf(Sheet sheet, String name) throws IOException {
        List<Row> rows = new ArrayList<>();
        long count = 0;
        long number = 0;
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            for (Iterator<org.dhatim.fastexcel.reader.Row> each = stream.iterator(); each.hasNext(); ) {
                org.dhatim.fastexcel.reader.Row stored = each.next();
                // The library counts from 0 where a file leaves its rows unnumbered.
                number = Math.max(number + 1, stored.getRowNum());
                Object[] cells = new Object[stored.getCellCount()];
                for (int column = 0; column < cells.length; column++) {
                    cells[column] = content(stored.getCell(column));
                }
                Row row = Row.of(number, Arrays.asList(cells));
                if (row.width() > 0) {
                    count += row.width();
                    if (count > Cells.MOST_CELLS) {
                        Cells.requireRoom("Up to row " + number + ", " + name, count);
                    }
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private Object content(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        hasResults |= value != null && cell.getFormula() != null && !"".equals(value);
        double number = value instanceof BigDecimal stored ? stored.doubleValue() : Double.NaN;
        if (Double.isFinite(number)) {
            Shown shown = shown(cell);
            return shown == Shown.NUMBER ? (Object) number : dateText(cell.asDate(), number, shown);
        }
        if (value instanceof Boolean truth) {
            return truth.toString().toUpperCase(Locale.ROOT);
        }
        String raw = cell.getRawValue();
        String formula = cell.getFormula();
        if (formula != null && (raw == null || (raw.isEmpty() && !hasResults && !formula.contains("\"\"")))) {
            lacksResults = true;
            return "=" + formula;
        }
        return raw == null ? "" : Row.tidy(raw);
    }

    private Shown shown(Cell cell) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return formats.computeIfAbsent(format, Workbook::shownBy);
        }
        // The built-in formats of dates and times, East Asian ones included.
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) {
            return Shown.TIME;
        }
        boolean date = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
        return id == 22 ? Shown.DATE_AND_TIME : date ? Shown.DATE : Shown.NUMBER;
    }

    private static Shown shownBy(String format) {
        String parts = DECORATION.matcher(format).replaceAll("");
        if (TIME_PART.matcher(parts).find()) {
            return DATE_PART.matcher(parts).find() ? Shown.DATE_AND_TIME : Shown.TIME;
        }
        return parts.matches("(?is).*[ymd].*") ? Shown.DATE : Shown.NUMBER;
    }

    /** A format may hide the date or the time of day, which is given all the same if there is one. */
    private static String dateText(LocalDateTime moment, double days, Shown shown) {
        if (days >= 0 && days < (shown == Shown.TIME ? FIRST_YEAR : 1)) {
            return days == 1 ? "24:00" : moment.toLocalTime().toString();
        }
        return shown == Shown.DATE && moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toLocalDate() + " " + moment.toLocalTime();
    }

    /** Drops the empty columns to the left of the table. */
    private static List<Row> withoutMargin(List<Row> rows) {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < rows.size() && least > 0; i++) {
            least = Math.min(least, (int)
                    rows.get(i).cells().stream().takeWhile(""::equals).count());
        }
        int margin = least;
        return margin == 0
                ? rows
                : rows.stream()
                        .map(row -> Row.of(row.number(), row.cells().subList(margin, row.width())))
                        .toList();
    }
}
