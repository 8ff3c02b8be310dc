package igdp.dsl.input;

import igdp.ModelException;
import igdp.dsl.input.Stamp.Day;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Each row's stamp as a clock showed it, in seconds since 1970, with the order of day and month settled. */
final class ClockTimes {
    private final Cells cells;
    private final Header header;
    private final TimeColumns columns;
    private final StatedClock clock;
    private final List<Row> rows;
    private final Stamp[] stamps;
    private final long[] seconds;

    /** The row that showed which of day and month is first, if one did. */
    private @Nullable Row witness;

    private final boolean dayFirst;

    /** The rows whose 00:00 comes at the end of their date. */
    private final BitSet lateMidnights = new BitSet();

    ClockTimes(Cells cells, Header header, TimeColumns columns, StatedClock clock) {
        this.clock = clock;
        this.cells = cells;
        this.header = header;
        this.columns = columns;
        rows = header.data();
        stamps = new Stamp[rows.size()];
        for (int i = 0; i < stamps.length; i++) {
            stamps[i] = read(i);
        }
        dayFirst = isDayFirst();
        seconds = isDated() ? onTheirDates() : fromTheFirstDay();
        if (isDated()) {
            findLateMidnights();
        }
        if (cells.options().time().stampsAreEnds()) {
            lateMidnights.stream().forEach(index -> seconds[index] += Stamp.DAY);
        }
    }

    /** A day that runs 01:00 to 23:00 and then 00:00 under one date, or the same backwards, means 24:00 by that. */
    private void findLateMidnights() {
        boolean reversed = isNewestFirst();
        long opening = Long.MIN_VALUE;
        for (int place = 0; place < seconds.length; place++) {
            int i = reversed ? seconds.length - 1 - place : place;
            if (place == 0 || Math.floorDiv(opening, Stamp.DAY) != Math.floorDiv(seconds[i], Stamp.DAY)) {
                opening = seconds[i];
            } else if (stamps[i].second() == 0 && stamps[i].end() == null && opening > seconds[i]) {
                lateMidnights.set(i);
            }
        }
    }

    private Stamp read(int index) {
        Row row = rows.get(index);
        Stamp start = clock.placed(required(columns.start(), row), row, false);
        if (index > 0 && start.hasDate() != isDated()) {
            throw new ModelException(
                    quoted(row) + (isDated() ? ", with no date" : ", with a date") + ", unlike row "
                            + rows.get(0).number() + ".",
                    "Write every row's time in the same way.");
        }
        return columns.end() == null ? start : start.until(clock.placed(required(columns.end(), row), row, true));
    }

    private Stamp required(StampCells source, Row row) {
        Stamp stamp = source.in(row);
        if (stamp != null) {
            return stamp;
        }
        String text = source.text(row);
        String advice = header.adviceOn(row);
        if (advice.isEmpty() && source.number(row) > 25) {
            advice = "If the number counts the day's periods, give their length to readTable, as in period: '30min'.";
        } else if (advice.isEmpty() && text.isEmpty() && row.equals(rows.get(rows.size() - 1))) {
            advice = "Fill it in. Or, if the row holds a final state, give lastRow: " + (row.number() - 1)
                    + " to readTable.";
        }
        throw new ModelException(
                header.place(row, source.columns()[0])
                        + (text.isEmpty() ? " has no date." : " is '" + text + "', which is not a date or a time."),
                advice.isEmpty()
                        ? "Write it as in 2026-03-29 14:00, or name the column of the dates with time: in readTable."
                        : advice.strip());
    }

