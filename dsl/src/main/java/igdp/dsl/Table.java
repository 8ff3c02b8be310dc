package igdp.dsl;

import igdp.Internal;
import igdp.dsl.input.Cells;
import igdp.dsl.input.Header;
import igdp.dsl.input.NumberColumns;
import igdp.dsl.input.TableData;
import igdp.dsl.series.DatedTable;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** A table read from a CSV or TSV file or a workbook. Each list that it gives is a copy, which a script may change. */
public final class Table implements Iterable<TableRow> {
    private final TableData data;
    private final DatedTable dated;
    private final Header header;
    private final NumberColumns numbers;

    @Internal
    public Table(Cells cells) {
        data = TableData.of(cells);
        dated = new DatedTable(data);
        header = data.header();
        numbers = data.numbers();
    }

    @Internal
    public DatedTable dated() {
        return dated;
    }

    /** The names of the columns. */
    public List<String> getColumns() {
        return new ArrayList<>(header.names());
    }

    /** The number of rows of data. */
    public int size() {
        return header.data().size();
    }

    /** The numbers in the column of this name. */
    public List<Double> getAt(String column) {
        return numbersIn(header.position(column));
    }

    /** The numbers in a column, counted from 0. */
    public List<Double> getAt(int column) {
        return numbersIn(header.position(column));
    }

    /** What Groovy calls for {@code table.price}. */
    @Internal
    public List<Double> get(String column) {
        return getAt(column);
    }

    /** The cells of a column as text, for names and keys. */
    public List<String> text(String column) {
        return textIn(header.position(column));
    }

    /** The same for a column counted from 0. */
    public List<String> text(int column) {
        return textIn(header.position(column));
    }

    /**
     * The rows' stamps, in the file's order. Each is a ZonedDateTime if the table has a zone, a LocalDateTime if not,
     * and a LocalTime if it has no dates.
     */
    public List<Temporal> getTimes() {
        return data.times().list();
    }

    /** The same for the dates in a column of this name. */
    public List<Temporal> times(String column) {
        return data.timesIn(column).list();
    }

    /** The same for a column counted from 0. */
    public List<Temporal> times(int column) {
        return data.timesIn(column).list();
    }

    /** The rows of data, as records. */
    @Override
    public Iterator<TableRow> iterator() {
        return header.data().stream().map(row -> new TableRow(data, row)).iterator();
    }

    /** Every row, as numbers. A column with neither a name nor a value is left out. */
    public List<List<Double>> getRows() {
        header.warnIfItMayBeData();
        List<double[]> columns = IntStream.range(0, header.names().size())
                .filter(column -> !header.names().get(column).isEmpty()
                        || header.data().stream().anyMatch(row -> row.isFilled(column)))
                .mapToObj(numbers::get)
                .toList();
        List<List<Double>> rows = new ArrayList<>(size());
        for (int row = 0; row < size(); row++) {
            List<Double> values = new ArrayList<>(columns.size());
            for (double[] column : columns) {
                values.add(column[row]);
            }
            rows.add(values);
        }
        return rows;
    }

    private List<Double> numbersIn(int column) {
        return new ArrayList<>(Arrays.stream(numbers.get(column)).boxed().toList());
    }

    private List<String> textIn(int column) {
        return new ArrayList<>(
                header.data().stream().map(row -> row.text(column)).toList());
    }

    @Override
    public String toString() {
        return data.cells().file() + " (" + size() + " rows; columns " + String.join(", ", header.names()) + ")";
    }
}
