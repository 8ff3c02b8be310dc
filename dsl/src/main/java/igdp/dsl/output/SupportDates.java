package igdp.dsl.output;

import igdp.model.Timeline;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;

/** Points of a timeline as a file gives them. Text has the offset from UTC if there is a zone, so no hour is in doubt. */
final class SupportDates {
    final boolean zoned;

    private final OffsetDateTime[] dates;

    SupportDates(Timeline timeline, double[] hours) {
        zoned = timeline.zone() != null;
        dates = new OffsetDateTime[hours.length];
        Arrays.setAll(dates, i -> timeline.dateAt(hours[i]).toOffsetDateTime());
    }

    LocalDateTime local(int index) {
        return dates[index].toLocalDateTime();
    }

    LocalDateTime universal(int index) {
        return dates[index].withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
    }

    boolean haveSeconds() {
        return Arrays.stream(dates).anyMatch(date -> date.getSecond() != 0 || date.getNano() != 0);
    }

    boolean haveFractions() {
        return Arrays.stream(dates).anyMatch(date -> date.getNano() != 0);
    }

    /** As in {@code 2026-03-29T03:00:00+02:00}. */
    List<String> iso() {
        return texts("'T'", true);
    }

    /** As in {@code 2026-03-29 03:00+02:00}, with seconds if any date has them. */
    List<String> readable() {
        return texts(" ", haveSeconds());
    }

    private List<String> texts(String beforeTime, boolean seconds) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("uuuu-MM-dd" + beforeTime + "HH:mm"
                + (seconds ? ":ss" : "") + (haveFractions() ? ".SSS" : "") + (zoned ? "xxxxx" : ""));
        return Arrays.stream(dates).map(format::format).toList();
    }
}
