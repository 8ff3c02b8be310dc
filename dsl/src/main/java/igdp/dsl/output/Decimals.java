package igdp.dsl.output;

/** Writes numbers so that they read back exactly. Most in a schedule have few decimals, and need no search for them. */
final class Decimals {
    private static final int MILLION = 1_000_000;

    /** Below this, a count of millionths is an exact double. */
    private static final double LARGEST = 1e9;

    private Decimals() {}

    /** Appends nothing for a number that is not finite. */
    static void append(double value, char mark, StringBuilder text) {
        double size = Math.abs(value);
        long millionths = (long) (size * MILLION + 0.5);
        // Both a division and a reader round to the nearest double, so this tells whether the digits read back.
        if (size < LARGEST && (double) millionths / MILLION == size) {
            text.append(value < 0 ? "-" : "").append((int) (millionths / MILLION));
            int rest = (int) (millionths % MILLION);
            if (rest > 0) {
                text.append(mark);
            }
            for (int unit = MILLION / 10; rest > 0; rest %= unit, unit /= 10) {
                text.append((char) ('0' + rest / unit));
            }
        } else if (Double.isFinite(value)) {
            text.append(Double.toString(value).replace('.', mark));
        }
    }
}
