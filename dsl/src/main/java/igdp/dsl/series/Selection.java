package igdp.dsl.series;

import groovy.lang.EmptyRange;
import groovy.lang.Range;
import igdp.ModelException;
import igdp.Numbers;
import igdp.dsl.vocabulary.Ranges;
import igdp.dsl.vocabulary.Values;
import igdp.model.InfiniteParameter;
import igdp.model.ParameterFunction;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The steps in which a series has one of some values: those of a list, an open range, or a range that wraps round. */
public final class Selection {
    /** Only its text gives a range's ends as they were written, and tells whether they are left out. */
    private static final Pattern RANGE = Pattern.compile("(.+?)(<?)\\.\\.(<?)(.+)");

    /** The values through which a series of the calendar goes round. */
    private record Cycle(int first, int last) {}

    private final ParameterFunction series;
    private final @Nullable Cycle cycle;

    private Selection(ParameterFunction series) {
        this.series = series;
        cycle = cycleOf(series);
    }

    /** Whether a value is a list or a range, and no closed interval with its smaller end first. */
    public static boolean isNeededFor(@Nullable Object values) {
        return values instanceof Range<?> range
                ? range.isReverse()
                        || range instanceof EmptyRange
                        || range.toString().contains("<")
                : Values.isGroup(values) && !(values instanceof Map);
    }

    /** 1 in each step that is picked, and 0 in the others. */
    public static IntToDoubleFunction indicator(ParameterFunction series, Object values) {
        if (series.parameters().size() > 1) {
            throw new ModelException(
                    series + " varies with more than its steps, so restrict takes only a closed range of it, with the"
                            + " smaller end first.",
                    "For other values, let its parameterFunction give 1 there and 0 elsewhere, and restrict that to 1..1.");
        }
        DoublePredicate picks = new Selection(series).test(values);
        return step -> picks.test(series.ofStep(step)) ? 1 : 0;
    }

    @SuppressWarnings("ReferenceEquality")
    private static @Nullable Cycle cycleOf(ParameterFunction series) {
        InfiniteParameter t = series.parameters().get(0);
        if (t.timeline() == null) {
            return null;
        }
        if (series == t.hourOfDay()) {
            return new Cycle(0, 23);
        }
        return series == t.dayOfWeek() ? new Cycle(1, 7) : series == t.month() ? new Cycle(1, 12) : null;
    }

    private DoublePredicate test(@Nullable Object values) {
        if (values instanceof Number number) {
            double wanted = number.doubleValue();
            requireInCycle(wanted, 0);
            return value -> Math.abs(value - wanted) <= 1e-12 * Math.abs(wanted);
        }
        if (values instanceof EmptyRange) {
            throw new ModelException("This range is empty.", "Give it ends that lie further apart, or leave out <.");
        }
        if (values instanceof Range<?> range && range.getFrom() instanceof Number) {
            return within(range);
        }
        if (!Values.isGroup(values) || values instanceof Map || values instanceof Range) {
            throw new ModelException(
                    "The values of " + series + " are picked by numbers, not by " + Values.describe(values) + ".",
                    "Give a range, or a list of numbers and ranges, as in [0, 3, 17..19].");
        }
        List<DoublePredicate> each =
                Values.elements(values).stream().map(this::test).toList();
        return value -> each.stream().anyMatch(test -> test.test(value));
    }

    private DoublePredicate within(Range<?> range) {
        Matcher written = RANGE.matcher(range.toString());
        if (!written.matches() || range.toString().contains("NaN")) {
            double[] ends = Ranges.numbers(range);
            return value -> value >= ends[0] && value <= ends[1];
        }
        double from = Double.parseDouble(written.group(1));
        double to = Double.parseDouble(written.group(4));
        DoublePredicate after = written.group(2).isEmpty() ? value -> value >= from : value -> value > from;
        DoublePredicate before = written.group(3).isEmpty() ? value -> value <= to : value -> value < to;
        if (from <= to) {
            return after.and(before);
        }
        if (cycle == null) {
            throw backwards(range, from, to);
        }
        requireInCycle(from, 1);
        requireInCycle(to, 0);
        return after.or(before);
    }

    private void requireInCycle(double value, int slack) {
        if (cycle != null && !(value >= cycle.first && value <= cycle.last + slack && value == Math.rint(value))) {
            throw new ModelException(
                    series + " is never " + Numbers.format(value) + ".",
                    "Give whole numbers from " + cycle.first + " to " + cycle.last + ".");
        }
    }

    private ModelException backwards(Range<?> range, double from, double to) {
        DoubleSummaryStatistics all =
                Arrays.stream(series.values().steps().toArray()).summaryStatistics();
        return new ModelException(
                "The range " + range + " runs backwards, and " + series + " does not wrap round as the calendar does.",
                "For the values between its ends, write " + text(to, from) + ". For those beyond them, write ["
                        + text(Math.min(to, Math.floor(all.getMin())), to) + ", "
                        + text(from, Math.max(from, Math.ceil(all.getMax()))) + "].");
    }

    private static String text(double from, double to) {
        return Numbers.format(from) + ".." + Numbers.format(to);
    }
}
