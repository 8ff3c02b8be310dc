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
    private final boolean countsPeriods;

    /** The sample starts with a row that has a stamp. */
    StampCells(List<Integer> columns, List<Row> sample) {
        this(columns, sample, false);
    }

    /** The same, told whether the last column numbers the periods of each day. The stamps are then bare dates. */
    StampCells(List<Integer> columns, List<Row> sample, boolean countsPeriods) {
        this.countsPeriods = countsPeriods;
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

    boolean countsPeriods() {
        return countsPeriods;
    }

    /** The number of the hour or the period beside a row's date, or -1. */
    int number(Row row) {
        return columns.length == 2 || columns.length == 4 ? whole(row, columns[columns.length - 1]) : -1;
    }

    /** Null if the row has none. */
    @Nullable
    Stamp in(Row row) {
        if (countsPeriods && number(row) < 0) {
            return null;
        }
        if (columns.length > 2) {
            return fromParts(row);
        }
        Stamp first = countsFromAnEpoch
                ? NumericDates.read(row, columns[0])
                : StampText.read(row.text(columns[0]), dashStartsRange);
        if (first == null || columns.length == 1 || countsPeriods) {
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
        if (hour < 0 && row.text(column).matches("0?[1-3][ABab]")) {
            hour = Integer.parseInt(row.text(column).replaceAll("\\D", ""));
        }
        return hour >= 0 && hour <= 25 ? new Stamp(null, hour * 3600, null, null, null) : null;
    }

    private @Nullable Stamp fromParts(Row row) {
        int year = whole(row, columns[0]);
        int month = whole(row, columns[1]);
        int day = whole(row, columns[2]);
        boolean timed = columns.length > 3 && !countsPeriods;
        Stamp time = timed ? timeOfDay(row, columns[3], dashStartsRange) : null;
        int minute = columns.length > 4 ? whole(row, columns[4]) : 0;
        int second = columns.length > 5 ? whole(row, columns[5]) : 0;
        if (year < 1000 || month < 0 || day < 0 || (time == null && timed)) {
            return null;
        }
        if ((columns.length > 4 && time != null && time.second() > Stamp.DAY)
                || minute < 0
                || minute > 60
                || second < 0
                || second > 59) {
            return null;
        }
        int ofDay = time == null ? Stamp.NO_TIME : time.second() + 60 * minute + second;
        return new Stamp(new Day(year, day, month, Order.CERTAIN), ofDay, null, null, null);
    }

    /** A whole number of up to four digits, or -1. */
    static int whole(Row row, int column) {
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
