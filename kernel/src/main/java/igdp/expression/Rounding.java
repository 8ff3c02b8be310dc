package igdp.expression;

import igdp.Internal;

/**
 * Arithmetic rounded in a chosen direction, so that a derived bound is a proof. An exact result stays exact. Zero
 * times infinity is zero, as interval arithmetic needs.
 */
@Internal
public final class Rounding {
    private static final double SPLITTER = 0x1p27 + 1;

    /** The error of a smaller product may itself underflow. */
    private static final double LEAST_EXACT = 0x1p-960;

    private Rounding() {}

    public static double addDown(double a, double b) {
        double sum = a + b;
        if (Double.isNaN(sum)) {
            return Double.NEGATIVE_INFINITY;
        }
        double absorbed = sum - a;
        double error = (a - (sum - absorbed)) + (b - absorbed);
        return error >= 0 || Double.isInfinite(a) || Double.isInfinite(b) ? sum : Math.nextDown(sum);
    }

    public static double addUp(double a, double b) {
        return 0.0 - addDown(-a, -b);
    }

    public static double multiplyDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        if (Double.isInfinite(a) || Double.isInfinite(b)) {
            return product;
        }
        if (Math.abs(product) < LEAST_EXACT) {
            return (a > 0) == (b > 0) ? Math.max(0, Math.nextDown(product)) : Math.nextDown(product);
        }
        // An overflow makes the error NaN or infinite, which proves nothing.
        double error = productError(a, b, product);
        return error >= 0 && Double.isFinite(error) ? product : Math.nextDown(product);
    }

    public static double multiplyUp(double a, double b) {
        return 0.0 - multiplyDown(-a, b);
    }

    /** Divides by a finite number other than zero. */
    public static double divideDown(double a, double b) {
        double quotient = a / b;
        boolean tooLarge = b > 0 ? multiplyUp(quotient, b) > a : multiplyDown(quotient, b) < a;
        return tooLarge ? Math.nextDown(quotient) : quotient;
    }

    public static double divideUp(double a, double b) {
        return 0.0 - divideDown(-a, b);
    }

    /** Dekker's exact error term. {@code Math.fma} would do, but is a thousand times slower without the instruction. */
    private static double productError(double a, double b, double product) {
        double aHigh = a * SPLITTER - (a * SPLITTER - a);
        double bHigh = b * SPLITTER - (b * SPLITTER - b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return aLow * bLow - (((product - aHigh * bHigh) - aLow * bHigh) - aHigh * bLow);
    }
}
