package igdp.dsl.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as one cell has them.
 *
 * @param date null for a time of day alone
 * @param second of the day, up to that of 24:00, or {@link #NO_TIME}
 * @param region a zone that is written out, as in {@code [Europe/Berlin]}
 * @param end the second half of a range, such as {@code 00:00 - 01:00}
 */
record Stamp(
        @Nullable Day date,
        int second,
        @Nullable ZoneOffset offset,
        @Nullable ZoneId region,
        @Nullable Stamp end) {
    static final int NO_TIME = -1;
    static final int DAY = 86_400;

    /** What the way a date is written says about the order of its day and month. */
    enum Order {
        /** 2026-03-04 or 4 March 2026. */
        CERTAIN,
        /** 04.03.2026. */
        USUALLY_DAY_FIRST,
        /** 04/03/2026. */
        OPEN,
        /** 04-03-26, which may also start with its year. */
        UNKNOWN
    }

    /** A date whose numbers are in the order of day and month, unless they have to be swapped. */
    record Day(int year, int first, int second, Order order) {
        /** Null if the calendar has no such day. */
        @Nullable
        LocalDate read(boolean dayFirst) {
            try {
                return dayFirst || order == Order.CERTAIN
                        ? LocalDate.of(year, second, first)
                        : LocalDate.of(year, first, second);
            } catch (DateTimeException impossible) {
                return null;
            }
        }

        /** True or false if one of the numbers can only be the day, and null otherwise. */
        @Nullable
        Boolean showsDayFirst() {
            return (order == Order.CERTAIN || (first > 12) == (second > 12)) ? null : first > 12;
        }

        /** Whether only the other dates of its column, or the user, can say which day it is. */
        boolean isDoubtful() {
            return order == Order.UNKNOWN || (order == Order.OPEN && first != second && first <= 12 && second <= 12);
        }
    }

    boolean hasDate() {
        return date != null;
    }

    boolean hasTime() {
        return second != NO_TIME;
    }

    /** This time of day, or range of them, on a day. */
    Stamp on(@Nullable Day day) {
        return new Stamp(day, second, offset, region, end);
    }

    Stamp until(@Nullable Stamp last) {
        return new Stamp(date, second, offset, region, last);
    }
}
