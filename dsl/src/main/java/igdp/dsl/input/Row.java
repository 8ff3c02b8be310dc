package igdp.dsl.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one row, up to the last that is filled. Each is text, or a number that a workbook stores as such.
 *
 * @param number as an editor or a spreadsheet shows it
 */
public record Row(long number, List<?> cells) {
    private static final MathContext SPREADSHEET_DIGITS = new MathContext(15);

    static Row of(long number, List<?> cells) {
        int width = cells.size();
        while (width > 0 && "".equals(cells.get(width - 1))) {
            width--;
        }
        return new Row(number, List.copyOf(width == cells.size() ? cells : cells.subList(0, width)));
    }

    /** Text without the spaces around it, visible or not, and with its accents in one form. */
    public static String tidy(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        String trimmed = text.substring(start, end);
        for (int i = start; i < end; i++) {
            if (text.charAt(i) > 127) {
                return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
            }
        }
        return trimmed;
    }

    private static boolean isSpace(char c) {
        if (c > ' ' && c < 127) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }

    int width() {
        return cells.size();
    }

    public String text(int column) {
        Double stored = stored(column);
        if (stored != null) {
            return new BigDecimal(stored, SPREADSHEET_DIGITS)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return column < width() ? cells.get(column).toString() : "";
    }

    @Nullable
    Double stored(int column) {
        return column < width() && cells.get(column) instanceof Double stored ? stored : null;
    }

    public boolean isFilled(int column) {
        return column < width() && !"".equals(cells.get(column));
    }

    /** Whether the cell is a number under either decimal mark. */
    public boolean isNumber(int column) {
        return stored(column) != null || DecimalMark.isNumber(text(column));
    }

    boolean hasNumber() {
        for (int column = width() - 1; column >= 0; column--) {
            if (isNumber(column)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the cell is a date or a time of day, other than one that is saved as a number. */
    boolean isStamp(int column) {
        return !isNumber(column) && StampText.read(text(column)) != null;
    }

    boolean hasText() {
        return IntStream.range(0, width()).anyMatch(column -> isFilled(column) && !isNumber(column));
    }

    /** Whether the row starts with a #, other than that of a spreadsheet's error such as #N/A. */
    boolean startsWithHash() {
        return stored(0) == null && text(0).startsWith("#") && !text(0).matches("#(N/?[AV]|[\\p{Lu}/0]+[!?]|#{3,})");
    }
}
