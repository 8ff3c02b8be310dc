package igdp.dsl.input;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the row of column names. It passes over what cannot be part of the table, such as a title, and never over a
 * row that could: taking too early a row ends in an error, while taking too late a one would lose data unseen.
 */
final class HeaderSearch {
    private static final int SAMPLE_ROWS = 1000;

    private final List<Row> rows;

    /** A row of the commonest width, from well inside the table. */
    private final Row typical;

    private HeaderSearch(List<Row> all) {
        rows = all.subList(0, Math.min(all.size(), SAMPLE_ROWS));
        List<Row> plain = rows.stream().filter(row -> !row.startsWithHash()).toList();
        List<Row> body = plain.isEmpty() ? rows : plain;
        Map<Integer, List<Row>> byWidth =
                body.subList(body.size() / 2, body.size()).stream().collect(Collectors.groupingBy(Row::width));
        List<Row> commonest = byWidth.values().stream()
                .max(Comparator.<List<Row>>comparingInt(List::size)
                        .thenComparingInt(same -> same.get(0).width()))
                .orElseThrow();
        typical = commonest.stream()
                .filter(Row::hasNumber)
                .reduce((earlier, later) -> later)
                .orElse(commonest.get(0));
    }

    /** Null if the table starts with its data. */
    static @Nullable Row in(List<Row> rows) {
        return new HeaderSearch(rows).find();
    }

    /** The names right above a row of data, if a blank row parts them from an earlier table. Otherwise null. */
    static @Nullable Row ofLaterTable(List<Row> rows, int firstRow) {
        int index =
                (int) rows.stream().takeWhile(row -> row.number() < firstRow).count() - 1;
        if (index < 1 || index + 1 == rows.size()) {
            return null;
        }
        HeaderSearch search = new HeaderSearch(rows.subList(index - 1, index + 2));
        return search.isSetOff(1) ? rows.get(index) : null;
    }

    private @Nullable Row find() {
        int start = 0;
        while (start < rows.size() && isAboveTheTable(rows.get(start))) {
            start++;
        }
        // A first row such as "Prices, 2024" may be a title, numbers or not.
        int below = start == 0 && rows.get(0).hasText() ? 1 : start;
        for (int later = below; later + 1 < rows.size() && !isData(rows.get(later)); later++) {
            if (later > start && isSetOff(later)) {
                return rows.get(later);
            }
        }
        // A table with no dates above a time series describes it.
        int dated = (int) rows.stream().takeWhile(row -> !isStamped(row)).count();
        if (dated >= 2 && dated < rows.size() && isSetOff(dated - 1)) {
            return rows.get(dated - 1);
        }
        if (start + 1 < rows.size() && isNames(rows.get(start))) {
            return rows.get(start);
        }
        // Narrower rows above a time series are no part of it, even where they hold numbers.
        int wide = (int)
                rows.stream().takeWhile(row -> row.width() < typical.width()).count();
        if (wide + 1 < rows.size()
                && isNames(rows.get(wide))
                && isStamped(rows.get(wide + 1))
                && rows.subList(0, wide).stream().noneMatch(this::isStamped)) {
            return rows.get(wide);
        }
        int first = (int) rows.stream().takeWhile(Row::startsWithHash).count();
        for (int comment = first - 1; comment >= 0; comment--) {
            if (isNames(rows.get(comment))) {
                return rows.get(first == rows.size() ? 0 : comment);
            }
        }
        Row top = rows.get(first == rows.size() ? 0 : first);
        return top.hasText() && !isStamped(top) ? top : null;
    }

    private boolean isAboveTheTable(Row row) {
        return row.startsWithHash()
                || row.text(0).endsWith(":")
                || (row.hasText() && row.width() < typical.width())
                || (!row.hasNumber() && !isNames(row));
    }

    /** Whether a row is names with a blank row above it and data right below. */
    private boolean isSetOff(int index) {
        Row row = rows.get(index);
        return isNames(row)
                && !row.startsWithHash()
                && rows.get(index - 1).number() < row.number() - 1
                && rows.get(index + 1).number() == row.number() + 1
                && isData(rows.get(index + 1));
    }

    /** The first column may lack a name, as the index that pandas and R write does. */
    private boolean isNames(Row row) {
        return !row.hasNumber()
                && !isStamped(row)
                && IntStream.range(1, typical.width())
                        .allMatch(column -> row.isFilled(column) || !typical.isFilled(column));
    }

    private boolean isData(Row row) {
        return IntStream.range(0, typical.width()).anyMatch(column -> typical.isNumber(column) && row.isNumber(column));
    }

    /** Whether a row has a date where the data has dates, or a time of day where it has those. */
    private boolean isStamped(Row row) {
        return IntStream.range(0, typical.width())
                .filter(column -> typical.isStamp(column) && row.isStamp(column))
                .anyMatch(column -> hasDate(typical, column) == hasDate(row, column));
    }

    private static boolean hasDate(Row row, int column) {
        Stamp stamp = StampText.read(row.text(column));
        return stamp != null && stamp.hasDate();
    }
}
