package igdp.dsl.input;

import igdp.dsl.input.Stamp.Day;
import igdp.dsl.input.Stamp.Order;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Dates that are saved as numbers. Their size tells the kinds apart. */
final class NumericDates {
    /** Excel's number for 1 January 1970. */
    private static final int EPOCH_SERIAL = 25_569;

    private static final double LEAST_SERIAL = 18_264; // 1950
    private static final double MOST_SERIAL = 73_051; // 2100
    private static final double LEAST_EPOCH = 1e8; // 1973
    private static final double MOST_EPOCH = 4.2e9; // 2103

    private NumericDates() {}

    /** Whether a cell reads as 20260329, or as that with its hour, minute or second. */
    static boolean isCompact(String text) {
        Stamp stamp = StampText.read(text);
        Day date = stamp == null ? null : stamp.date();
        return date != null && date.read(true) != null;
    }

    /** Excel's days, or seconds since 1970, or thousandths, millionths or billionths of these. Otherwise null. */
    static @Nullable Stamp read(Row row, int column) {
        Double stored = row.stored(column);
        String text = stored == null ? row.text(column).replace(',', '.') : "";
        double number = stored != null ? stored : DecimalMark.POINT.read(text);
        if (number >= LEAST_SERIAL && number < MOST_SERIAL) {
            double seconds = (number - EPOCH_SERIAL) * Stamp.DAY;
            // A file with few decimals misses the minute by up to half of its last one.
            int decimals = text.length() - 1 - text.indexOf('.');
            double slack = stored != null ? 0 : Stamp.DAY * Math.pow(10, -decimals) / 2;
            long minute = 60 * Math.round(seconds / 60);
            return at(Math.abs(seconds - minute) <= slack ? minute : Math.round(seconds), null);
        }
        for (double unit = 1; unit <= 1e9; unit *= 1000) {
            if (number >= LEAST_EPOCH * unit && number < MOST_EPOCH * unit) {
                return at(Math.round(number / unit), ZoneOffset.UTC);
            }
        }
        return null;
    }

    private static Stamp at(long second, @Nullable ZoneOffset offset) {
        LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(second, Stamp.DAY));
        return new Stamp(
                new Day(day.getYear(), day.getDayOfMonth(), day.getMonthValue(), Order.CERTAIN),
                Math.floorMod(second, Stamp.DAY),
                offset,
                null,
                null);
    }
}
