package igdp.dsl.input;

import igdp.dsl.input.Stamp.Day;
import igdp.dsl.input.Stamp.Order;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Splits the text of a date or a time into its numbers, in one pass. A DateTimeFormatter needs the form beforehand, and
 * the order of day and month is known only once the whole column has been seen.
 */
final class StampText {
    private static final int LONGEST = 100;
    private static final int LARGEST_OFFSET = 14 * 3600;
    private static final int FAILED = -2;

    /** Two-digit years below this are of the 21st century. */
    private static final int PIVOT_YEAR = 70;

    private final char[] text;
    private final boolean dashStartsRange;
    private int at;

    /** The number of digits that {@link #number} last read. */
    private int digits;

    private StampText(String text, boolean dashStartsRange) {
        this.text = text.toCharArray();
        this.dashStartsRange = dashStartsRange;
    }

    /** Null for text that is no date, time of day or range of them. */
    static @Nullable Stamp read(String text) {
        return read(text, false);
    }

    /** The same, told whether {@code 00:00-01:00} is a range or a time with an offset. */
    static @Nullable Stamp read(String text, boolean dashStartsRange) {
        return text.length() > LONGEST ? null : new StampText(text, dashStartsRange).range();
    }

    private @Nullable Stamp range() {
        Stamp start = stamp();
        if (start == null || at == text.length) {
            return start;
        }
        spaces();
        if (!takeAny("-\u2013\u2014/~") && !takeWord("to") && !takeWord("bis")) {
            return null;
        }
        spaces();
        Stamp end = stamp();
        return end != null && at == text.length ? start.until(end) : null;
    }

    private @Nullable Stamp stamp() {
        int start = at;
        Day date = date();
        if (date == null) {
            at = start;
            int second = time(false);
            return second == FAILED ? null : zoned(null, second);
        }
        int afterDate = at;
        boolean colon = take(':');
        if (!colon) {
            takeAny("T_,");
            spaces();
        }
        int beforeTime = at;
        int second = time(true);
        if (second == FAILED) {
            at = afterDate;
            return new Stamp(date, Stamp.NO_TIME, null, null, null);
        }
        // 20200101:0010 is the form of PVGIS alone, whose times are in UTC.
        return colon && afterDate - start == 8 && at - beforeTime == 4
                ? new Stamp(date, second, ZoneOffset.UTC, null, null)
                : zoned(date, second);
    }

    private @Nullable Day date() {
        if (!Character.isLetter(next())) {
            return dateFromNumber();
        }
        String word = word();
        take('.');
        take(',');
        spaces();
        int start = at;
        Day date = dateAfterMonth(word);
        if (date != null) {
            return date;
        }
        at = start;
        if (Character.isLetter(next())) {
            String month = word();
            take('.');
            spaces();
            date = dateAfterMonth(month);
        } else {
            date = dateFromNumber();
        }
        return date != null && CalendarNames.isWeekday(word) ? date : null;
    }

    /** The rest of {@code March 29, 2026}. */
    private @Nullable Day dateAfterMonth(String name) {
        int day = number(2);
        take(',');
        if (digits == 0 || !spaces()) {
            return null;
        }
        int year = number(4);
        int month = digits == 4 ? CalendarNames.month(name) : 0;
        return month == 0 ? null : new Day(year, day, month, Order.CERTAIN);
    }

    private @Nullable Day dateFromNumber() {
        int first = number(8);
        if (digits == 8) {
            int year = first / 10_000;
            boolean likely = year >= 1900 && year < 2200 && next() != '.' && next() != ',';
            return likely ? new Day(year, first % 100, first / 100 % 100, Order.CERTAIN) : null;
        }
        if (digits == 4) {
            return dateAfterYear(first);
        }
        return digits == 1 || digits == 2 ? dateBeforeYear(first) : null;
    }

    /** The rest of {@code 2026-03-29}, of the same with the Chinese signs for year, month and day, or of a month. */
    private @Nullable Day dateAfterYear(int year) {
        char mark = next();
        if (!takeAny("-/.\u5e74")) {
            return null;
        }
        int month = number(2);
        if (at == text.length && mark == '-' && digits == 2 && month >= 1 && month <= 12) {
            return new Day(year, 1, month, Order.CERTAIN);
        }
        if (digits == 0 || !take(mark == '\u5e74' ? '\u6708' : mark)) {
            return null;
        }
        int day = number(2);
        takeAny(".\u65e5");
        return digits == 0 ? null : new Day(year, day, month, Order.CERTAIN);
    }

    /** The rest of {@code 29.03.2026}, {@code 3/29/26} or {@code 29-Mar-2026}. */
    private @Nullable Day dateBeforeYear(int first) {
        char mark = next();
        boolean marked = takeAny("./-");
        boolean spaced = spaces();
        String name = word();
        int second = number(name.isEmpty() ? 2 : 0);
        if (name.isEmpty() && (!marked || (spaced && mark != '.') || digits == 0 || !take(mark))) {
            return null;
        }
        if (!name.isEmpty()) {
            take('.');
            takeAny("/-,");
        }
        spaces();
        int year = number(4);
        if (digits != 4 && (digits != 2 || next() == ':')) {
            return null;
        }
        year += digits == 4 ? 0 : year < PIVOT_YEAR ? 2000 : 1900;
        if (!name.isEmpty()) {
            int month = CalendarNames.month(name);
            return month == 0 ? null : new Day(year, first, month, Order.CERTAIN);
        }
        Order order = mark == '.' ? Order.USUALLY_DAY_FIRST : mark == '-' && digits == 2 ? Order.UNKNOWN : Order.OPEN;
        return new Day(year, first, second, order);
    }

