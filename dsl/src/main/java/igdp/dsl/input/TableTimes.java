package igdp.dsl.input;

import igdp.ModelException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The dates of a table's rows, which are read when they are first needed. */
public final class TableTimes {
    private final Cells cells;
    private final Header header;
    private final List<?> named;
    private final Map<@Nullable ZoneId, Moments> resolved = new HashMap<>();
    private @Nullable TimeColumns columns;
    private @Nullable StatedClock stated;
    private @Nullable ClockTimes clocks;

    TableTimes(Cells cells, Header header, List<?> named) {
        this.cells = cells;
        this.header = header;
        this.named = named;
        named.forEach(header::position);
    }

    public TimeOptions options() {
        return cells.options().time();
    }

    /** Whether any column has dates or times of day. */
    public synchronized boolean exist() {
        columns = columns == null ? TimeColumns.of(header, named, options().period() != null) : columns;
        return columns != null;
    }

    private TimeColumns columns() {
        if (header.data().isEmpty()) {
            throw new ModelException(cells.file() + " has no rows of data, so it has no dates.", "Check the export.");
        }
        if (!exist()) {
            throw new ModelException(
                    cells.file() + " has no column of dates.",
                    "If one has them, name it, as in readTable(..., time: 'Start'). If not, write timeline('2026-03-23',"
                            + " '2026-03-30', step: '1h'), and give series a list, as in series(t, table['Load']).");
        }
        return Objects.requireNonNull(columns);
    }

    private synchronized ClockTimes clocks() {
        clocks = clocks == null ? new ClockTimes(cells, header, columns(), stated()) : clocks;
        return clocks;
    }

    private List<String> headings() {
        return Arrays.stream(columns().start().columns())
                .mapToObj(header.names()::get)
                .toList();
    }

    private synchronized StatedClock stated() {
        stated = stated == null ? new StatedClock(cells, header, columns()) : stated;
        return stated;
    }

    /** The zone for the table's calendar: the script's, or else the one that the file states or its stamps show. */
    public @Nullable ZoneId zone() {
        ZoneId known = options().zone() != null ? options().zone() : stated().zone();
        int first = firstWithOffset();
        if (known != null || first < 0) {
            return known;
        }
        ClockTimes times = clocks();
        Stamp stamp = times.stamp(first);
        int size = times.rows().size();
        int[] turns = IntStream.range(0, size)
                .filter(i -> i == 0
                        || i == size - 1
                        || !Objects.equals(
                                times.stamp(i).offset(), times.stamp(i - 1).offset())
                        || !Objects.equals(
                                times.stamp(i).offset(), times.stamp(i + 1).offset()))
                .toArray();
        if (stamp.region() != null || Arrays.stream(turns).allMatch(i -> fits(i, stamp.offset()))) {
            return stamp.region() != null ? stamp.region() : stamp.offset();
        }
        ZoneId found = Zones.first(zone -> Arrays.stream(turns).allMatch(i -> fits(i, zone)));
        if (found == null) {
            throw new ModelException(
                    times.quoted(times.rows().get(first)) + ", and the other rows' offsets fit no one time zone.",
                    "Give the zone of its calendar to readTable, as in zone: 'Europe/Berlin'.");
        }
        return found;
    }

    private boolean fits(int index, @Nullable ZoneId zone) {
        ZoneOffset offset = clocks().stamp(index).offset();
        return offset != null
                && zone != null
                && zone.getRules()
                        .getOffset(Instant.ofEpochSecond(clocks().second(index) - offset.getTotalSeconds()))
                        .equals(offset);
    }

    private int firstWithOffset() {
        ClockTimes times = clocks();
        for (int i = 0; i < times.rows().size(); i++) {
            if (times.stamp(i).offset() != null) {
                return i;
            }
        }
        return -1;
    }

    /** The rows' instants on a timeline in this zone, which is also the table's unless it has its own. */
    public Moments on(@Nullable ZoneId calendar) {
        if (!clocks().isDated() && options().date() == null) {
            throw new ModelException(
                    clocks().quoted(clocks().rows().get(0)) + ", a time of day with no date.",
                    "Give the first row's day to readTable, as in date: '2026-03-23', or name both columns, as in"
                            + " time: ['Day', 'Time'].");
        }
        ZoneId own = calendar == null ? zone() : null;
        if (own != null) {
            throw new ModelException(
                    "The times of " + cells.file() + " are in the zone " + (own.equals(ZoneOffset.UTC) ? "UTC" : own)
                            + ", and the timeline has none.",
                    "Give timeline the zone of its own dates, as in zone: 'Europe/Berlin'.");
        }
        return moments(calendar);
    }

