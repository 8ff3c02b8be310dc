package igdp.dsl.input;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The names of months and weekdays, whole or cut short, in the languages of western Europe. */
final class CalendarNames {
    private CalendarNames() {}

    /** Java takes a while to load other languages, so they wait until English has failed. */
    private static final class Foreign {
        static final List<Locale> LANGUAGES = Stream.of("de", "fr", "es", "it", "nl", "pt")
                .map(Locale::forLanguageTag)
                .toList();
        static final List<List<String>> MONTHS = Arrays.stream(Month.values())
                .map(month -> Stream.concat(
                                LANGUAGES.stream().map(language -> month.getDisplayName(TextStyle.FULL, language)),
                                month == Month.MARCH ? Stream.of("Mrz", "mrt") : Stream.empty())
                        .toList())
                .toList();
        static final List<String> WEEKDAYS = Arrays.stream(DayOfWeek.values())
                .flatMap(day -> LANGUAGES.stream().map(language -> day.getDisplayName(TextStyle.FULL, language)))
                .toList();
    }

    /** From 1 to 12, or 0 for a word that names no month, or more than one. */
    static int month(String word) {
        if (word.length() < 3) {
            return 0;
        }
        for (Month month : Month.values()) {
            if (starts(month.name(), word)) {
                return month.getValue();
            }
        }
        int found = 0;
        for (int month = 1; month <= 12; month++) {
            if (Foreign.MONTHS.get(month - 1).stream().anyMatch(name -> starts(name, word))) {
                if (found > 0) {
                    return 0;
                }
                found = month;
            }
        }
        return found;
    }

    static boolean isWeekday(String word) {
        return word.length() >= 2
                && (Arrays.stream(DayOfWeek.values()).anyMatch(day -> starts(day.name(), word))
                        || Foreign.WEEKDAYS.stream().anyMatch(name -> starts(name, word)));
    }

    private static boolean starts(String name, String word) {
        return name.regionMatches(true, 0, word, 0, word.length());
    }
}
