package igdp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** How numbers read in messages and printed models, in every locale. */
@Internal
public final class Numbers {
    private static final MathContext DIGITS = new MathContext(7);

    private Numbers() {}

    /** Seven significant digits with no trailing zeros, as in {@code 31.93703}, {@code 4} and {@code 3e9}. */
    public static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < 7) {
            return rounded.toPlainString();
        }
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** A fraction such as a gap, to two digits: {@code 1.5%}. What would round to nothing reads {@code <0.001%}. */
    public static String percentage(double fraction) {
        if (fraction < 1e-5) {
            return fraction == 0 ? "0%" : "<0.001%";
        }
        return String.format(Locale.ROOT, fraction < 0.1 ? "%.2g%%" : "%.0f%%", 100 * fraction);
    }

    /** A violation, of which only the order of magnitude matters. */
    public static String violation(double size) {
        return size == 0 ? "0" : String.format(Locale.ROOT, "%.0e", size);
    }
}