    private boolean isDayFirst() {
        Boolean given = cells.options().time().dayFirst();
        if (given != null) {
            return given;
        }
        int doubtful = -1;
        for (int i = 0; i < stamps.length; i++) {
            Day date = stamps[i].date();
            if (date == null) {
                break;
            }
            if (date.order() == Stamp.Order.UNKNOWN) {
                throw new ModelException(
                        quoted(rows.get(i)) + ", which does not show where its year is.",
                        "If the year is last, give dayFirst: true or false to readTable. If not, save it with four"
                                + " digits.");
            }
            Boolean shown = date.showsDayFirst();
            if (shown != null) {
                witness = rows.get(i);
                return shown;
            }
            doubtful = doubtful < 0 && date.isDoubtful() ? i : doubtful;
        }
        if (doubtful >= 0) {
            throw new ModelException(
                    quoted(rows.get(doubtful)) + ", which may be " + spelled(doubtful, true) + " or "
                            + spelled(doubtful, false) + ".",
                    "Give dayFirst: true to readTable for the first, or dayFirst: false for the second.");
        }
        return true;
    }

    private String spelled(int index, boolean order) {
        Day date = stamps[index].date();
        LocalDate day = date == null ? null : date.read(order);
        return day == null ? "no day" : day.format(DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH));
    }

    private long[] onTheirDates() {
        long[] all = new long[stamps.length];
        for (int i = 0; i < all.length; i++) {
            all[i] = second(stamps[i], i, 0);
        }
        return all;
    }

    /** Times of day alone pass midnight wherever they turn against their usual direction. */
    private long[] fromTheFirstDay() {
        LocalDate first = cells.options().time().date();
        int rising = 0;
        for (int i = 1; i < stamps.length; i++) {
            rising += Integer.signum(stamps[i].second() - stamps[i - 1].second());
        }
        int direction = rising < 0 && stamps.length > 2 ? -1 : 1;
        long[] all = new long[stamps.length];
        long day = first == null ? 0 : first.toEpochDay();
        for (int i = 0; i < all.length; i++) {
            // The clocks go back by an hour at most.
            boolean passed = i > 0 && direction * (stamps[i - 1].second() - stamps[i].second()) > 3600;
            day += passed ? direction : 0;
            all[i] = day * Stamp.DAY + stamps[i].second();
        }
        return all;
    }

    /** The clock time of a stamp in a row. One with no date is on the day of {@code near}. */
    long second(Stamp stamp, int index, long near) {
        Day date = stamp.date();
        if (date == null) {
            return near - Math.floorMod(near, Stamp.DAY) + stamp.second();
        }
        LocalDate day = date.read(dayFirst);
        if (day == null) {
            throw noSuchDay(rows.get(index), date);
        }
        return day.toEpochDay() * Stamp.DAY + Math.max(0, stamp.second());
    }

    private ModelException noSuchDay(Row row, Day date) {
        if (date.read(!dayFirst) == null) {
            return new ModelException(quoted(row) + ", which is not a day of the calendar.", "Correct the cell.");
        }
        String problem = quoted(row) + ", which has its " + (dayFirst ? "month" : "day") + " first";
        return witness == null
                ? new ModelException(problem + ".", "Give dayFirst: " + !dayFirst + " to readTable.")
                : new ModelException(
                        problem + ", unlike '" + columns.start().text(witness) + "' in row " + witness.number() + ".",
                        "Write every date in the same order.");
    }

    /** The start of a message about a row's stamp. */
    String quoted(Row row) {
        return header.place(row, columns.start().columns()[0]) + " is '"
                + columns.start().text(row) + "'";
    }

    boolean isDated() {
        return stamps[0].hasDate();
    }

    List<Row> rows() {
        return rows;
    }

    Stamp stamp(int index) {
        return stamps[index];
    }

    long second(int index) {
        return seconds[index];
    }

    /** The day that a dated row names, in days since 1970. */
    long day(int index) {
        return Math.floorDiv(second(stamps[index], index, 0) - Math.max(0, stamps[index].second()), Stamp.DAY);
    }

    /** Whether a stamp is written as 24:00, and not rounded up to it, or as a 00:00 that ends its date. */
    boolean isEndOfDay(int index) {
        return lateMidnights.get(index)
                || (stamps[index].second() == Stamp.DAY
                        && !columns.start().text(rows.get(index)).contains("59:59"));
    }

    boolean isNewestFirst() {
        int rising = 0;
        for (int i = 1; i < seconds.length; i++) {
            rising += Long.signum(seconds[i] - seconds[i - 1]);
        }
        return rising < 0;
    }
}
