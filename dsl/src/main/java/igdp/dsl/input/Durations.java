package igdp.dsl.input;

import igdp.ModelException;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as text: {@code 90min}, {@code 1.5 h}, {@code 1h 30min} or ISO's {@code PT15M}. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("\\G\\h*(\\d++(?:\\.\\d++)?|\\.\\d++)\\h*([a-z]++)");

    private Durations() {}

    /** The length in hours, which is not negative. A day has 24. */
    public static double hours(CharSequence given) {
        String text = Row.tidy(given.toString());
        double seconds = text.regionMatches(true, 0, "P", 0, 1) ? isoSeconds(text) : seconds(text);
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw new ModelException(
                    "'" + Cells.brief(text) + "' is not a length of time.",
                    "Give a number and one of the units s, min, h, d and w, as in '90min' or '1.5h'.");
        }
        return seconds / 3600;
    }

    private static double isoSeconds(String text) {
        try {
            Duration length = Duration.parse(text);
            return length.getSeconds() + length.getNano() / 1e9;
        } catch (DateTimeParseException other) {
            return Double.NaN;
        }
    }

    private static double seconds(String text) {
        // To pandas and ISO, 1M is a month.
        if (text.endsWith("M")) {
            return Double.NaN;
        }
        String lower = text.toLowerCase(Locale.ROOT);
        Matcher part = PART.matcher(lower);
        double seconds = 0;
        int end = -1;
        while (part.find()) {
            seconds += Double.parseDouble(part.group(1)) * secondsIn(part.group(2));
            end = part.end();
        }
        return end == lower.length() ? seconds : Double.NaN;
    }

    private static double secondsIn(String unit) {
        return switch (unit) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "m", "min", "mins", "minute", "minutes" -> 60;
            case "h", "hr", "hrs", "hour", "hours" -> 3600;
            case "d", "day", "days" -> 86_400;
            case "w", "week", "weeks" -> 604_800;
            default -> Double.NaN;
        };
    }
}
