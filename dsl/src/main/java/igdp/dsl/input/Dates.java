package igdp.dsl.input;

import igdp.ModelException;
import igdp.dsl.vocabulary.Values;
import igdp.model.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** Dates as a script gives them: text in any form that a table may have, java.time's values, or a {@link Date}. */
public final class Dates {
    private static final String FORM = "Write it as in '2026-03-29' or '2026-03-29 14:00'.";

    private Dates() {}

    /** Whether a value is of a type that can hold a date. Any text is. */
    public static boolean isDate(@Nullable Object value) {
        return value instanceof CharSequence
                || value instanceof LocalDate
                || value instanceof LocalDateTime
                || value instanceof OffsetDateTime
                || value instanceof ZonedDateTime
                || value instanceof Instant
                || value instanceof Date;
    }

    /** The hours from a timeline's start to a date, which is read in the timeline's zone unless it has its own. */
    public static double hours(@Nullable Object date, Timeline timeline) {
        return timeline.hoursAt(instant(date, timeline.zone()));
    }

    /** The same as an instant. Without a zone, times are those of a plain clock, and are held as UTC. */
    @SuppressWarnings("JavaUtilDate") // The Dates of java.sql refuse toInstant.
    public static Instant instant(@Nullable Object date, @Nullable ZoneId zone) {
        if (date instanceof Date old) {
            Instant instant = Instant.ofEpochMilli(old.getTime());
            return zone != null
                    ? instant
                    : LocalDateTime.ofInstant(instant, ZoneId.systemDefault()).toInstant(ZoneOffset.UTC);
        }
        Object read = read(date);
        if (read instanceof LocalDateTime clock) {
            return zone == null ? clock.toInstant(ZoneOffset.UTC) : inZone(clock, zone);
        }
        if (zone == null) {
            throw new ModelException(
                    "The date " + date + " is in a time zone, and the timeline has none.",
                    "Give the timeline one, as in zone: 'Europe/Berlin', or leave it out of the date.");
        }
        return ((ZonedDateTime) read).toInstant();
    }

    /** The zone or offset that a date brings with it, or null. */
    public static @Nullable ZoneId zone(@Nullable Object date) {
        return !(date instanceof Date) && read(date) instanceof ZonedDateTime zoned ? zoned.getZone() : null;
    }

    /** A LocalDateTime or a ZonedDateTime. */
    private static Object read(@Nullable Object date) {
        if (date instanceof CharSequence text) {
            return parsed(Row.tidy(text.toString()));
        }
        if (date instanceof LocalDate day) {
            return day.atStartOfDay();
        }
        if (date instanceof OffsetDateTime fixed) {
            return fixed.toZonedDateTime();
        }
        if (date instanceof Instant instant) {
            return instant.atZone(ZoneOffset.UTC);
        }
        if (date instanceof LocalDateTime || date instanceof ZonedDateTime) {
            return date;
        }
        throw new ModelException("A date is needed here, not " + Values.describe(date) + ".", FORM);
    }

    private static Object parsed(String text) {
        String quoted = "'" + Cells.brief(text) + "'";
        Stamp stamp = StampText.read(text);
        if (stamp == null || stamp.end() != null) {
            throw new ModelException(quoted + " is not a date.", FORM);
        }
        Stamp.Day date = stamp.date();
        if (date == null) {
            throw new ModelException(quoted + " is a time of day, with no date.", FORM);
        }
        if (date.isDoubtful()) {
            throw new ModelException(quoted + " does not show which number is the day, and which the month.", FORM);
        }
        LocalDate day = date.read(!Boolean.FALSE.equals(date.showsDayFirst()));
        if (day == null) {
            throw new ModelException(quoted + " is not a day of the calendar.", FORM);
        }
        LocalDateTime clock = day.atStartOfDay().plusSeconds(Math.max(0, stamp.second()));
        ZoneOffset offset = stamp.offset();
        return offset == null
                ? clock
                : ZonedDateTime.ofInstant(clock, offset, stamp.region() == null ? offset : stamp.region());
    }

    private static Instant inZone(LocalDateTime clock, ZoneId zone) {
        // Where the clocks change at midnight, a day still has one start.
        if (clock.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return clock.atZone(zone).toInstant();
        }
        Timeline calendar = new Timeline(Instant.EPOCH, zone);
        return calendar.dateAt(calendar.hoursAt(clock)).toInstant();
    }
}
