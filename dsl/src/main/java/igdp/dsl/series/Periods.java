package igdp.dsl.series;

import igdp.ModelException;
import igdp.Numbers;
import igdp.dsl.input.Moments;
import igdp.dsl.input.Row;
import igdp.dsl.input.RowChoice;
import igdp.dsl.input.TableData;
import igdp.dsl.input.TimeOptions;
import igdp.dsl.input.Zones;
import igdp.model.Timeline;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stretch of time that each row of a table stands for, oldest first, in seconds since 1970. None overlap. */
final class Periods {
    static final String CLOCK_CHANGE =
            "If the clocks changed then, give their zone to readTable or timeline, as in zone: 'Europe/Berlin'.";

    private static final int HOUR = 3600;
    private static final int DAY = 86_400;

    private final TableData table;
    private final TimeOptions options;
    private final Timeline calendar;
    private final Moments moments;

    /** The rows by time, and where each period's rows begin among them. Only duplicates make that more than one. */
    private final int[] order;

    private final int[] firsts;

    final long[] starts;
    final long[] ends;
    private final Resolutions resolutions;

    /** 1 where a period's length is the one before its stamp, and otherwise 0. */
    private final int lag;

    Periods(TableData table, @Nullable ZoneId zone) {
        this.table = table;
        options = table.times().options();
        calendar = new Timeline(Instant.EPOCH, zone);
        moments = table.times().on(zone);
        order = byTime(moments.stamps());
        firsts = firsts();
        long[] stamps = ofPeriods(moments.stamps());
        ZoneId clocks = zone == null ? ZoneOffset.UTC : zone;
        if (moments.ends().length > 0) {
            starts = stamps;
            ends = ofPeriods(moments.ends());
            long[] lengths = differences(ends, 0, starts);
            resolutions = new Resolutions(lengths, Step.usual(starts, lengths, clocks));
            lag = 0;
            refuseOverlaps();
            refuseSkippedHours();
            return;
        }
        if (stamps.length < 2) {
            throw new ModelException(
                    file() + " has only one time, which does not show how long a row lasts.",
                    "Add a row, or a column named End.");
        }
        long[] distances = differences(stamps, 1, stamps);
        resolutions = new Resolutions(distances, Step.usual(stamps, distances, clocks));
        lag = options.stampsAreEnds() ? 1 : 0;
        starts = options.stampsAreEnds() ? otherEnds(stamps, -1) : stamps;
        ends = options.stampsAreEnds() ? stamps : otherEnds(stamps, 1);
        if (options.stamps() == null) {
            warnIfStampsMayBeEnds();
        }
        resolutions.coarse().forEach(part -> warnIfRowsMayBeLost(part, stamps));
    }

    /** The resolution of the table at a period. */
    Step step(int period) {
        return resolutions.at(period - lag);
    }

    /** A market changes its resolution for days, while a meter may lose every other row for some hours. */
    private void warnIfRowsMayBeLost(Resolutions.Part part, long[] stamps) {
        if (stamps[part.to()] - stamps[part.from()] < DAY - HOUR) {
            table.cells()
                    .warn("Rows " + row(part.from()).number() + " to "
                            + row(part.to()).number() + " of " + file()
                            + " are " + Numbers.format(part.step().seconds() / 60.0) + " minutes apart, unlike the"
                            + " others, and are read as lasting that long. If rows are missing between them, add"
                            + " those with empty cells.");
        }
    }

    private static int[] byTime(long[] stamps) {
        int[] order = new int[stamps.length];
        boolean rising = true;
        boolean falling = true;
        for (int i = 1; i < stamps.length; i++) {
            rising &= stamps[i] >= stamps[i - 1];
            falling &= stamps[i] < stamps[i - 1];
        }
        for (int i = 0; i < order.length; i++) {
            order[i] = rising ? i : order.length - 1 - i;
        }
        return rising || falling
                ? order
                : IntStream.range(0, stamps.length)
                        .boxed()
                        .sorted(Comparator.comparingLong(row -> stamps[row]))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    private int[] firsts() {
        long[] stamps = moments.stamps();
        int[] found = new int[order.length + 1];
        int count = 0;
        for (int i = 0; i < order.length; i++) {
            if (i == 0 || stamps[order[i]] != stamps[order[i - 1]]) {
                found[count++] = i;
            } else if (options.duplicates() == null) {
                long stamp = stamps[order[i]];
                String choice = RowChoice.advice(table.header(), rows().get(order[i - 1]), rows().get(order[i]));
                throw new ModelException(
                        "Rows " + rows().get(order[i - 1]).number() + " and "
                                + rows().get(order[i]).number() + " of " + file() + " are both for " + format(stamp)
                                + ".",
                        !choice.isEmpty()
                                ? (mayBeClockChange(stamp) ? CLOCK_CHANGE + " " : "") + choice
                                : (mayBeClockChange(stamp) ? CLOCK_CHANGE + " If not, give" : "Give")
                                        + " duplicates: 'first', 'last', 'mean' or 'sum' to readTable."
                                        + (format(stamp).endsWith(" 00:00")
                                                ? " If another column has the time of day, give time: ['Date', 'Time'],"
                                                        + " and if it numbers the day's periods, period: '30min' too."
                                                : ""));
            }
        }
        found[count] = order.length;
        return Arrays.copyOf(found, count + 1);
    }

    private long[] ofPeriods(long[] ofRows) {
        long[] picked = new long[firsts.length - 1];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = ofRows[order[firsts[i]]];
        }
        return picked;
    }

