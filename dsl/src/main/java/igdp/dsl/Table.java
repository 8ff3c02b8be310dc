package igdp.dsl;

import igdp.Internal;
import igdp.ModelException;
import igdp.dsl.runtime.NearMiss;
import igdp.dsl.runtime.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table read from a CSV or TSV file. Its first row names the columns, unless that row is all numbers. */
public final class Table {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** The cells of one row, and its number as an editor or a spreadsheet shows it. */
    private record Row(long number, List<String> cells) {}

    private final String file;
    private final List<String> columns;
    private final List<Row> rows;

    private Table(String file, List<Row> all) {
        this.file = file;
        List<String> first = all.get(0).cells();
        boolean headed = !first.stream().allMatch(cell -> cell.isEmpty() || isNumber(cell));
        this.columns = headed
                ? first
                : IntStream.range(0, first.size()).mapToObj(String::valueOf).toList();
        this.rows = headed ? all.subList(1, all.size()) : all;
        for (Row row : rows) {
            if (row.cells().stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw new ModelException(
                        "Row " + row.number() + " of " + file + " has "
                                + row.cells().size() + " cells, and the first row has " + columns.size() + ".",
                        "Write decimals with a point, and put text that holds a separator in quotes.");
            }
        }
    }

    /** Reads a file, which messages will call {@code name}. */
    @Internal
    public static Table read(Path path, String name) {
        String text = TextFiles.read(path, name);
        List<Row> rows = new ArrayList<>();
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator(text))
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                if (record.stream().anyMatch(cell -> !cell.isBlank())) {
                    rows.add(new Row(
                            record.getRecordNumber(),
                            record.stream().map(String::strip).toList()));
                }
            }
        } catch (IOException | UncheckedIOException malformed) {
            long row = rows.isEmpty() ? 1 : rows.get(rows.size() - 1).number() + 1;
            throw new ModelException(
                    "Row " + row + " of " + name + " has a misplaced or unclosed quote.",
                    "Put a whole cell in double quotes, and double any quote inside it.");
        }
        if (rows.isEmpty()) {
            throw new ModelException(name + " is empty.", "Give it a row of column names, then the rows of data.");
        }
        return new Table(name, rows);
    }

    private static char separator(String text) {
        String header = text.lines()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("")
                .replaceAll("\"[^\"]*\"", "");
        if (header.contains("\t")) {
            return '\t';
        }
        return Stream.of(',', ';')
                .max(Comparator.comparingLong(
                        separator -> header.chars().filter(c -> c == separator).count()))
                .orElseThrow();
    }

    /** The names of the columns. */
    public List<String> getColumns() {
        return columns;
    }

    /** The number of rows of data. */
    public int size() {
        return rows.size();
    }

    /** The numbers in the column of this name. */
    public List<Double> getAt(String column) {
        return getAt(position(column));
    }

    /** The numbers in a column, counted from 0. */
    public List<Double> getAt(int column) {
        if (column < 0 || column >= columns.size()) {
            throw new ModelException(
                    file + " has no column " + column + ".", "Its columns are 0 to " + (columns.size() - 1) + ".");
        }
        return new ArrayList<>(rows.stream().map(row -> number(row, column)).toList());
    }

    /** The cells of a column as text, for names and keys. */
    public List<String> text(String column) {
        int position = position(column);
        return new ArrayList<>(rows.stream().map(row -> cell(row, position)).toList());
    }

    /** Every row, as numbers. */
    public List<List<Double>> getRows() {
        List<List<Double>> numbers = new ArrayList<>();
        for (Row row : rows) {
            numbers.add(new ArrayList<>(IntStream.range(0, columns.size())
                    .mapToObj(column -> number(row, column))
                    .toList()));
        }
        return numbers;
    }

    private int position(String column) {
        int position = columns.indexOf(column);
        if (position < 0) {
            throw new ModelException(
                    file + " has no column " + column + ".",
                    NearMiss.question(column, columns) + "Its columns are " + String.join(", ", columns) + ".");
        }
        if (position != columns.lastIndexOf(column)) {
            throw new ModelException(
                    file + " has more than one column " + column + ".", "Rename one, or pick it by its number.");
        }
        return position;
    }

    private static String cell(Row row, int column) {
        return column < row.cells().size() ? row.cells().get(column) : "";
    }

    private double number(Row row, int column) {
        String cell = cell(row, column);
        if (isNumber(cell)) {
            return Double.parseDouble(cell);
        }
        throw new ModelException(
                "Row " + row.number() + ", column " + columns.get(column) + " of " + file
                        + (cell.isEmpty() ? " is empty." : " is '" + cell + "', which is not a number."),
                cell.isEmpty()
                        ? "Fill it in, or remove the row."
                        : "Correct the cell, or read a column of text with text('" + columns.get(column) + "').");
    }

    private static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches() && Double.isFinite(Double.parseDouble(cell));
    }

    @Override
    public String toString() {
        return file + " (" + rows.size() + " rows; columns " + String.join(", ", columns) + ")";
    }
}
