package igdp.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoundingTest {
    /** The sign of {@code value - exact}. */
    private static int compare(double value, BigDecimal exact) {
        return Double.isInfinite(value) ? (int) Math.signum(value) : new BigDecimal(value).compareTo(exact);
    }

    private static void assertEncloses(double down, BigDecimal exact, double up, boolean tight, String what) {
        assertTrue(compare(down, exact) <= 0 && compare(up, exact) >= 0, what);
        assertTrue(!tight || (compare(Math.nextUp(down), exact) > 0 && compare(Math.nextDown(up), exact) < 0), what);
    }

    private static void check(double a, double b, boolean tight) {
        BigDecimal x = new BigDecimal(a);
        BigDecimal y = new BigDecimal(b);
        assertEncloses(Rounding.addDown(a, b), x.add(y), Rounding.addUp(a, b), tight, a + " + " + b);
        assertEncloses(Rounding.multiplyDown(a, b), x.multiply(y), Rounding.multiplyUp(a, b), tight, a + " * " + b);
        if (b != 0) {
            BigDecimal quotient = x.divide(y, new MathContext(800));
            assertEncloses(Rounding.divideDown(a, b), quotient, Rounding.divideUp(a, b), tight, a + " / " + b);
        }
    }

    @Test
    void resultsAreTheNearestDoublesOnEitherSideOfTheExactOne() {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            check(Math.scalb(random.nextGaussian(), random.nextInt(-60, 60)), random.nextGaussian(), true);
            check(random.nextInt(-20, 20), random.nextInt(-20, 20) / 4.0, true);
        }
    }

    @Test
    void overflowAndUnderflowStillEnclose() {
        double[] sizes = {0, Double.MIN_VALUE, 3e-310, 1.1e-300, 1.3e-160, 0.1, 3, 1.7e160, 1.1e301, Double.MAX_VALUE};
        for (double a : sizes) {
            for (double b : sizes) {
                check(a, b, false);
                check(-a, b, false);
                check(a, -b, false);
            }
        }
    }

    @Test
    void infiniteEndsFollowIntervalArithmetic() {
        double infinity = Double.POSITIVE_INFINITY;
        assertEquals(0, Rounding.multiplyDown(0, infinity));
        assertEquals(infinity, Rounding.multiplyDown(2, infinity));
        assertEquals(infinity, Rounding.addDown(infinity, -1));
        assertEquals(-infinity, Rounding.addDown(infinity, -infinity));
        assertEquals(infinity, Rounding.addUp(infinity, -infinity));
        assertEquals(-infinity, Rounding.divideUp(infinity, -2));
    }
}
