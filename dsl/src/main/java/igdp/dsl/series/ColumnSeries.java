package igdp.dsl.series;

import igdp.ModelException;
import igdp.dsl.input.Cells;
import igdp.dsl.input.Row;
import igdp.dsl.input.TableData;
import igdp.dsl.series.Profile.Gap;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.model.Timeline;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table's column on the steps of a timeline. Times are in seconds since 1970. */
public final class ColumnSeries {
    private static final Pattern ENERGY = Pattern.compile("(?i)(^|[\\[(_ ])[kMG]?Wh[])]?($|[ _])");

    private final TableData table;
    private final int column;
    private final Periods periods;
    private final double[] edges;
    private final Filling filling;
    private final Consumer<String> warnings;

    private ColumnSeries(
            DatedTable dated,
            Object key,
            Timeline calendar,
            double[] hours,
            Filling filling,
            Consumer<String> warnings) {
        table = dated.data();
        this.filling = filling;
        this.warnings = warnings;
        column = table.header().position(key);
        periods = dated.periods(calendar.zone());
        edges = new double[hours.length];
        long start = calendar.start().toEpochMilli();
        for (int i = 0; i < hours.length; i++) {
            edges[i] = (start + Math.round(hours[i] * 3_600_000)) / 1000.0;
        }
    }

    /** One value for each step between these hours, from the column of a name or a number. */
    public static double[] values(
            DatedTable table,
            Object column,
            Timeline calendar,
            double[] hours,
            NamedArguments options,
            Consumer<String> warnings) {
        String resample = options.text("resample");
        if (resample != null && !resample.matches("mean|sum|rate")) {
            throw options.mismatch(
                    "resample", "'mean' for a rate or a price, 'sum' for an amount, or 'rate' for an amount per hour");
        }
        ColumnSeries series = new ColumnSeries(table, column, calendar, hours, Filling.of(options), warnings);
        double[] values = series.resampled(resample != null && !resample.equals("mean"));
        if ("rate".equals(resample)) {
            Arrays.setAll(values, step -> values[step] / (hours[step + 1] - hours[step]));
        }
        series.warnIfFilledBeyond();
        if (resample == null) {
            series.warnIfAmounts();
        }
        return values;
    }

    private double[] resampled(boolean amounts) {
        if (periods.end() <= edges[0] || periods.start() >= last()) {
            throw new ModelException(
                    periods.file() + " runs from " + periods.format(periods.start()) + " to "
                            + periods.format(periods.end()) + ", and the timeline from " + format(edges[0]) + " to "
                            + format(last()) + ".",
                    "Check the dates of both. To use the numbers as they come, give series a list, as in series(t,"
                            + " table[" + column + "]).");
        }
        return new Profile(
                        doubles(periods.starts),
                        doubles(periods.ends),
                        periods.values(column),
                        period -> (double) periods.step(period).seconds(),
                        amounts,
                        filling)
                .over(edges, this::meet);
    }

    private static double[] doubles(long[] seconds) {
        double[] doubles = new double[seconds.length];
        for (int i = 0; i < doubles.length; i++) {
            doubles[i] = (double) seconds[i];
        }
        return doubles;
    }

    private void meet(Gap gap) {
        boolean clockChange = periods.mayBeSkippedHour(gap.from(), gap.to());
        if (!filling.fills(gap)) {
            throw new ModelException(
                    describe(gap) + ".",
                    filling.remedy(gap) + otherRemedy(gap) + (clockChange ? " " + Periods.CLOCK_CHANGE : ""));
        }
        if (clockChange) {
            warnings.accept(describe(gap) + ", and that hour is filled. " + Periods.CLOCK_CHANGE);
        }
    }

    private String describe(Gap gap) {
        if (gap.met() < periods.start()) {
            return startsLate();
        }
        int found = Arrays.binarySearch(periods.starts, (long) gap.met());
        int period = found >= 0 ? found : -found - 2;
        if (gap.met() < periods.ends[period]) {
            Row row = periods.gapRow(period, column);
            return table.header().place(row, column)
                    + (row.isFilled(column) ? " is '" + Cells.brief(row.text(column)) + "'" : " is empty")
                    + ", so there is no value for " + periods.format(periods.starts[period]);
        }
        return period == periods.starts.length - 1 ? endsEarly() : periods.gapAfter(period);
    }

    private String otherRemedy(Gap gap) {
        if (gap.met() >= periods.end()) {
            return " Or end the timeline there, with to: '" + periods.format(periods.end()) + "'.";
        }
        if (gap.met() >= periods.start()) {
            return periods.isRepeated(gap.from(), gap.to())
                    ? " But if the rows there last longer than the others, none is missing: give the table a column"
                            + " named End."
                    : "";
        }
        boolean oneRowLate = periods.step(0).after(periods.start(), -1) == edges[0];
        return " Or start the timeline there, with from: '" + periods.format(periods.start()) + "'."
                + (oneRowLate && table.times().options().stamps() == null
                        ? " If the stamps are the ends of their periods, give stamps: 'end' to readTable."
                        : "");
    }

    /** A gap beyond the table is more often a wrong file or a wrong date than a lost reading. */
    private void warnIfFilledBeyond() {
        if (edges[0] < periods.start()) {
            warnings.accept(
                    startsLate() + ", so missing: fills the time before the table. Check the dates, or start the"
                            + " timeline with from: '" + periods.format(periods.start()) + "'.");
        }
        if (last() > periods.end()) {
            warnings.accept(endsEarly() + ", so missing: fills the time after the table. Check the dates, or end the"
                    + " timeline with to: '" + periods.format(periods.end()) + "'.");
        }
    }

    private String startsLate() {
        return periods.file() + " starts at " + periods.format(periods.start()) + ", with row "
                + periods.row(0).number() + ", and the timeline at " + format(edges[0]);
    }

    private String endsEarly() {
        return periods.file() + " ends at " + periods.format(periods.end()) + ", with row "
                + periods.row(periods.starts.length - 1).number() + ", and the timeline at " + format(last());
    }

    /** Only where a row lasts an hour is its kWh also its kW, so that its mean and its integral are right. */
    private void warnIfAmounts() {
        String name = table.header().names().get(column);
        if (!ENERGY.matcher(name).find() || name.matches(".*(/| per |_per_).*Wh.*")) {
            return;
        }
        double step = (last() - edges[0]) / (edges.length - 1);
        long[] lengths = IntStream.range(0, periods.starts.length)
                .filter(period -> periods.ends[period] > edges[0] && periods.starts[period] < last())
                .mapToLong(period -> periods.step(period).seconds())
                .distinct()
                .toArray();
        String subject = "The column " + name + " of " + periods.file() + " looks like amounts, and ";
        if (lengths.length == 1 && differ(step, (double) lengths[0])) {
            warnings.accept(subject + "its rows are "
                    + (step > lengths[0] ? "averaged over each step" : "repeated for each step in them")
                    + ". Give series resample: 'sum' to keep their total, 'rate' for the amount per hour, or 'mean' if"
                    + " that is right.");
        } else if (Arrays.stream(lengths).anyMatch(length -> differ((double) length, 3600))) {
            warnings.accept(subject + "not every row lasts an hour, so its integral is not their total. Give series"
                    + " resample: 'rate' for the amount per hour, 'sum' for the amount in each step, which supportSum"
                    + " adds up, or 'mean' for a level.");
        }
    }

    private static boolean differ(double one, double other) {
        return Math.abs(Math.log(one / other)) > 0.1;
    }

    private double last() {
        return edges[edges.length - 1];
    }

    private String format(double second) {
        return periods.format((long) second);
    }
}
