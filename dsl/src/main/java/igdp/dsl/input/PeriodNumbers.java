package igdp.dsl.input;

import igdp.ModelException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are numbered within their day, as a market's periods are. They count the time since midnight, so a day on
 * which the clocks change has fewer or more. Hours are read so only if such a day shows that they are no clock times.
 */
final class PeriodNumbers {
    private static final int HOUR = 3600;
    private static final List<Integer> USUAL_LENGTHS = List.of(HOUR, 1800, 900, 600, 300);
    private static final String GIVE_LENGTH = "to readTable, as in period: '30min'.";

    /** A day's span, the numbers that it has, and its row with the greatest. */
    private static final class Day {
        final LocalDate date;
        final long start;
        final long seconds;
        final BitSet numbers = new BitSet();
        int lastRow;
        long period;

        Day(LocalDate date, ZoneId zone) {
            this.date = date;
            start = date.atStartOfDay(zone).toEpochSecond();
            seconds = date.plusDays(1).atStartOfDay(zone).toEpochSecond() - start;
        }
    }

    private final Cells cells;
    private final ClockTimes times;
    private final boolean zoned;
    private final int[] numbers;
    private final Day[] dayOf;
    private final NavigableMap<Long, Day> days = new TreeMap<>();

    /** The number of a day's first period: 0 or 1. */
    private final int first;

    private PeriodNumbers(Cells cells, ClockTimes times, int[] numbers, @Nullable ZoneId zone) {
        this.cells = cells;
        this.times = times;
        this.numbers = numbers;
        zoned = zone != null;
        dayOf = new Day[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            Day day = days.computeIfAbsent(
                    times.day(i),
                    epochDay -> new Day(LocalDate.ofEpochDay(epochDay), zone == null ? ZoneOffset.UTC : zone));
            day.lastRow = numbers[i] >= day.numbers.length() ? i : day.lastRow;
            day.numbers.set(numbers[i]);
            dayOf[i] = day;
        }
        first = days.values().stream().anyMatch(day -> day.numbers.get(0)) ? 0 : 1;
    }

    /** Null if the rows have clock times. The zone is null for a plain clock. */
    static @Nullable Moments read(Cells cells, ClockTimes times, StampCells columns, @Nullable ZoneId zone) {
        if (!times.isDated() || columns.number(times.rows().get(0)) < 0) {
            return null;
        }
        int[] numbers = times.rows().stream().mapToInt(columns::number).toArray();
        if (Arrays.stream(numbers).anyMatch(number -> number < 0)) {
            return null;
        }
        PeriodNumbers periods = new PeriodNumbers(cells, times, numbers, zone);
        if (columns.countsPeriods()) {
            periods.findLengths();
            return periods.moments();
        }
        periods.days.values().forEach(day -> day.period = HOUR);
        return periods.countsHours() ? periods.moments() : null;
    }

    private int count(Day day) {
        return day.numbers.length() - first;
    }

    private boolean countsHours() {
        for (int i = 0; i < numbers.length; i++) {
            boolean beside = (i > 0 && numbers[i - 1] >= 24) || (i + 1 < numbers.length && numbers[i + 1] >= 24);
            if (numbers[i] == 25 && !beside && numbers.length > 1) {
                throw new ModelException(
                        times.quoted(times.rows().get(i)) + ", and does not stand beside hour 24.",
                        "If it is the hour that the clocks repeat, give it that hour's number. If not, sort the rows.");
            }
        }
        return days.values().stream()
                .anyMatch(day -> day.numbers.get(25)
                        || (day.numbers.cardinality() == count(day)
                                && (lacksAnHour(day)
                                        || (day.seconds != Stamp.DAY && count(day) * day.period == day.seconds))));
    }

    /** Whether a day of a plain clock may be one on which the clocks went forward. */
    private boolean lacksAnHour(Day day) {
        return !zoned
                && count(day) * day.period == Stamp.DAY - HOUR
                && day.date.getMonthValue() != 11
                && Zones.mayChangeAt(day.start + 2 * HOUR);
    }

    /** A whole day shows the length. Markets move to shorter periods, so a later day with fewer is cut short. */
    private void findLengths() {
        Long given = cells.options().time().period();
        long length = given != null
                ? given
                : days.values().stream()
                        .map(this::shownLength)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow(this::noWholeDay);
        for (Day day : days.values()) {
            Long shown = given == null ? shownLength(day) : null;
            length = shown == null ? length : Math.min(length, shown);
            day.period = length;
        }
        if (given == null && days.size() == 1 && dayOf[0].seconds == Stamp.DAY) {
            cells.warn(cells.file() + " has one day, with " + count(dayOf[0]) + " periods, which are read as "
                    + length / 60 + " minutes each. Give period: '" + length / 60
                    + "min' to readTable if that is right, or else their own length.");
        }
    }

    private @Nullable Long shownLength(Day day) {
        return USUAL_LENGTHS.stream()
                .map(Long::valueOf)
                .filter(length -> count(day) * length == day.seconds)
                .findFirst()
                .orElse(null);
    }

    private ModelException noWholeDay() {
        return new ModelException(
                times.quoted(times.rows().get(dayOf[0].lastRow))
                        + ", and no day has the periods that would show how long one lasts.",
                (zoned
                                ? "Give"
                                : "If the clocks changed that day, give their zone, as in zone: 'Europe/London'. If not, give")
                        + " their length " + GIVE_LENGTH);
    }

    private Moments moments() {
        for (Day day : days.values()) {
            if (count(day) * day.period > day.seconds || lacksAnHour(day)) {
                throw new ModelException(
                        times.quoted(times.rows().get(day.lastRow)) + ", the last of a day that has "
                                + day.seconds / day.period + " periods of " + day.period / 60 + " minutes.",
                        zoned
                                ? "Check the row and the zone, or give the periods' length " + GIVE_LENGTH
                                : "If the clocks changed then, give their zone to readTable or timeline, as in zone:"
                                        + " 'Europe/Berlin'. If they did not, give zone: 'UTC'.");
            }
        }
        long[] starts = new long[numbers.length];
        long[] ends = new long[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            starts[i] = dayOf[i].start + (numbers[i] - first) * dayOf[i].period;
            ends[i] = starts[i] + dayOf[i].period;
        }
        return new Moments(times.rows(), starts, ends);
    }
}
