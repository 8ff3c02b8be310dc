package igdp.dsl;

import igdp.Internal;
import igdp.dsl.input.Row;
import igdp.dsl.input.TableData;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One row of a {@link Table}. */
public final class TableRow {
    private final TableData table;
    private final Row row;

    TableRow(TableData table, Row row) {
        this.table = table;
        this.row = row;
    }

    /** The cell in the column of this name: a Double if the column is mostly numbers, and otherwise its text. */
    public Object getAt(String column) {
        return table.numbers().cell(row, table.header().position(column));
    }

    /** The same for a column counted from 0. */
    public Object getAt(int column) {
        return table.numbers().cell(row, table.header().position(column));
    }

    /** What Groovy calls for {@code row.price}. */
    @Internal
    public Object get(String column) {
        return getAt(column);
    }

    /** The cell in the column of this name, as text. */
    public String text(String column) {
        return row.text(table.header().position(column));
    }

    /** The same for a column counted from 0. */
    public String text(int column) {
        return row.text(table.header().position(column));
    }

    @Override
    public String toString() {
        List<String> names = table.header().names();
        return IntStream.range(0, names.size())
                .mapToObj(column -> names.get(column) + ": " + row.text(column))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
