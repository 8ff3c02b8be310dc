package igdp.program;

import static igdp.expression.Functions.abs;
import static igdp.expression.Functions.exp;
import static igdp.expression.Functions.log;
import static igdp.expression.Functions.max;
import static igdp.expression.Functions.sin;
import static igdp.expression.Functions.sqrt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Curvature;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.program.Template.Slot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnclosureTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final int CASES = Integer.getInteger("n", 8000);
    private static final Expression X = Slot.variable(0);
    private static final Expression Y = Slot.variable(1);

    private static String describe(Term term, double[][] box, double[] point) {
        return term.scale + " * (" + term.template + ") on " + Arrays.deepToString(box) + " at "
                + Arrays.toString(point);
    }

    @Test
    void aRangeHoldsEveryValueInItsBox() {
        int tried = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Compositions random = new Compositions(seed);
            Term term = random.term(1 + seed % 3);
            double[][] box = random.box();
            Interval range = term.range(box[0], box[1]);
            for (int sample = 0; sample < 10; sample++) {
                double[] point = random.point(box);
                if (Compositions.isDefined(term, point) && Double.isFinite(term.value(point))) {
                    assertTrue(range.contains(term.value(point)), () -> range + " for " + describe(term, box, point));
                    tried++;
                }
            }
        }
        assertTrue(tried > 5 * CASES);
    }

    @Test
    void narrowingKeepsEveryPointThatMeetsTheTarget() {
        int narrowed = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Compositions random = new Compositions(seed);
            Term term = random.term(1 + seed % 3);
            double[][] box = random.box();
            double[] point = random.point(box);
            if (!Compositions.isDefined(term, point)) {
                continue;
            }
            // The exact value is known only to lie in the range at the point.
            Interval value = term.range(point, point);
            for (Interval target :
                    List.of(value, new Interval(-INF, value.upper()), new Interval(value.lower(), INF))) {
                Interval[] slots = term.narrow(target, box[0], box[1]);
                for (int slot = 0; slot < slots.length; slot++) {
                    assertTrue(
                            slots[slot].contains(point[slot]),
                            () -> Arrays.toString(slots) + " for " + target + ", " + describe(term, box, point));
                    narrowed += slots[slot].lower() > box[0][slot] || slots[slot].upper() < box[1][slot] ? 1 : 0;
                }
            }
        }
        assertTrue(narrowed > CASES / 2);
    }

    @Test
    void aCurvatureHoldsAlongEveryChord() {
        int curved = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Compositions random = new Compositions(seed);
            Term term = random.term(1 + seed % 3);
            double[][] box = random.box();
            Curvature curvature = term.curvature(box[0], box[1]);
            for (int sample = 0; sample < 10 && curvature != Curvature.UNKNOWN; sample++) {
                double[] a = random.point(box);
                double[] b = random.point(box);
                double[] middle = IntStream.range(0, 3)
                        .mapToDouble(i -> (a[i] + b[i]) / 2)
                        .toArray();
                if (Compositions.isDefined(term, a)
                        && Compositions.isDefined(term, b)
                        && Double.isFinite(term.value(a) + term.value(b))) {
                    double sag = (term.value(a) + term.value(b)) / 2 - term.value(middle);
                    double noise = 1e-7 * (1 + Math.abs(term.value(a)) + Math.abs(term.value(b)));
                    boolean holds =
                            (!curvature.isConvex() || sag >= -noise) && (!curvature.isConcave() || sag <= noise);
                    assertTrue(
                            holds, () -> curvature + " for " + describe(term, box, a) + " and " + Arrays.toString(b));
                    curved += curvature == Curvature.AFFINE ? 0 : 1;
                }
            }
        }
        assertTrue(curved > CASES);
    }

    private static Interval range(Expression function, double lower, double upper) {
        return Compositions.term(function, 1).range(new double[] {lower, 0, 0}, new double[] {upper, 0, 0});
    }

    private static void assertClose(double lower, double upper, Interval actual) {
        assertArrayEquals(new double[] {lower, upper}, new double[] {actual.lower(), actual.upper()}, 1e-11);
    }

    @Test
    void rangesAreTight() {
        assertClose(0, 9, range(X.power(2), -3, 2));
        assertClose(-27, 8, range(X.power(3), -3, 2));
        assertClose(0.5, INF, range(X.power(-1), 0, 2));
        assertClose(-INF, INF, range(X.power(-1), -1, 2));
        assertClose(0.25, INF, range(X.power(-2), -1, 2));
        assertClose(0, 2, range(sqrt(X), -1, 4));
        assertClose(-INF, 0, range(log(X), -1, 1));
        assertClose(0, 1, range(exp(X), -INF, 0));
        assertClose(Math.sin(3), 1, range(sin(X), 1, 3));
        assertTrue(range(log(X), -2, -1).isEmpty());
    }

    @Test
    void narrowingInvertsEachStep() {
        double[] lower = {-9, 1, 0};
        double[] upper = {9, 2, 0};
        assertClose(-2, 2, Compositions.term(X.power(2).plus(Y), 1).narrow(new Interval(-INF, 5), lower, upper)[0]);
        assertClose(3, 8, Compositions.term(X.times(Y), -1).narrow(new Interval(-8, -6), lower, upper)[0]);
        assertTrue(Compositions.term(exp(X), 1)
                .narrow(new Interval(-2, -1), lower, upper)[0]
                .isEmpty());
    }

    @Test
    void familiarConvexFunctionsAreRecognised() {
        double[] lower = {1, -2, 0};
        double[] upper = {3, 2, 0};
        for (Expression convex : List.of(
                exp(X.plus(Y.power(2))),
                log(X).negative(),
                X.power(-1),
                sqrt(X.power(2).plus(Y.power(2))),
                max(abs(Y), X.power(3)),
                sin(X).negative())) {
            assertEquals(Curvature.CONVEX, Compositions.term(convex, 1).curvature(lower, upper), convex::toString);
        }
        assertEquals(Curvature.UNKNOWN, Compositions.term(X.times(Y), 1).curvature(lower, upper));
        assertEquals(Curvature.UNKNOWN, Compositions.term(Y.power(3), 1).curvature(lower, upper));
    }
}
