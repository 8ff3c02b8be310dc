package igdp.dsl.figure;

import igdp.model.Timeline;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ticks of a stretch of a timeline: round times on its own clocks, from seconds to centuries, which read the same in
 * every locale. The axis runs in elapsed hours, so a day on which the clocks change is shorter or longer.
 */
public final class DateTicks {
    private static final double SLACK = 1e-7;

    /** A place in hours, and what is written there. */
    public record Tick(double at, String text) {}

    private record Stride(ChronoUnit unit, int count) {
        double hours() {
            return count * (unit.getDuration().toSeconds() / 3600.0);
        }
    }

    private static final List<Stride> STRIDES = Stream.of(
                    strides(ChronoUnit.SECONDS, 1, 5, 15, 30),
                    strides(ChronoUnit.MINUTES, 1, 5, 15, 30),
                    strides(ChronoUnit.HOURS, 1, 2, 3, 6, 12),
                    strides(ChronoUnit.DAYS, 1, 2),
                    strides(ChronoUnit.WEEKS, 1, 2),
                    strides(ChronoUnit.MONTHS, 1, 2, 3, 6),
                    strides(ChronoUnit.YEARS, 1, 2, 5, 10, 20, 50, 100, 1000))
            .flatMap(List::stream)
            .toList();

    private final Timeline timeline;
    private final Extent extent;

    public DateTicks(Timeline timeline, Extent extent) {
        this.timeline = timeline;
        this.extent = extent;
    }

    private static List<Stride> strides(ChronoUnit unit, int... counts) {
        return IntStream.of(counts).mapToObj(count -> new Stride(unit, count)).toList();
    }

    /** What the ticks leave unsaid, as in "23 Mar – 29 Mar 2026, Europe/Berlin". */
    public String caption() {
        ZonedDateTime first = timeline.dateAt(extent.lower());
        // A stretch that ends at midnight has nothing of the day that starts there.
        ZonedDateTime last = timeline.dateAt(extent.upper()).minusNanos(1);
        String start = written(first, first.getYear() == last.getYear() ? "d MMM" : "d MMM uuuu");
        return (last.toLocalDate().isAfter(first.toLocalDate())
                        ? start + " – " + written(last, "d MMM uuuu")
                        : written(first, "EEE d MMM uuuu"))
                + (timeline.zone() == null ? "" : ", " + zoneName());
    }

    private String zoneName() {
        return timeline.zone() instanceof ZoneOffset offset
                ? "UTC" + (offset.equals(ZoneOffset.UTC) ? "" : offset)
                : String.valueOf(timeline.zone());
    }

    /** The finest ticks whose texts stay apart on an axis of this length, where each takes so much room. */
    public List<Tick> fitting(double length, ToDoubleFunction<String> room) {
        double scale = length / extent.length();
        for (Stride stride : STRIDES) {
            if (stride.hours() * scale < room.applyAsDouble("000")) {
                continue;
            }
            List<Tick> ticks = ticks(stride);
            if (IntStream.range(1, ticks.size())
                    .allMatch(i -> 2 * scale * (ticks.get(i).at - ticks.get(i - 1).at)
                            >= room.applyAsDouble(ticks.get(i).text) + room.applyAsDouble(ticks.get(i - 1).text))) {
                return ticks;
            }
        }
        return List.of();
    }

    private List<Tick> ticks(Stride stride) {
        ZonedDateTime first = timeline.dateAt(extent.lower());
        // Clocks that go back show times before the first and after the last.
        LocalDateTime end = timeline.dateAt(extent.upper()).toLocalDateTime().plusHours(2);
        List<Tick> ticks = new ArrayList<>();
        for (LocalDateTime time = origin(first.toLocalDateTime().minusHours(2), stride);
                !time.isAfter(end);
                time = time.plus(stride.count, stride.unit)) {
            ZonedDateTime date = time.atZone(first.getZone());
            List<ZoneOffset> offsets = first.getZone().getRules().getValidOffsets(time);
            boolean midnight = time.toLocalTime().equals(LocalTime.MIDNIGHT);
            if (offsets.size() > 1 && stride.hours() <= 1) {
                offsets.forEach(offset -> add(ticks, date.withZoneSameLocal(offset), stride, true));
            } else if (!offsets.isEmpty() || midnight) {
                add(ticks, date, stride, offsets.size() > 1 && !midnight);
            }
        }
        ticks.sort(Comparator.comparingDouble(Tick::at));
        // Where the clocks skip midnight, the day starts at the next round time.
        return IntStream.range(0, ticks.size())
                .filter(i -> i == 0 || ticks.get(i).at > ticks.get(i - 1).at)
                .mapToObj(ticks::get)
                .toList();
    }

    /** A round time that is no later than this one. */
    private static LocalDateTime origin(LocalDateTime time, Stride stride) {
        LocalDateTime day = time.truncatedTo(ChronoUnit.DAYS);
        return switch (stride.unit) {
            case SECONDS, MINUTES -> time.truncatedTo(ChronoUnit.HOURS);
            case DAYS -> time.plusHours(2).truncatedTo(ChronoUnit.DAYS);
            case WEEKS -> day.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
            case MONTHS -> day.withDayOfYear(1);
            case YEARS -> day.withDayOfYear(1).minusYears(Math.floorMod(time.getYear(), stride.count));
            default -> day;
        };
    }

    private void add(List<Tick> ticks, ZonedDateTime date, Stride stride, boolean withOffset) {
        double at = timeline.hoursAt(date.toInstant());
        if (at >= extent.lower() - SLACK && at <= extent.upper() + SLACK) {
            ticks.add(new Tick(extent.clamp(at), written(date, pattern(date, stride) + (withOffset ? "x" : ""))));
        }
    }

    /** A tick that starts a day or a year says which. */
    private static String pattern(ZonedDateTime date, Stride stride) {
        boolean startsDay = date.isEqual(date.toLocalDate().atStartOfDay(date.getZone()));
        return switch (stride.unit) {
            case SECONDS -> "HH:mm:ss";
            case MINUTES, HOURS -> startsDay ? "EEE d MMM" : "HH:mm";
            case DAYS -> stride.count == 1 ? "EEE d MMM" : "d MMM";
            case WEEKS -> "d MMM";
            case MONTHS -> date.getMonthValue() == 1 ? "MMM uuuu" : "MMM";
            default -> "uuuu";
        };
    }

    private static String written(ZonedDateTime date, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(date);
    }
}
