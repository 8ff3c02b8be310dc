package igdp.dsl.input;

import java.util.List;

/** What has been made of a file's cells: the names, the rows of data, their numbers and their dates. */
public record TableData(Cells cells, Header header, NumberColumns numbers, TableTimes times) {
    public static TableData of(Cells cells) {
        Header written = cells.options().where().from(new Header(cells), cells);
        TableTimes times = new TableTimes(cells, written, cells.options().time().columns());
        Header header = written.over(times.rowsThatExist());
        return new TableData(cells, header, new NumberColumns(cells, header, times), times);
    }

    /** The dates in one column, whether or not they are the rows' own. */
    public TableTimes timesIn(Object column) {
        return new TableTimes(cells, header, List.of(column));
    }
}
