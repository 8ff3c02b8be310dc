package igdp.dsl.vocabulary;

import groovy.lang.ObjectRange;
import groovy.lang.Range;
import igdp.ModelException;
import igdp.dsl.input.Dates;
import igdp.dsl.input.Durations;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Scheme;
import igdp.model.Stretch;
import igdp.model.Timeline;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Points, windows and durations along a parameter. On a timeline they may be dates, and text such as '90min'. */
public final class Times {
    /** A length ends in its unit, or is in ISO's form; a date has dashes, dots, slashes or colons between its numbers. */
    private static final Pattern LENGTH =
            Pattern.compile("(?i)\\h*+(P.*|[\\d.]++\\h*+[a-z]++(\\h*+[\\d.]++\\h*+[a-z]++)*+)\\h*+");

    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d{1,2}:\\d\\d(:\\d\\d)?");

    private Times() {}

    /** Whether a value can name a point of this parameter. */
    public static boolean isPoint(@Nullable Object value, InfiniteParameter t) {
        if (value instanceof Expression expression) {
            return t.freeEnd() != null && expression.domain().isFinite();
        }
        return value instanceof Number || value instanceof Duration || Dates.isDate(value);
    }

    public static Expression point(@Nullable Object value, InfiniteParameter t) {
        if (value instanceof Duration
                || (value instanceof CharSequence text && LENGTH.matcher(text).matches())) {
            return Expression.of(duration(value, t));
        }
        if (!Dates.isDate(value)) {
            return Values.expression(value);
        }
        Timeline timeline = timeline(value, t);
        if (value instanceof CharSequence text && TIME_OF_DAY.matcher(text).matches()) {
            throw new ModelException(
                    "'" + text + "' is a time of day, with no date.",
                    "Give the date too. For the same hours of every day, write restrict(" + t
                            + ".hourOfDay, 8..17) { ... }.");
        }
        return Expression.of(Dates.hours(value, timeline));
    }

    public static double duration(@Nullable Object value, InfiniteParameter t) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof CharSequence || value instanceof Duration) {
            timeline(value, t);
            return Durations.hours(value.toString());
        }
        throw new ModelException(
                "A length of time is needed here, not " + Values.describe(value) + ".",
                t.timeline() == null
                        ? "Give a number, in the units of " + t + "."
                        : "Give a number of hours, or text such as '90min'.");
    }

    /** The two ends of a range of points. */
    public static List<Expression> ends(@Nullable Object range, InfiniteParameter t) {
        if (range instanceof Stretch stretch) {
            return List.of(Expression.of(stretch.from()), Expression.of(stretch.to()));
        }
        if (range instanceof ObjectRange dates && Dates.isDate(dates.getFrom())) {
            List<Expression> ends = List.of(point(dates.getFrom(), t), point(dates.getTo(), t));
            return dates.isReverse() ? List.of(ends.get(1), ends.get(0)) : ends;
        }
        if (t.timeline() != null && range instanceof Range<?> hours && hours.isReverse()) {
            throw new ModelException(
                    "The range " + hours + " runs backwards, and " + t + " counts the hours since its start.",
                    "For one stretch, give the smaller end first. For the hours of every night, write restrict(" + t
                            + ".hourOfDay, 22..5) { ... }.");
        }
        Ranges.Span span = Ranges.closed(range);
        return List.of(point(span.from(), t), point(span.to(), t));
    }

    /** The scheme that {@code derivative:} gives an interval. */
    public static Scheme scheme(NamedArguments options) {
        if (!options.has("derivative")) {
            return Scheme.backward();
        }
        if (options.value("derivative") instanceof Scheme scheme) {
            return scheme;
        }
        throw options.mismatch("derivative", "backward(), forward(), central() or collocation(3)");
    }

    /** What a measure with these options covers. */
    public static Stretch covered(NamedArguments options, InfiniteParameter t) {
        if (!options.has("over")) {
            return t.throughout();
        }
        List<Expression> ends = ends(options.value("over"), t);
        return t.over(ends.get(0), ends.get(1));
    }

    private static Timeline timeline(@Nullable Object value, InfiniteParameter t) {
        Timeline timeline = t.timeline();
        if (timeline == null) {
            throw new ModelException(
                    t + " is no timeline, so it cannot tell where or how long " + Values.describe(value) + " is.",
                    "Give a number in the units of " + t + ", or declare it with timeline(...).");
        }
        return timeline;
    }
}
