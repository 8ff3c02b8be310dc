package igdp.dsl.input;

import igdp.ModelException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Places a table's clock times in a zone. A stamp with an offset needs none. */
final class MomentReader {
    private final ClockTimes times;
    private final int[] timeColumns;
    private final ZoneId zone;
    private final ClockChanges changes;
    private final boolean hasEnds;
    private final boolean stampsAreEnds;

    MomentReader(ClockTimes times, TimeColumns columns, ZoneId zone, boolean stampsAreEnds) {
        this.times = times;
        this.zone = zone;
        timeColumns = columns.start().columns();
        changes = new ClockChanges(zone);
        boolean all = true;
        for (int i = 0; all && i < times.rows().size(); i++) {
            // A bare date does not say whether its day belongs to the period.
            Stamp end = times.stamp(i).end();
            all = end != null && end.hasTime();
        }
        hasEnds = all;
        this.stampsAreEnds = stampsAreEnds && !hasEnds;
    }

    Moments read() {
        int size = times.rows().size();
        boolean reversed = times.isNewestFirst();
        long[] clocks = new long[size];
        for (int i = 0; i < size; i++) {
            clocks[reversed ? size - 1 - i : i] = times.second(i);
        }
        long[] instants = changes.instants(clocks, stampsAreEnds);
        List<Row> rows = new ArrayList<>(size);
        long[] stamps = new long[size];
        long[] ends = new long[hasEnds ? size : 0];
        for (int i = 0; i < size; i++) {
            int place = reversed ? size - 1 - i : i;
            ZoneOffset offset = times.stamp(i).offset();
            long instant = offset == null ? instants[place] : clocks[place] - offset.getTotalSeconds();
            if (instant == ClockChanges.SKIPPED && !times.stamp(i).hasTime()) {
                // Where the clocks skip midnight, the day still starts.
                instant = LocalDate.ofEpochDay(Math.floorDiv(clocks[place], Stamp.DAY))
                        .atStartOfDay(zone)
                        .toEpochSecond();
            }
            Row row = times.rows().get(i);
            boolean skipped = instant == ClockChanges.SKIPPED;
            if ((skipped || isSecondNameOfChange(instants, clocks, place)) && isEmpty(row)) {
                continue;
            }
            if (skipped) {
                throw new ModelException(
                        times.quoted(row) + ", which the clocks of " + zone + " skipped.",
                        "Remove the row. Or, if the file's clock stays the same all year, give its offset to"
                                + " readTable, as in zone: '" + standardOffset(clocks[place]) + "'.");
            }
            if (hasEnds) {
                ends[rows.size()] = end(i, instant);
            }
            stamps[rows.size()] = instant;
            rows.add(row);
        }
        return new Moments(rows, Arrays.copyOf(stamps, rows.size()), Arrays.copyOf(ends, hasEnds ? rows.size() : 0));
    }

    /** When the clocks go from 2:00 to 3:00, a file of ends may have rows for both, of which one is empty. */
    private boolean isSecondNameOfChange(long[] instants, long[] clocks, int place) {
        for (int direction = -1; stampsAreEnds && direction <= 1; direction += 2) {
            int other = place + direction;
            while (other >= 0 && other < instants.length && instants[other] == ClockChanges.SKIPPED) {
                other += direction;
            }
            if (other >= 0 && other < instants.length && instants[other] == instants[place]) {
                return clocks[other] != clocks[place];
            }
        }
        return false;
    }

    private boolean isEmpty(Row row) {
        for (int column = 0; column < row.width(); column++) {
            int candidate = column;
            if (row.isNumber(column) && Arrays.stream(timeColumns).noneMatch(time -> time == candidate)) {
                return false;
            }
        }
        return true;
    }

    private String standardOffset(long clock) {
        ZoneOffset offset = zone.getRules().getStandardOffset(Instant.ofEpochSecond(clock));
        return offset.equals(ZoneOffset.UTC) ? "UTC" : offset.getId();
    }

    private long end(int index, long start) {
        Stamp stamp = times.stamp(index);
        Stamp last = stamp.end() == null ? stamp : stamp.end();
        long clock = times.second(last, index, times.second(index));
        ZoneOffset offset = last.offset() != null || last.hasDate() ? last.offset() : stamp.offset();
        long end = offset != null ? clock - offset.getTotalSeconds() : changes.end(start, clock);
        // 23:00 - 00:00 ends on the next day, and some exports give that 00:00 the date of its start.
        if (end <= start && (!last.hasDate() || last.second() == 0)) {
            clock += Stamp.DAY;
            end = offset != null ? clock - offset.getTotalSeconds() : changes.end(start, clock);
        }
        if (end <= start) {
            throw new ModelException(
                    times.quoted(times.rows().get(index)) + ", and its period does not end after it starts.",
                    "Correct the row. If the clocks go back then, give their zone to readTable, as in zone:"
                            + " 'Europe/Berlin'.");
        }
        // 00:00 - 00:14 and 00:00:00 - 00:14:59 name the last minute or second that belongs to them.
        long length = end - start;
        return end + (length % 60 == 59 ? 1 : length > 240 && length % 300 == 240 ? 60 : 0);
    }
}
