package igdp.program;

import static igdp.expression.Functions.abs;
import static igdp.expression.Functions.exp;
import static igdp.expression.Functions.max;
import static igdp.expression.Functions.sqrt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Curvature;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.program.Template.Slot;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class DifferentiationTest {
    private static final Expression X = Slot.variable(0);
    private static final Expression Y = Slot.variable(1);
    private static final Expression Z = Slot.variable(2);

    /** The central difference, or NaN where two step sizes show that it cannot be trusted. */
    private static double slope(Function<double[], Double> function, double[] point, int slot) {
        double[] slopes = new double[2];
        for (int i = 0; i < 2; i++) {
            double step = i == 0 ? 1e-4 : 1e-5;
            double[] ahead = point.clone();
            double[] behind = point.clone();
            ahead[slot] += step;
            behind[slot] -= step;
            slopes[i] = (function.apply(ahead) - function.apply(behind)) / (2 * step);
        }
        boolean settled = Math.abs(slopes[0] - slopes[1]) < 1e-6 * (1 + Math.abs(slopes[1]));
        return settled && Math.abs(function.apply(point)) < 1e5 ? slopes[1] : Double.NaN;
    }

    /** Compares all first and second derivatives, those outside the pattern too, and counts the comparisons. */
    private static int compare(Term term, double[] point) {
        double[][] hessian = new double[3][3];
        int[][] pattern = term.template.hessianPattern();
        for (int k = 0; k < pattern.length; k++) {
            hessian[pattern[k][0]][pattern[k][1]] = term.hessian(point)[k];
            hessian[pattern[k][1]][pattern[k][0]] = term.hessian(point)[k];
        }
        int count = 0;
        for (int i = 0; i < 3; i++) {
            int slot = i;
            count += compare(slope(term::value, point, i), term.gradient(point)[i], term);
            for (int j = 0; j < 3; j++) {
                count += compare(slope(at -> term.gradient(at)[slot], point, j), hessian[i][j], term);
            }
        }
        return count;
    }

    private static int compare(double expected, double actual, Term term) {
        if (Double.isNaN(expected)) {
            return 0;
        }
        assertEquals(expected, actual, 1e-5 * (1 + Math.abs(expected)), term.template::toString);
        return 1;
    }

    @Test
    void everyOperatorAgreesWithFiniteDifferences() {
        for (UnaryOperator<Expression> operator : Compositions.OPERATORS) {
            Term term = Compositions.term(operator.apply(X.times(Y).plus(Z)), -2);
            assertEquals(12, compare(term, new double[] {0.7, 0.9, 0.4}), term.template::toString);
            double[] negative = {-0.7, 0.9, -0.4};
            if (Compositions.isDefined(term, negative)) {
                assertEquals(12, compare(term, negative), term.template::toString);
            }
        }
    }

    @Test
    void randomCompositionsAgreeWithFiniteDifferences() {
        int compared = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Term term = new Compositions(seed).term(1 + seed % 4);
            double[] point = new Random(seed).doubles(3, -1, 3).toArray();
            compared += Compositions.isDefined(term, point) ? compare(term, point) : 0;
        }
        assertTrue(compared > 20_000, "compared " + compared);
    }

    @Test
    void theHessianPatternHoldsOnlySlotsThatMeet() {
        assertArrayEquals(new int[][] {{1, 0}, {2, 2}}, new Template(X.times(Y).plus(exp(Z)), 3).hessianPattern());
        assertArrayEquals(new int[][] {{1, 0}, {2, 0}}, new Template(X.times(Y.plus(Z)), 3).hessianPattern());
        assertArrayEquals(new int[0][], new Template(Slot.data(0).times(X).plus(max(Y, Z)), 3).hessianPattern());
    }

    @Test
    void theTipOfANormHasAFiniteGradient() {
        assertArrayEquals(
                new double[3],
                Compositions.term(sqrt(X.power(2).plus(Y.power(2))), 1).gradient(new double[3]));
    }

    @Test
    void loweringToPrimitivesKeepsTheValue() {
        int compared = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Term term = new Compositions(seed).term(2);
            Term lowered = new Term(term.template.inPrimitives(), term.scale, term.columns, term.data);
            double[] point = new Random(seed).doubles(3, 0.1, 3).toArray();
            assertFalse(lowered.template.toString().matches(".*(max|\\btan).*"), lowered.template::toString);
            if (Compositions.isDefined(term, point)) {
                assertEquals(
                        term.value(point),
                        lowered.value(point),
                        1e-8 * (1 + Math.abs(term.value(point))),
                        term.template::toString);
                compared++;
            }
        }
        assertTrue(compared > 700);
    }

    @Test
    void aSumOfAHundredThousandTermsIsOneStepAboveThem() {
        int count = 100_000;
        Expression sum = Expression.of(0);
        for (int slot = 0; slot < count; slot++) {
            sum = sum.plus(Slot.variable(slot).times(slot + 1));
        }
        Term term = new Term(new Template(sum, count), 1, new int[count], new double[0]);
        assertEquals(count + 1, term.template.stepCount());
        assertEquals(5_000_050_000.0, term.value(new double[] {1}));
        assertEquals(count, term.gradient(new double[] {1})[count - 1]);
        assertEquals(new Interval(0, 5_000_050_000.0), term.range(new double[] {0}, new double[] {1}));
    }

    @Test
    void aGraphSharedSixtyTimesOverIsWalkedOnce() {
        // f becomes (f**2 + |f|) / 2, which at 1 is 1 with slope 3/2.
        Expression shared = X;
        for (int level = 0; level < 60; level++) {
            shared = shared.power(2).plus(abs(shared)).times(0.5);
        }
        Term term = Compositions.term(shared, 1);
        double[] ones = {1, 1, 1};
        assertEquals(1, term.value(ones));
        assertEquals(1, term.gradient(ones)[0] / Math.pow(1.5, 60), 1e-12);
        assertEquals(new Interval(0, 1), term.range(new double[3], ones));
        assertEquals(Curvature.CONVEX, term.curvature(new double[3], ones));
    }
}
