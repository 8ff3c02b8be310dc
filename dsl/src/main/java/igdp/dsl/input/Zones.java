package igdp.dsl.input;

import igdp.ModelException;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.NearMiss;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Time zones as options, column names and stamps give them. */
public final class Zones {
    private static final Pattern IN_HEADING = Pattern.compile(
            "(?<![A-Z])(?:(?:UTC|GMT)(?: ?([-+])(\\d\\d?)(?::?([0-5]\\d))?)?|([CEW])ET ?/ ?\\4EST|MEZ ?/ ?MESZ)(?![A-Z])");

    /** Where a zone's letters meet another word, as in HourUTC, UTCTime and datetimeutc. */
    private static final Pattern JOINT =
            Pattern.compile("(?<=\\p{Ll})(?=UTC|GMT|Utc|Gmt|[CEW]ET)|(?<=UTC|GMT|[Uu]tc|[Gg]mt)(?=\\p{Lu}\\p{Ll})"
                    + "|(?i:(?<=time|date|hour|stamp)(?=utc|gmt)|(?<=utc|gmt)(?=time|date|hour))");

    /** Zones that stand for many places, so that a guess names none of them. */
    private static final List<String> GENERAL =
            List.of("CET", "EET", "WET", "EST5EDT", "CST6CDT", "MST7MDT", "PST8PDT");

    private Zones() {}

    /** The option {@code zone:}, or null without it. */
    public static @Nullable ZoneId option(NamedArguments given) {
        if (given.value("zone") instanceof ZoneId zone) {
            return zone;
        }
        if (given.value("zone") instanceof TimeZone zone) {
            return zone.toZoneId();
        }
        String name = given.text("zone");
        ZoneId zone = name == null ? null : named(name);
        if (name != null && zone == null) {
            String city = "/" + name.replace(' ', '_').toLowerCase(Locale.ROOT);
            String guess = ZoneId.getAvailableZoneIds().stream()
                    .filter(id -> id.toLowerCase(Locale.ROOT).endsWith(city))
                    .sorted()
                    .findFirst()
                    .map(id -> "Did you mean " + id + "? ")
                    .orElseGet(() -> NearMiss.question(name, ZoneId.getAvailableZoneIds()));
            throw new ModelException(
                    "There is no time zone " + Cells.brief(name) + ".",
                    guess + "Give a place such as 'America/New_York', or 'UTC' or '+01:00' for a clock that never"
                            + " changes.");
        }
        return zone;
    }

    static @Nullable ZoneId named(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            return null;
        }
    }

    /** The zone in a column's name such as {@code Time (UTC)}. A lone CET does not say whether the clocks change. */
    static @Nullable ZoneId inHeading(String name) {
        Matcher found = IN_HEADING.matcher(JOINT.matcher(name).replaceAll(" ").toUpperCase(Locale.ROOT));
        // Windows calls a zone whose clocks do change "(UTC+01:00) Amsterdam, Berlin".
        if (!found.find() || name.matches(".*:\\d\\d\\) \\p{L}.*")) {
            return null;
        }
        if (found.group().contains("/")) {
            return ZoneId.of(found.group(4) == null ? "CET" : found.group(4) + "ET");
        }
        return found.group(1) == null
                ? ZoneOffset.UTC
                : named(found.group(1) + (found.group(2).length() == 1 ? "0" : "") + found.group(2) + ":"
                        + (found.group(3) == null ? "00" : found.group(3)));
    }

    /** The offset that letters after a time stand for, or null. */
    static @Nullable ZoneOffset abbreviated(String letters) {
        return switch (letters) {
            case "Z", "z", "UTC", "GMT", "WET" -> ZoneOffset.UTC;
            case "CET", "MEZ", "WEST", "BST" -> ZoneOffset.ofHours(1);
            case "CEST", "MESZ", "EET" -> ZoneOffset.ofHours(2);
            case "EEST" -> ZoneOffset.ofHours(3);
            case "EDT" -> ZoneOffset.ofHours(-4);
            case "EST", "CDT" -> ZoneOffset.ofHours(-5);
            case "CST", "MDT" -> ZoneOffset.ofHours(-6);
            case "MST", "PDT" -> ZoneOffset.ofHours(-7);
            case "PST" -> ZoneOffset.ofHours(-8);
            default -> null;
        };
    }

    /** Whether a plain clock's time, in seconds since 1970, is an early hour of a Sunday in spring or autumn. */
    public static boolean mayChangeAt(long clock) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(clock, 0, ZoneOffset.UTC);
        return time.getDayOfWeek() == DayOfWeek.SUNDAY
                && time.getHour() >= 1
                && time.getHour() <= 3
                && List.of(3, 4, 9, 10, 11).contains(time.getMonthValue());
    }

    /** The first zone that passes a test, or null. */
    static @Nullable ZoneId first(Predicate<ZoneId> fits) {
        return Stream.concat(
                        GENERAL.stream(), ZoneId.getAvailableZoneIds().stream().sorted())
                .map(ZoneId::of)
                .filter(fits)
                .findFirst()
                .orElse(null);
    }
}
