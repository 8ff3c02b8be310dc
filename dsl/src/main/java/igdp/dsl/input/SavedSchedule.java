package igdp.dsl.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A table that {@code result.save} wrote. Beside its steps it has a row for the state at one end of the timeline. */
final class SavedSchedule {
    private SavedSchedule() {}

    /** The rows without that one. Any other table keeps them all, as does one whose script says where they lie. */
    static List<Row> steps(List<String> names, List<Row> rows, TableOptions options) {
        int from = names.indexOf("from");
        int to = from + 1;
        if (from < 0 || names.indexOf("to") != to) {
            return rows;
        }
        List<Row> whole = rows.stream()
                .filter(row -> row.isFilled(from) && row.isFilled(to))
                .toList();
        if (whole.isEmpty() || whole.size() == rows.size() || !whole.get(0).isStamp(from)) {
            return rows;
        }
        String start = whole.get(0).text(from);
        String end = whole.get(whole.size() - 1).text(to);
        Predicate<Row> initial = row -> options.firstRow() == null
                && !row.isFilled(from)
                && row.text(to).equals(start);
        // A last row with all its values may be a tariff that holds until further notice.
        Predicate<Row> last = row -> options.lastRow() == null
                && !row.isFilled(to)
                && row.text(from).equals(end)
                && IntStream.range(to + 1, names.size()).anyMatch(column -> !row.isFilled(column));
        return rows.stream().filter(initial.or(last).negate()).toList();
    }
}
