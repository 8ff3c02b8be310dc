package igdp.dsl.input;

import java.util.regex.Pattern;

/** The two ways to write a number. Under each, the other mark, a space or an apostrophe may group the thousands. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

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
        return !Double.isNaN(POINT.read(text)) || !Double.isNaN(COMMA.read(text));
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    /** NaN for text that is no finite number under this mark. */
    double read(String text) {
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

    /** Whether the text is a number under this mark alone, as 2.5 and 1,234.5 are under the point. */
    boolean isShownBy(String text) {
        return (text.indexOf('.') >= 0 || text.indexOf(',') >= 0)
                && Double.isNaN(other().read(text))
                && !Double.isNaN(read(text));
    }

    /** Whether the text is a different number under each mark, as 1.234 is. */
    static boolean isAmbiguous(String text) {
        return Math.abs(POINT.read(text) - COMMA.read(text)) > 0;
    }
}
