package igdp.program;

import static igdp.expression.Functions.abs;
import static igdp.expression.Functions.atan;
import static igdp.expression.Functions.cos;
import static igdp.expression.Functions.exp;
import static igdp.expression.Functions.log;
import static igdp.expression.Functions.max;
import static igdp.expression.Functions.sin;
import static igdp.expression.Functions.sqrt;
import static igdp.expression.Functions.tan;
import static igdp.expression.Functions.tanh;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.ModelException;
import igdp.expression.Expression;
import igdp.program.Template.Slot;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Seeded random functions of three variables, and boxes and points at which to try them. */
final class Compositions {
    static final int SLOTS = 3;

    static final List<UnaryOperator<Expression>> OPERATORS = List.of(
            x -> exp(x),
            x -> log(x),
            x -> sqrt(x),
            x -> sin(x),
            x -> cos(x),
            x -> tan(x),
            x -> atan(x),
            x -> tanh(x),
            x -> abs(x),
            x -> x.power(2),
            x -> x.power(3),
            x -> x.power(4),
            x -> x.power(-1),
            x -> x.power(-2),
            x -> x.power(-3),
            x -> x.power(1.5),
            x -> x.power(0.3),
            x -> x.power(-0.5));

    private static final double[] ENDS = {0, 0, 1, 0.5, 2, 1e-3, 800, Math.PI / 2, Double.POSITIVE_INFINITY};

    private final Random random;

    Compositions(long seed) {
        // Neighbouring seeds give a Random nearly the same first values.
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    static Term term(Expression function, double scale) {
        return new Term(new Template(function, SLOTS), scale, new int[] {0, 1, 2}, new double[] {-1.5});
    }

    Term term(int depth) {
        while (true) {
            try {
                return term(function(depth), random.nextBoolean() ? 1 : -2.5);
            } catch (ModelException cancelled) {
                // Terms cancelled to a number outside some function's domain; draw again.
                assertTrue(cancelled.problem().endsWith("is not a finite number."), cancelled.problem());
            }
        }
    }

    private Expression function(int depth) {
        if (depth == 0) {
            return random.nextInt(10) == 0 ? Slot.data(0) : Slot.variable(random.nextInt(SLOTS));
        }
        Expression first = function(depth - 1);
        return switch (random.nextInt(8)) {
            case 0 -> first.times(function(random.nextInt(depth)));
            case 1 -> first.plus(function(random.nextInt(depth)).times(random.nextInt(-2, 2) + 0.5));
            case 2 -> first.times(random.nextInt(-2, 2) + 0.5).plus(random.nextInt(-2, 3));
            case 3 -> max(first, function(random.nextInt(depth)));
            default -> OPERATORS.get(random.nextInt(OPERATORS.size())).apply(first);
        };
    }

    /** Lower ends, then upper ends: some infinite, some zero, some equal. */
    double[][] box() {
        double[][] box = new double[2][SLOTS];
        for (int slot = 0; slot < SLOTS; slot++) {
            double a = end();
            double b = end();
            boolean neitherFinite = a == b && Double.isInfinite(a);
            box[0][slot] = neitherFinite ? 0 : Math.min(a, b);
            box[1][slot] = neitherFinite ? 0 : Math.max(a, b);
        }
        return box;
    }

    private double end() {
        double size = random.nextBoolean() ? ENDS[random.nextInt(ENDS.length)] : random.nextDouble(4);
        return random.nextInt(3) == 0 ? 0.0 - size : size;
    }

    /** A finite point of a box, often on its boundary. */
    double[] point(double[][] box) {
        double[] point = new double[SLOTS];
        for (int slot = 0; slot < SLOTS; slot++) {
            double lower = Math.max(box[0][slot], Math.min(box[1][slot], 0) - 1000);
            double upper = Math.min(box[1][slot], Math.max(box[0][slot], 0) + 1000);
            double value = random.nextBoolean() ? end() : lower + random.nextDouble() * (upper - lower);
            point[slot] = Math.max(lower, Math.min(upper, value));
        }
        return point;
    }

    /** Whether every step of a term is finite at a point. */
    static boolean isDefined(Term term, double[] point) {
        return Arrays.stream(term.template.values(term, point)).allMatch(Double::isFinite);
    }
}
