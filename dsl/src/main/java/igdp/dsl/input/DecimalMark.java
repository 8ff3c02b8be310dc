package igdp.dsl.input;

import java.util.regex.Pattern;

/** The two ways to write a number. Under each, the other mark, a space or an apostrophe may group the thousands. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int EXACT_DIGITS = 15;

    final char symbol;
    private final Pattern plain;
    private final Pattern grouped;

    DecimalMark(char symbol, char other) {
        this.symbol = symbol;
        String mark = "[" + symbol + "]";
        plain = Pattern.compile("[-+]?(\\d++(" + mark + "\\d*+)?|" + mark + "\\d++)([eE][-+]?\\d++)?");
        grouped = Pattern.compile(
                "[-+]?[1-9]\\d{0,2}([" + other + "\\h'\u2019])\\d{3}(\\1\\d{3}){0,5}(" + mark + "\\d*+)?");
    }

    static boolean isNumber(String text) {
        return !Double.isNaN(COMMA.readBrief(text))
                || !Double.isNaN(POINT.read(text))
                || !Double.isNaN(COMMA.read(text));
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    /** NaN for text that is no finite number under this mark. */
    double read(String text) {
        double brief = readBrief(text);
        if (!Double.isNaN(brief)) {
            return brief;
        }
        String digits = text.replace('\u2212', '-');
        if (!plain.matcher(digits).matches()) {
            if (!grouped.matcher(digits).matches()) {
                return Double.NaN;
            }
            digits = digits.replaceAll("[^-\\d" + symbol + "]", "");
        }
        double value = Double.parseDouble(digits.replace(symbol, '.'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * The usual cell: a sign, a few digits and perhaps the mark. Its digits and their power of ten are both exact as
     * doubles, so their quotient is what parsing would give. NaN for any other.
     */
    private double readBrief(String text) {
        boolean negative = text.startsWith("-");
        long digits = 0;
        long scale = 0;
        int count = 0;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && ++count <= EXACT_DIGITS) {
                digits = 10 * digits + c - '0';
                scale *= 10;
            } else if (c == symbol && scale == 0) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        double size = (double) digits / Math.max(scale, 1);
        return count == 0 ? Double.NaN : negative ? -size : size;
    }

    /** Whether the text is a number under this mark alone, as 2.5 and 1,234.5 are under the point. */
    boolean isShownBy(String text) {
        return (text.indexOf('.') >= 0 || text.indexOf(',') >= 0)
                && Double.isNaN(other().read(text))
                && !Double.isNaN(read(text));
    }

    /** Whether the text is a different number under each mark, as 1.234 is. */
    static boolean isAmbiguous(String text) {
        return (text.indexOf('.') >= 0 || text.indexOf(',') >= 0) && Math.abs(POINT.read(text) - COMMA.read(text)) > 0;
    }
}
