package igdp.dsl.series;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;

/**
 * A regular length of time. Days and months follow the calendar, so they are not all equally long.
 *
 * @param seconds its usual length
 * @param days 0 unless it is whole days
 * @param months 0 unless it is whole months
 */
record Step(long seconds, int days, int months, ZoneId zone) {
    private static final int DAY = 86_400;
    private static final double MONTH = 30.44 * DAY;

    /** So many equal lengths in a row are no accident. */
    private static final int RUN = 3;

    static Step of(long seconds, ZoneId zone) {
        return new Step(seconds, seconds % DAY == 0 ? (int) (seconds / DAY) : 0, 0, zone);
    }

    /**
     * The step of rows that start at these instants and are this far apart. It errs on the short side, since that makes
     * a gap of what might not be one, where too long a step would hide gaps.
     */
    static Step usual(long[] starts, long[] lengths, ZoneId zone) {
        long[] sorted = lengths.clone();
        Arrays.sort(sorted);
        long least = sorted[sorted.length / 10];
        int run = 1;
        for (int i = 1; i < lengths.length; i++) {
            run = lengths[i] == lengths[i - 1] ? run + 1 : 1;
            least = run >= RUN ? Math.min(least, lengths[i]) : least;
        }
        int from = 0;
        while (sorted[from] < least) {
            from++;
        }
        int to = from;
        while (to < sorted.length && isOne(sorted[to], least)) {
            to++;
        }
        long seconds = sorted[(from + to) / 2];
        return seconds < DAY - 3600 ? new Step(seconds, 0, 0, zone) : byCalendar(starts, seconds, zone);
    }

    private static Step byCalendar(long[] starts, long seconds, ZoneId zone) {
        ZonedDateTime first = Instant.ofEpochSecond(starts[0]).atZone(zone);
        boolean sameTime = true;
        boolean sameDay = seconds > 27 * DAY;
        for (long start : starts) {
            ZonedDateTime date = Instant.ofEpochSecond(start).atZone(zone);
            sameTime &= date.toLocalTime().equals(first.toLocalTime());
            sameDay &= date.getDayOfMonth() == first.getDayOfMonth();
        }
        return sameTime && sameDay
                ? new Step(seconds, 0, (int) Math.round(seconds / MONTH), zone)
                : new Step(seconds, sameTime ? (int) Math.round((double) seconds / DAY) : 0, 0, zone);
    }

    /** Whether a length is this step, give or take a logger's delay, and not two of them. */
    boolean spans(long length) {
        return isOne(length, seconds);
    }

    private static boolean isOne(long length, long step) {
        return 2 * length < 3 * step;
    }

    /** The instant so many steps later. */
    long after(long instant, long count) {
        return days == 0 && months == 0
                ? instant + count * seconds
                : Instant.ofEpochSecond(instant)
                        .atZone(zone)
                        .plusMonths(count * months)
                        .plusDays(count * days)
                        .toEpochSecond();
    }
}
