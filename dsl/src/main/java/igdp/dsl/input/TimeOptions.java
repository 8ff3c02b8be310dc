package igdp.dsl.input;

import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.Values;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a script says of a table's dates. Null, or no columns, leaves a matter to be found out.
 *
 * @param columns each a name or a position
 * @param date the day of the first row, where the rows have only times of day
 * @param period the seconds of each period, where the rows are numbered within their day
 */
public record TimeOptions(
        List<?> columns,
        @Nullable ZoneId zone,
        @Nullable String stamps,
        @Nullable Boolean dayFirst,
        @Nullable String duplicates,
        @Nullable LocalDate date,
        @Nullable Long period) {
    static final String NAMES = "time zone stamps dayFirst duplicates date period";

    /** Year, month, day, hour, minute and second. */
    private static final int MOST_COLUMNS = 6;

    static TimeOptions of(NamedArguments given) {
        Object date = given.value("date");
        return new TimeOptions(
                columns(given),
                Zones.option(given),
                oneOf(given, "stamps", "start|end", "'start' or 'end'"),
                given.value("dayFirst") == null ? null : given.flag("dayFirst", true),
                oneOf(given, "duplicates", "first|last|mean|sum", "'first', 'last', 'mean' or 'sum'"),
                date == null ? null : LocalDate.ofInstant(Dates.instant(date, null), ZoneOffset.UTC),
                period(given));
    }

    private static @Nullable Long period(NamedArguments given) {
        Object value = given.value("period");
        if (value == null) {
            return null;
        }
        double hours = value instanceof Number number
                ? number.doubleValue()
                : value instanceof CharSequence text ? Durations.hours(text) : 0;
        long seconds = Math.round(hours * 3600);
        if (seconds < 60 || 3600 % seconds != 0) {
            throw given.mismatch("period", "an hour or a part of one, such as '30min' or '15min'");
        }
        return seconds;
    }

    public boolean stampsAreEnds() {
        return "end".equals(stamps);
    }

    private static List<?> columns(NamedArguments given) {
        Object value = given.value("time");
        if (value == null) {
            return List.of();
        }
        List<?> columns = Values.isGroup(value) ? Values.elements(value) : List.of(value);
        if (columns.isEmpty()
                || columns.size() > MOST_COLUMNS
                || !columns.stream().allMatch(each -> each instanceof CharSequence || each instanceof Integer)) {
            throw given.mismatch("time", "a column's name or number, or a list such as ['Date', 'Time']");
        }
        return columns;
    }

    private static @Nullable String oneOf(NamedArguments given, String option, String allowed, String wanted) {
        String text = given.text(option);
        if (text != null && !text.matches(allowed)) {
            throw given.mismatch(option, wanted);
        }
        return text;
    }
}
