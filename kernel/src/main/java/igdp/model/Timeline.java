package igdp.model;

import igdp.ModelException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calendar of an interval that counts hours since its start.
 *
 * @param zone whose clocks give the dates. Null stands for plain clock times, which never change and are held as UTC.
 */
public record Timeline(Instant start, @Nullable ZoneId zone) {
    private static final double MILLIS_PER_HOUR = 3_600_000;

    /** The date and time this many hours after the start, to the millisecond. */
    public ZonedDateTime dateAt(double hours) {
        return start.plusMillis(Math.round(hours * MILLIS_PER_HOUR)).atZone(clocks());
    }

    public double hoursAt(Instant instant) {
        return Duration.between(start, instant).toMillis() / MILLIS_PER_HOUR;
    }

    /** The hours since the start at a time on this timeline's clocks, which must show it exactly once. */
    public double hoursAt(LocalDateTime time) {
        List<ZoneOffset> offsets = clocks().getRules().getValidOffsets(time);
        if (offsets.isEmpty()) {
            throw new ModelException(
                    "There is no " + text(time) + " in " + zone + ": the clocks go forward then.",
                    "Give a time before or after the change.");
        }
        if (offsets.size() > 1) {
            throw new ModelException(
                    text(time) + " comes twice in " + zone + ": the clocks go back then.",
                    "Write '" + text(time) + offsets.get(0) + "' for the first, or '" + text(time) + offsets.get(1)
                            + "' for the second.");
        }
        return hoursAt(time.toInstant(offsets.get(0)));
    }

    /** A time for a message, as in "2026-03-29 14:00". One that the clocks show twice has its offset. */
    public String format(double hours) {
        ZonedDateTime date = dateAt(hours);
        boolean twice =
                clocks().getRules().getValidOffsets(date.toLocalDateTime()).size() > 1;
        return text(date.toLocalDateTime()) + (twice ? date.getOffset() : "");
    }

    private ZoneId clocks() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    private static String text(LocalDateTime time) {
        return time.toString().replace('T', ' ');
    }
}
