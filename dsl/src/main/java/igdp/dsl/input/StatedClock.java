package igdp.dsl.input;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a file says of its clock outside its stamps: in their heading, in a column of zones, or above the table. */
final class StatedClock {
    private static final String ZONE_WORD = "time ?zone|zeitzone|tijdzone|fuseau|\\btz\\b";
    private static final Pattern ZONE_NAME = Pattern.compile(ZONE_WORD);
    private static final String ZONE = "((?:UTC|GMT)(?: ?[-+]\\d[\\d:]*)?|\\p{Alpha}+(?:/[\\w-]+)+)(?!\\w)";
    private static final String IS_IN = "(?: (?:is|are))?(?: given)? in ";
    private static final String ANY_TIME =
            "(?:(?:times?|time ?stamps?|dates|hours)" + IS_IN + "|(?:" + ZONE_WORD + ")(?: is)?[ :=,]+)";

    private final Cells cells;
    private final Header header;
    private final List<String> headings;

    /** What is said of the file as a whole is not said of a column such as local_time. */
    private final boolean local;

    /** The start's column of zones, and then perhaps the end's. */
    private final int[] zoneColumns;

    private final boolean varies;
    private final @Nullable ZoneId zone;

    StatedClock(Cells cells, Header header, TimeColumns columns) {
        this.cells = cells;
        this.header = header;
        headings = Arrays.stream(columns.start().columns())
                .mapToObj(header.names()::get)
                .toList();
        local = headings.stream().anyMatch(name -> TimeColumns.words(name).matches(".*lo[ck]al.*"));
        ZoneId inHeading = headings.stream()
                .map(Zones::inHeading)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        zoneColumns = IntStream.range(
                        0, local || inHeading != null ? 0 : header.names().size())
                .filter(this::holdsZones)
                .toArray();
        varies = Arrays.stream(zoneColumns)
                .anyMatch(column -> header.data().stream()
                        .anyMatch(
                                row -> row.isFilled(column) && !row.text(column).equals(firstCell(column))));
        zone = inHeading != null || varies ? inHeading : besideTheStamps();
    }

    private boolean holdsZones(int column) {
        String name = TimeColumns.words(header.names().get(column));
        // A bare Zone is more often a market's, and may be called WEST.
        return ZONE_NAME.matcher(name).find()
                ? zoneIn(firstCell(column)) != null || offsetIn(firstCell(column)) != null
                : name.equals("zone") && firstCell(column).matches("UTC|GMT");
    }

    private String firstCell(int column) {
        return header.data().get(0).text(column);
    }

    /** A place may be that of the site and not of the clock, so the script's zone comes before it. */
    private @Nullable ZoneId besideTheStamps() {
        ZoneId found = zoneColumns.length > 0 ? zoneIn(firstCell(zoneColumns[0])) : inRemarks();
        return found instanceof ZoneOffset || cells.options().time().zone() == null ? found : null;
    }

    private @Nullable ZoneId inRemarks() {
        List<Row> above = header.above();
        if (above.isEmpty()) {
            return null;
        }
        String text = above.stream()
                .map(row -> IntStream.range(0, row.width()).mapToObj(row::text).collect(Collectors.joining(", ")))
                .collect(Collectors.joining("\n"));
        return headings.stream()
                .filter(name -> !name.isEmpty())
                .flatMap(name -> after(Pattern.quote(name) + IS_IN, text).stream())
                .findFirst()
                .or(() -> local ? Optional.empty() : after(ANY_TIME, text).or(() -> belowItsName(above)))
                .orElse(null);
    }

    private static Optional<ZoneId> after(String words, String text) {
        Matcher found =
                Pattern.compile("(?i)(?<!\\w)(?<!local )" + words + ZONE).matcher(text);
        return found.find() ? Optional.ofNullable(zoneIn(found.group(1))) : Optional.empty();
    }

    /** A small table above the data, with a column for each fact about the site. */
    private static Optional<ZoneId> belowItsName(List<Row> above) {
        for (int i = 1; i < above.size(); i++) {
            Row names = above.get(i - 1);
            for (int column = 0; column < names.width(); column++) {
                ZoneId found =
                        ZONE_NAME.matcher(TimeColumns.words(names.text(column))).matches()
                                ? zoneIn(above.get(i).text(column))
                                : null;
                if (found != null) {
                    return Optional.of(found);
                }
            }
        }
        return Optional.empty();
    }

    /** Letters such as CET do not say whether the clocks change, so they give null. */
    private static @Nullable ZoneId zoneIn(String text) {
        if (text.matches("(?i)(UTC|GMT)( ?[-+]\\d[\\d:]*)?|[CEW]ET ?/ ?[CEW]EST|MEZ ?/ ?MESZ")) {
            return Zones.inHeading(text);
        }
        return text.contains("/") || text.matches("Z|[-+]\\d\\d:?\\d\\d") ? Zones.named(text) : null;
    }

    private static @Nullable ZoneOffset offsetIn(String text) {
        ZoneOffset abbreviated = Zones.abbreviated(text);
        return abbreviated == null && zoneIn(text) instanceof ZoneOffset written ? written : abbreviated;
    }

    /** The zone of all the stamps, or null. */
    @Nullable
    ZoneId zone() {
        return zone;
    }

    /** A row's stamp with the offset beside it, where the rows have several, as CET and CEST. */
    Stamp placed(Stamp stamp, Row row, boolean isEnd) {
        int which = isEnd ? 1 : 0;
        return !varies || stamp.offset() != null || which >= zoneColumns.length
                ? stamp
                : new Stamp(stamp.date(), stamp.second(), offsetIn(row.text(zoneColumns[which])), null, stamp.end());
    }
}
