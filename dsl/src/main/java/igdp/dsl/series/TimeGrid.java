package igdp.dsl.series;

import igdp.ModelException;
import igdp.Numbers;
import igdp.dsl.input.Dates;
import igdp.dsl.input.Durations;
import igdp.dsl.input.Zones;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.model.Limits;
import igdp.model.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The calendar of a timeline, and where its steps begin and end. */
public final class TimeGrid {
    private final Timeline calendar;
    private final long[] edges;

    private TimeGrid(long[] edges, @Nullable ZoneId zone) {
        this.edges = edges;
        calendar = new Timeline(Instant.ofEpochSecond(edges[0]), zone);
    }

    /** A step for each row of a table and for each that it lacks, unless {@code step:} gives another length. */
    public static TimeGrid of(DatedTable table, NamedArguments options, Consumer<String> warnings) {
        ZoneId given = Zones.option(options);
        ZoneId zone = given != null ? given : table.data().times().zone();
        Periods periods = table.periods(zone);
        long from = options.value("from") == null ? periods.start() : second(options.value("from"), zone);
        long to = options.value("to") == null ? periods.end() : second(options.value("to"), zone);
        for (int i = 0; i + 1 < periods.starts.length; i++) {
            long end = periods.ends[i];
            if (end >= from && end < to && periods.mayBeSkippedHour((double) end, (double) periods.starts[i + 1])) {
                warnings.accept(periods.gapAfter(i) + ", and the timeline has that hour. " + Periods.CLOCK_CHANGE);
            }
        }
        if (options.value("step") != null) {
            return regular(from, to, step(options, zone), zone);
        }
        if (Math.min(from, to) < periods.start() || Math.max(from, to) > periods.end()) {
            throw new ModelException(
                    periods.file() + " runs from " + periods.format(periods.start()) + " to "
                            + periods.format(periods.end()) + ", so it has no steps at "
                            + periods.format(from < periods.start() || from > periods.end() ? from : to) + ".",
                    "Give from: and to: within those dates, or give step: too.");
        }
        requireOrder(from, to, zone);
        return new TimeGrid(edges(periods, from, to), zone);
    }

    /** Equal steps between two dates. */
    public static TimeGrid between(@Nullable Object from, @Nullable Object to, NamedArguments options) {
        ZoneId given = Zones.option(options);
        ZoneId zone = given != null ? given : Dates.zone(from);
        long start = second(from, zone);
        long end = second(to, zone);
        if (options.value("step") == null) {
            throw new ModelException("This timeline has no step.", "Give its length, as in step: '15min' or '1h'.");
        }
        return regular(start, end, step(options, zone), zone);
    }

    private static long second(@Nullable Object date, @Nullable ZoneId zone) {
        return Dates.instant(date, zone).getEpochSecond();
    }

    private static Step step(NamedArguments options, @Nullable ZoneId zone) {
        Object given = options.value("step");
        double seconds = Double.NaN;
        if (given instanceof CharSequence text) {
            seconds = 3600 * Durations.hours(text);
        } else if (given instanceof Number hours) {
            seconds = 3600 * hours.doubleValue();
        } else if (given instanceof Duration length) {
            seconds = length.getSeconds() + length.getNano() / 1e9;
        }
        if (!(seconds > 0.5 && seconds < 1e11 && Math.abs(seconds - Math.rint(seconds)) < 1e-3)) {
            throw options.mismatch("step", "a length in whole seconds, such as '15min', '1d' or 0.25 for hours");
        }
        return Step.of(Math.round(seconds), zone == null ? ZoneOffset.UTC : zone);
    }

    private static TimeGrid regular(long from, long to, Step step, @Nullable ZoneId zone) {
        requireOrder(from, to, zone);
        double steps = (double) (to - from) / step.seconds();
        int count = Limits.supports(Math.rint(steps) + 1) - 1;
        if (step.after(from, count) != to) {
            long fewer = step.after(from, count) < to ? count : count - 1;
            throw new ModelException(
                    "From " + format(from, zone) + " to " + format(to, zone) + " are " + Numbers.format(steps)
                            + " steps, which is not a whole number.",
                    "Give another step, or another end such as to: '"
                            + format(step.after(from, Math.max(1, fewer)), zone) + "'.");
        }
        long[] edges = new long[count + 1];
        for (int i = 0; i <= count; i++) {
            edges[i] = step.after(from, i);
        }
        return new TimeGrid(edges, zone);
    }

    private static long[] edges(Periods periods, long from, long to) {
        LongStream.Builder edges = LongStream.builder().add(from);
        double count = 0;
        for (int i = 0; i < periods.starts.length; i++) {
            Step step = periods.step(i);
            long end = periods.ends[i];
            long next = i + 1 < periods.starts.length ? periods.starts[i + 1] : end;
            long absent = next == end ? 0 : Math.max(1, Math.round((double) (next - end) / step.seconds()));
            if (next > from && end < to) {
                count += absent + 1;
                Limits.supports(count);
                for (long k = 0; k <= absent; k++) {
                    long edge = k == absent ? next : step.after(end, k);
                    if (edge > from && edge < to) {
                        edges.add(edge);
                    }
                }
            }
        }
        return edges.add(to).build().toArray();
    }

    private static void requireOrder(long from, long to, @Nullable ZoneId zone) {
        if (to <= from) {
            throw new ModelException(
                    "The timeline would end at " + format(to, zone) + ", which is not after its start at "
                            + format(from, zone) + ".",
                    "Give the start first. A date alone is the midnight that begins it.");
        }
    }

    private static String format(long instant, @Nullable ZoneId zone) {
        return new Timeline(Instant.ofEpochSecond(instant), zone).format(0);
    }

    public Timeline calendar() {
        return calendar;
    }

    /** The edges of the steps, in hours since the start. */
    public double[] hours() {
        double[] hours = new double[edges.length];
        for (int i = 0; i < hours.length; i++) {
            hours[i] = (edges[i] - edges[0]) / 3600.0;
        }
        return hours;
    }
}