    /** The second of the day, or {@link #FAILED}. Only after a date are 0230, 2.30 and 02 times of day. */
    private int time(boolean afterDate) {
        int hour = number(6);
        int minute = 0;
        int second = 0;
        boolean certain = afterDate;
        if (afterDate && (digits == 4 || digits == 6)) {
            int whole = digits == 4 ? hour * 100 : hour;
            hour = whole / 10_000;
            minute = whole / 100 % 100;
            second = whole % 100;
        } else if (digits == 0 || digits > 2) {
            return FAILED;
        } else if (passOfRepeatedHour() || next() == ':' || (afterDate && (next() == '.' || next() == 'h'))) {
            char mark = text[at++];
            minute = number(2);
            second = digits == 2 && take(mark) ? number(2) : 0;
            if (digits != 2) {
                return FAILED;
            }
            certain = true;
        }
        if (minute > 59 || second > 59) {
            return FAILED;
        }
        second += roundedFraction();
        int half = halfOfDay();
        if (half >= 0 ? hour > 12 : !certain || hour * 3600 + minute * 60 + second > Stamp.DAY) {
            return FAILED;
        }
        return (half >= 0 ? hour % 12 + half : hour) * 3600 + minute * 60 + second;
    }

    /** Takes the letter of 2A:00 or 2B:00. The order of the rows tells the two apart. */
    private boolean passOfRepeatedHour() {
        return at + 1 < text.length && text[at + 1] == ':' && takeAny("ABab");
    }

    private int roundedFraction() {
        if (at + 1 >= text.length || (next() != '.' && next() != ',') || !isDigit(text[at + 1])) {
            return 0;
        }
        int rounded = text[++at] >= '5' ? 1 : 0;
        while (isDigit(next())) {
            at++;
        }
        return rounded;
    }

    /** 0 after AM, 12 after PM, and otherwise -1. */
    private int halfOfDay() {
        if (at == text.length) {
            return -1;
        }
        int start = at;
        spaces();
        if (takeWord("am") || takeWord("a.m.")) {
            return 0;
        }
        if (takeWord("pm") || takeWord("p.m.")) {
            return 12;
        }
        if (!takeWord("Uhr")) {
            at = start;
        }
        return -1;
    }

    private @Nullable Stamp zoned(@Nullable Day date, int second) {
        ZoneOffset offset = at == text.length ? null : offset();
        ZoneId region = null;
        if (take('[')) {
            int start = at;
            while (at < text.length && next() != ']') {
                at++;
            }
            region = Zones.named(new String(text, start, at - start));
            if (region == null || offset == null || !take(']')) {
                return null;
            }
        }
        return new Stamp(date, second, offset, region, null);
    }

    private @Nullable ZoneOffset offset() {
        int start = at;
        spaces();
        boolean bracketed = take('(');
        String letters = word();
        ZoneOffset offset = letters.isEmpty() ? null : Zones.abbreviated(letters);
        if (letters.isEmpty() || letters.equals("UTC") || letters.equals("GMT")) {
            int afterLetters = at;
            ZoneOffset written = dashStartsRange && letters.isEmpty() && next() == '-' ? null : signedOffset();
            offset = written != null ? written : offset;
            at = written != null ? at : afterLetters;
        }
        if (offset == null || (bracketed && !take(')'))) {
            at = start;
            return null;
        }
        return offset;
    }

    private @Nullable ZoneOffset signedOffset() {
        int sign = next() == '+' ? 1 : -1;
        if (!takeAny("+-\u2212")) {
            return null;
        }
        int hours = number(4);
        int minutes = digits == 4 ? hours % 100 : 0;
        if (digits == 4) {
            hours /= 100;
        } else if (digits > 0 && take(':')) {
            minutes = number(2);
        }
        int seconds = hours * 3600 + minutes * 60;
        boolean ended = at == text.length || ":.-".indexOf(next()) < 0;
        return digits > 0 && ended && minutes < 60 && seconds <= LARGEST_OFFSET
                ? ZoneOffset.ofTotalSeconds(sign * seconds)
                : null;
    }

    private int number(int mostDigits) {
        int value = 0;
        for (digits = 0; digits < mostDigits && at < text.length && isDigit(text[at]); digits++) {
            value = 10 * value + text[at++] - '0';
        }
        return value;
    }

    private String word() {
        int start = at;
        while (Character.isLetter(next())) {
            at++;
        }
        return at == start ? "" : new String(text, start, at - start);
    }

    private boolean spaces() {
        int start = at;
        while (Character.isSpaceChar(next())) {
            at++;
        }
        return at > start;
    }

    private boolean take(char wanted) {
        boolean found = next() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private boolean takeAny(String marks) {
        return marks.indexOf(next()) >= 0 && take(next());
    }

    private boolean takeWord(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (at + i == text.length || Character.toLowerCase(text[at + i]) != Character.toLowerCase(word.charAt(i))) {
                return false;
            }
        }
        at += word.length();
        return true;
    }

    private char next() {
        return at < text.length ? text[at] : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
