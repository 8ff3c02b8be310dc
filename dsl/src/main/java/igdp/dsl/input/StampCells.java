package igdp.dsl.input;

import igdp.dsl.input.Stamp.Day;
import igdp.dsl.input.Stamp.Order;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads one stamp from each row: from one column, from a date and a time of day, or from year, month, day and so on.
 * Where one cell could be read in two ways, the first rows decide for all.
 */
final class StampCells {
    private final int[] columns;
    private final boolean dashStartsRange;
    private final boolean countsFromAnEpoch;

    /** The sample starts with a row that has a stamp. */
    StampCells(List<Integer> columns, List<Row> sample) {
        this.columns = columns.stream().mapToInt(Integer::intValue).toArray();
        int first = this.columns[0];
        dashStartsRange = hasRanges(sample, this.columns[this.columns.length - 1]);
        countsFromAnEpoch = sample.get(0).isNumber(first)
                && !sample.stream()
                        .filter(row -> row.isNumber(first))
                        .allMatch(row -> NumericDates.isCompact(row.text(first)));
    }

    /** In 00:00-01:00 the second half is an offset if it stays, and an end if it moves on with the first. */
    private static boolean hasRanges(List<Row> sample, int column) {
        Stamp one = StampText.read(sample.get(0).text(column), true);
        Stamp next = sample.size() < 2 ? null : StampText.read(sample.get(1).text(column), true);
        Stamp oneEnd = one == null ? null : one.end();
        Stamp nextEnd = next == null ? null : next.end();
        if (one == null || oneEnd == null) {
            return false;
        }
        if (next == null || nextEnd == null) {
            return !one.hasDate();
        }
        int moved = nextEnd.second() - oneEnd.second();
        return moved != 0
                && ((moved - next.second() + one.second()) % Stamp.DAY == 0
                        || oneEnd.second() == next.second()
                        || !one.hasDate());
    }

    int[] columns() {
        return columns.clone();
    }

    /** Null if the row has none. */
    @Nullable
    Stamp in(Row row) {
        if (columns.length > 2) {
            return fromParts(row);
        }
        Stamp first = countsFromAnEpoch
                ? NumericDates.read(row, columns[0])
                : StampText.read(row.text(columns[0]), dashStartsRange);
        if (first == null || columns.length == 1) {
            return first;
        }
        Stamp time = timeOfDay(row, columns[1], dashStartsRange);
        return time == null || !first.hasDate() || first.second() > 0 ? null : time.on(first.date());
    }

    /** A time such as 14:00, a range of two, or the number of an hour. */
    static @Nullable Stamp timeOfDay(Row row, int column, boolean dashStartsRange) {
        Stamp time = StampText.read(row.text(column), dashStartsRange);
        if (time != null) {
            return time.hasDate() ? null : time;
        }
        int hour = whole(row, column);
        return hour >= 0 && hour <= 24 ? new Stamp(null, hour * 3600, null, null, null) : null;
    }

    private @Nullable Stamp fromParts(Row row) {
        int year = whole(row, columns[0]);
        int month = whole(row, columns[1]);
        int day = whole(row, columns[2]);
        Stamp time = columns.length > 3 ? timeOfDay(row, columns[3], dashStartsRange) : null;
        int minute = columns.length > 4 ? whole(row, columns[4]) : 0;
        int second = columns.length > 5 ? whole(row, columns[5]) : 0;
        if (year < 1000 || month < 0 || day < 0 || (time == null && columns.length > 3)) {
            return null;
        }
        if (minute < 0 || minute > 60 || second < 0 || second > 59) {
            return null;
        }
        int ofDay = time == null ? Stamp.NO_TIME : time.second() + 60 * minute + second;
        return new Stamp(new Day(year, day, month, Order.CERTAIN), ofDay, null, null, null);
    }

    /** A whole number of up to four digits, or -1. */
    private static int whole(Row row, int column) {
        double number = DecimalMark.POINT.read(row.text(column));
        return number >= 0 && number < 10_000 && number == Math.rint(number) ? (int) number : -1;
    }

    /** The cells as the row has them. */
    String text(Row row) {
        return Cells.brief(Arrays.stream(columns)
                .mapToObj(row::text)
                .collect(Collectors.joining(" "))
                .strip());
    }
}