    private synchronized Moments moments(@Nullable ZoneId calendar) {
        ZoneId zone = Optional.ofNullable(stated().zone())
                .or(() -> Optional.ofNullable(options().zone()))
                .orElse(calendar);
        return resolved.computeIfAbsent(zone, this::read);
    }

    private Moments read(@Nullable ZoneId zone) {
        Moments numbered = PeriodNumbers.read(cells, clocks(), columns().start(), zone);
        if (numbered == null && options().period() != null) {
            throw new ModelException(
                    "period: is for rows that are numbered within their day, and "
                            + clocks().quoted(clocks().rows().get(0)).replaceFirst("^R", "r") + ".",
                    "Name both columns, as in time: ['Date', 'Period'], or leave out period:.");
        }
        return numbered != null
                ? numbered
                : new MomentReader(
                                clocks(),
                                columns(),
                                zone == null ? ZoneOffset.UTC : zone,
                                options().stampsAreEnds())
                        .read();
    }

    /** Each row's stamp: with a zone if the table has one, and a time of day where it has no date. */
    public List<Temporal> list() {
        boolean dated = clocks().isDated() || options().date() != null;
        ZoneId zone = dated ? zone() : null;
        List<Temporal> list = new ArrayList<>();
        long[] stamps = dated
                ? moments(zone).stamps()
                : IntStream.range(0, header.data().size())
                        .mapToLong(clocks()::second)
                        .toArray();
        for (long stamp : stamps) {
            if (zone != null) {
                list.add(Instant.ofEpochSecond(stamp).atZone(zone));
            } else {
                list.add(
                        dated
                                ? LocalDateTime.ofEpochSecond(stamp, 0, ZoneOffset.UTC)
                                : LocalTime.ofSecondOfDay(Math.floorMod(stamp, Stamp.DAY)));
            }
        }
        return list;
    }

    /** The rows of data, without the empty ones that some exports keep for the hour that the clocks skip. */
    List<Row> rowsThatExist() {
        boolean zoned =
                options().zone() != null || header.names().stream().anyMatch(name -> Zones.inHeading(name) != null);
        if (!zoned || header.data().stream().allMatch(Row::hasNumber) || !exist()) {
            return header.data();
        }
        try {
            boolean known = options().zone() != null || stated().zone() != null;
            return known && (clocks().isDated() || options().date() != null)
                    ? moments(null).rows()
                    : header.data();
        } catch (ModelException unreadable) {
            // A script that never asks for the dates has no need of them. One that does gets this error then.
            return header.data();
        }
    }

    /** Whether a row may be that of an hour which the clocks skipped, in a zone that has not been given. */
    boolean mayBeSkipped(Row row) {
        Stamp stamp = options().zone() == null && exist() ? columns().start().in(row) : null;
        Stamp.Day date = stamp == null ? null : stamp.date();
        LocalDate day = date == null ? null : date.read(!Boolean.FALSE.equals(date.showsDayFirst()));
        return stamp != null && day != null && Zones.mayChangeAt(day.toEpochDay() * Stamp.DAY + stamp.second());
    }

    /** Whether the first stamp is known to be in UTC, whatever the calendar is. */
    public boolean startsInUtc() {
        ZoneId own = stated().zone() != null ? stated().zone() : options().zone();
        ZoneId clock = clocks().stamp(0).offset() != null ? clocks().stamp(0).offset() : own;
        return clock != null && clock.normalized().equals(ZoneOffset.UTC);
    }

    /** Why the stamps look like the ends of their periods, as the start of a message; or null. */
    public @Nullable String signOfEnds() {
        ClockTimes times = clocks();
        for (String heading : headings()) {
            if (TimeColumns.namesAnEnd(heading)) {
                return "The dates of " + cells.file() + " are in the column " + heading;
            }
        }
        for (int i = 0; i < times.rows().size(); i++) {
            if (times.isEndOfDay(i)) {
                return times.quoted(times.rows().get(i));
            }
        }
        return null;
    }
}
