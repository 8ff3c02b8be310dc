package igdp.expression;

import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.program.Template;
import igdp.program.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A tangent must lie on the side of its function that the curvature claims, at kinks and at the ends of a range too.
 */
class TangentTest {
    private static final double[] ENDS = {-Math.PI, -Math.PI / 2, -1, 0, 0.5, 1, Math.PI / 2, Math.PI};
    private static final int STEPS = 8;

    static Stream<Expression> functions() {
        Expression x = Template.Slot.variable(0);
        List<UnaryOperator<Expression>> operators = new ArrayList<>(List.of(
                Functions::abs,
                Functions::exp,
                Functions::log,
                Functions::sin,
                Functions::cos,
                Functions::tan,
                Functions::atan,
                Functions::tanh,
                e -> Functions.max(e, Expression.of(0)),
                e -> Functions.min(e, Expression.of(1)),
                e -> Functions.max(e, e.negative()),
                e -> Expression.of(1).minus(e)));
        DoubleStream.of(-2, -1, -0.5, 0.5, 1.5, 2, 3, 4).forEach(power -> operators.add(e -> e.power(power)));
        return operators.stream()
                .flatMap(outer -> Stream.concat(
                        Stream.of(outer.apply(x)), operators.stream().map(inner -> outer.apply(inner.apply(x)))));
    }

    @Test
    void everyOperatorAndEveryPairOfThemKeepsItsTangentsOnTheRightSide() {
        int checked = functions()
                .mapToInt(function -> {
                    Term term = new Term(new Template(function, 1), 1, new int[] {0}, new double[0]);
                    int count = 0;
                    for (int low = 0; low < ENDS.length; low++) {
                        for (int high = low + 1; high < ENDS.length; high++) {
                            count += check(term, new double[] {ENDS[low]}, new double[] {ENDS[high]});
                        }
                    }
                    return count;
                })
                .sum();
        assertTrue(checked > 100_000, "only " + checked + " tangents were checked");
    }

    /** Compares the tangent at each of some points with the function at all of them, and counts the comparisons. */
    private static int check(Term term, double[] lower, double[] upper) {
        Curvature curvature = term.curvature(lower, upper);
        double[] points = DoubleStream.concat(
                        IntStream.rangeClosed(0, STEPS).mapToDouble(i -> lower[0] + (upper[0] - lower[0]) * i / STEPS),
                        DoubleStream.of(ENDS))
                .filter(x -> x >= lower[0] && x <= upper[0])
                .filter(x -> term.range(new double[] {x}, new double[] {x}).magnitude() < 1e9)
                .toArray();
        int count = 0;
        for (double at : curvature == Curvature.UNKNOWN ? new double[0] : points) {
            double slope = term.gradient(new double[] {at}, lower, upper)[0];
            for (double x : Double.isFinite(slope) ? points : new double[0]) {
                double rise = slope * (x - at);
                double above = term.value(new double[] {x}) - term.value(new double[] {at}) - rise;
                double rounding = 1e-7 * (1 + Math.abs(rise));
                assertTrue(
                        (!curvature.isConvex() || above >= -rounding) && (!curvature.isConcave() || above <= rounding),
                        () -> term.template + " is " + curvature + " on " + lower[0] + ".." + upper[0]
                                + ", and its tangent at " + at + " is off by " + above + " at " + x);
                count++;
            }
        }
        return count;
    }
}
