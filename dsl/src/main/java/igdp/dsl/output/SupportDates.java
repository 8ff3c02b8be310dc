package igdp.dsl.output;

import igdp.model.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;

/**
 * Rising points of a timeline as a file gives them. Text has the offset from UTC if there is a zone, so no hour is in
 * doubt. The zone and the calendar are asked once for each offset and day, as they would take most of a file's time.
 */
final class SupportDates {
    private static final int SECOND = 1000;
    private static final int MINUTE = 60 * SECOND;
    private static final int HOUR = 60 * MINUTE;
    private static final int DAY = 24 * HOUR;

    /** The day from which a workbook counts. */
    private static final long SERIAL_ORIGIN = LocalDate.of(1899, 12, 30).toEpochDay() * DAY;

    final boolean zoned;
    final boolean haveSeconds;
    final boolean haveFractions;

    /** Milliseconds since 1970, in UTC. */
    private final long[] instants;

    private final ZoneOffset[] offsets;

    SupportDates(Timeline timeline, double[] hours) {
        zoned = timeline.zone() != null;
        instants = new long[hours.length];
        offsets = new ZoneOffset[hours.length];
        long start = timeline.start().toEpochMilli();
        ZoneOffset offset = ZoneOffset.UTC;
        long change = Long.MIN_VALUE;
        boolean seconds = false;
        boolean fractions = false;
        for (int i = 0; i < hours.length; i++) {
            instants[i] = start + Math.round(hours[i] * HOUR);
            if (instants[i] >= change) {
                ZonedDateTime date = timeline.dateAt(hours[i]);
                ZoneOffsetTransition next = date.getZone().getRules().nextTransition(Instant.ofEpochMilli(instants[i]));
                offset = date.getOffset();
                change = next == null ? Long.MAX_VALUE : next.toEpochSecond() * SECOND;
            }
            offsets[i] = offset;
            seconds |= local(i) % MINUTE != 0;
            fractions |= local(i) % SECOND != 0;
        }
        haveSeconds = seconds;
        haveFractions = fractions;
    }

    private long local(int index) {
        return instants[index] + (long) offsets[index].getTotalSeconds() * SECOND;
    }

    /** A workbook's number for a date, on the timeline's clocks or in UTC. */
    double serial(int index, boolean universal) {
        return (double) ((universal ? instants[index] : local(index)) - SERIAL_ORIGIN) / DAY;
    }

    /** As in {@code 2026-03-29T03:00:00+02:00}. */
    List<String> iso() {
        return texts('T', true);
    }

    /** As in {@code 2026-03-29 03:00+02:00}, with seconds if any date has them. */
    List<String> readable() {
        return texts(' ', haveSeconds);
    }

    private List<String> texts(char beforeTime, boolean seconds) {
        List<String> texts = new ArrayList<>(instants.length);
        StringBuilder text = new StringBuilder();
        long day = Long.MIN_VALUE;
        int dayLength = 0;
        for (int i = 0; i < instants.length; i++) {
            long local = local(i);
            if (Math.floorDiv(local, DAY) != day) {
                day = Math.floorDiv(local, DAY);
                text.setLength(0);
                dayLength = text.append(LocalDate.ofEpochDay(day))
                        .append(beforeTime)
                        .length();
            }
            int time = Math.floorMod(local, DAY);
            text.setLength(dayLength);
            twoDigits(twoDigits(text, time / HOUR).append(':'), time % HOUR / MINUTE);
            if (seconds) {
                twoDigits(text.append(':'), time % MINUTE / SECOND);
            }
            if (haveFractions) {
                twoDigits(text.append('.').append(time % SECOND / 100), time % 100);
            }
            if (zoned) {
                text.append(offsets[i].getTotalSeconds() == 0 ? "+00:00" : offsets[i].getId());
            }
            texts.add(text.toString());
        }
        return texts;
    }

    private static StringBuilder twoDigits(StringBuilder text, int number) {
        return text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
    }
}