    private static long[] differences(long[] later, int shift, long[] earlier) {
        long[] differences = new long[later.length - shift];
        for (int i = 0; i < differences.length; i++) {
            differences[i] = later[i + shift] - earlier[i];
        }
        return differences;
    }

    /** A period reaches to the neighbouring stamp, unless a gap lies between. */
    private long[] otherEnds(long[] stamps, int direction) {
        long[] others = new long[stamps.length];
        for (int i = 0; i < stamps.length; i++) {
            int next = i + direction;
            Step step = step(i);
            boolean touches = next >= 0 && next < stamps.length && step.spans(Math.abs(stamps[next] - stamps[i]));
            others[i] = touches ? stamps[next] : step.after(stamps[i], direction);
        }
        return others;
    }

    private void refuseOverlaps() {
        for (int i = 1; i < starts.length; i++) {
            if (starts[i] < ends[i - 1]) {
                throw new ModelException(
                        "Row " + row(i).number() + " of " + file() + " starts at " + format(starts[i]) + ", before row "
                                + row(i - 1).number() + " ends.",
                        mayBeClockChange(starts[i])
                                ? CLOCK_CHANGE
                                : "Correct the rows, or name just the column of the starts with time: in readTable.");
            }
        }
    }

    /** On a plain clock, 01:00 - 03:00 would pass for two hours. */
    private void refuseSkippedHours() {
        for (int i = 0; i < starts.length; i++) {
            if (ends[i] - starts[i] == step(i).seconds() + HOUR && mayBeClockChange(ends[i] - HOUR)) {
                throw new ModelException(
                        "Row " + row(i).number() + " of " + file() + " runs from " + format(starts[i]) + " to "
                                + format(ends[i]) + ", which is an hour longer than the others.",
                        CLOCK_CHANGE + " If they did not, give zone: 'UTC'.");
            }
        }
    }

    private void warnIfStampsMayBeEnds() {
        String sign = table.times().signOfEnds();
        long last = starts[starts.length - 1];
        boolean wholeDays =
                step(0).seconds() < DAY / 2 && isMidnight(starts[0] - step(0).seconds()) && isMidnight(last);
        // Whole days in UTC run from 01:00 to 00:00 in Berlin.
        boolean wholeDaysInUtc = starts[0] % DAY == 0 && table.times().startsInUtc();
        if (sign == null && wholeDays && !wholeDaysInUtc) {
            sign = "The stamps of " + file() + " run from " + format(starts[0]) + " to " + format(last);
        }
        if (sign != null) {
            table.cells()
                    .warn(sign + ", which suggests that each row is stamped with the end of its period. It is read as"
                            + " the start. Give stamps: 'end' or stamps: 'start' to readTable.");
        }
    }

    private boolean isMidnight(long instant) {
        return calendar.dateAt(instant / 3600.0).toLocalTime().toSecondOfDay() == 0;
    }

    boolean mayBeClockChange(long instant) {
        return calendar.zone() == null && Zones.mayChangeAt(instant);
    }

    /** Whether a stretch with no values may be the hour that the clocks skip. */
    boolean mayBeSkippedHour(double from, double to) {
        return to - from == HOUR && mayBeClockChange((long) from);
    }

    /** Whether a gap comes again after one row, as it would if the rows there were longer. */
    boolean isRepeated(double from, double to) {
        int next = Arrays.binarySearch(starts, (long) to);
        return moments.ends().length == 0
                && next >= 0
                && next + 1 < starts.length
                && starts[next + 1] - ends[next] == (long) (to - from);
    }

    /** The rows around the gap after a period, as the start of a message. */
    String gapAfter(int period) {
        return file() + " has no row from " + format(ends[period]) + " to " + format(starts[period + 1])
                + ", between rows " + row(period).number() + " and "
                + row(period + 1).number();
    }

    /** A column's number in each period, or NaN for a gap. */
    double[] values(int column) {
        double[] cells = table.numbers().withGaps(column, rows());
        double[] values = new double[starts.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = firsts[i + 1] - firsts[i] == 1
                    ? cells[order[firsts[i]]]
                    : merged(Arrays.stream(order, firsts[i], firsts[i + 1])
                            .mapToDouble(row -> cells[row])
                            .toArray());
        }
        return values;
    }

    private double merged(double[] duplicates) {
        return switch (String.valueOf(options.duplicates())) {
            case "first" -> duplicates[0];
            case "last" -> duplicates[duplicates.length - 1];
            case "sum" -> Arrays.stream(duplicates).sum();
            default ->
                Arrays.stream(duplicates).filter(Double::isFinite).average().orElse(Double.NaN);
        };
    }

    /** The first row of a period that has no value in a column, or else its first row. */
    Row gapRow(int period, int column) {
        List<Row> candidates = Arrays.stream(order, firsts[period], firsts[period + 1])
                .mapToObj(rows()::get)
                .toList();
        return candidates.stream()
                .filter(row -> !row.isNumber(column))
                .findFirst()
                .orElse(row(period));
    }

    Row row(int period) {
        return rows().get(order[firsts[period]]);
    }

    private List<Row> rows() {
        return moments.rows();
    }

    long start() {
        return starts[0];
    }

    long end() {
        return ends[ends.length - 1];
    }

    String file() {
        return table.cells().file();
    }

    String format(long instant) {
        return calendar.format(instant / 3600.0);
    }
}
