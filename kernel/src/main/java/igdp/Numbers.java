package igdp;

import java.math.BigDecimal;
import java.math.MathContext;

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
}
