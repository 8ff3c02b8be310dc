package igdp.algorithm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.ModelException;
import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.model.Model;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Disjuncts of nonconvex, kinked and partly undefined functions of two variables. A scan of the square in plain Java
 * finds solutions, and no method may claim that nothing is as good as they are.
 */
class RandomFunctionsTest {
    private static final int STEPS = 300;
    private static final double LIMIT = 3;

    private record Formula(BinaryOperator<Expression> expression, DoubleBinaryOperator value) {
        Formula inside(UnaryOperator<Expression> outer, DoubleUnaryOperator plain) {
            return new Formula(
                    (x, y) -> outer.apply(expression.apply(x, y)),
                    (x, y) -> plain.applyAsDouble(value.applyAsDouble(x, y)));
        }

        Formula with(Formula other, BinaryOperator<Expression> join, DoubleBinaryOperator plain) {
            return new Formula(
                    (x, y) -> join.apply(expression.apply(x, y), other.expression.apply(x, y)),
                    (x, y) -> plain.applyAsDouble(value.applyAsDouble(x, y), other.value.applyAsDouble(x, y)));
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 2 * RandomModelTest.SEEDS);
    }

    private static Formula affine(Random random) {
        double a = random.nextGaussian();
        double b = random.nextInt(3) == 0 ? 0 : random.nextGaussian();
        double c = 1 + 2 * random.nextGaussian();
        return new Formula((x, y) -> x.times(a).plus(y.times(b)).plus(c), (x, y) -> a * x + b * y + c);
    }

    private static Formula curved(Random random) {
        Formula inner = affine(random);
        Formula core =
                switch (random.nextInt(12)) {
                    case 0 -> inner.inside(Functions::log, Math::log);
                    case 1 -> inner.inside(Functions::sqrt, Math::sqrt);
                    case 2 -> inner.inside(e -> Functions.exp(e.div(3)), v -> Math.exp(v / 3));
                    case 3 -> inner.inside(Functions::abs, Math::abs);
                    case 4 -> inner.inside(Functions::sin, Math::sin);
                    case 5 -> inner.inside(Functions::tanh, Math::tanh);
                    case 6 -> inner.inside(e -> e.power(-1), v -> 1 / v);
                    case 7 -> inner.inside(e -> e.power(1.5), v -> Math.pow(v, 1.5));
                    case 8 -> inner.with(affine(random), Expression::times, (a, b) -> a * b);
                    case 9 -> inner.with(affine(random), Functions::max, Math::max);
                    case 10 -> inner.inside(Functions::atan, Math::atan);
                    default ->
                        inner.with(
                                affine(random),
                                (a, b) -> Functions.sqrt(a.power(2).plus(b.power(2))),
                                Math::hypot);
                };
        double weight = random.nextBoolean() ? 1 : -1;
        return core.with(affine(random), (a, b) -> a.times(weight).plus(b), (a, b) -> weight * a + b);
    }

    private static boolean holds(List<List<Formula>> disjuncts, double x, double y, double tolerance) {
        return disjuncts.stream()
                .anyMatch(rows -> rows.stream()
                        .mapToDouble(row -> row.value.applyAsDouble(x, y))
                        .allMatch(value -> Double.isFinite(value) && value <= tolerance));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void noMethodClaimsMoreThanIsTrue(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<List<Formula>> disjuncts = new ArrayList<>();
        for (int i = 2 + random.nextInt(2); i > 0; i--) {
            disjuncts.add(List.of(curved(random), random.nextBoolean() ? curved(random) : affine(random)));
        }
        Formula objective = affine(random);
        double scanned = Double.POSITIVE_INFINITY;
        for (int i = 0; i < (STEPS + 1) * (STEPS + 1); i++) {
            double x = LIMIT * (2.0 * (i % (STEPS + 1)) / STEPS - 1);
            double y = LIMIT * (2.0 * Math.floorDiv(i, STEPS + 1) / STEPS - 1);
            if (objective.value.applyAsDouble(x, y) < scanned && holds(disjuncts, x, y, 0)) {
                scanned = objective.value.applyAsDouble(x, y);
            }
        }

        Model model = new Model();
        Variable x = model.variable("x").bounds(-LIMIT, LIMIT).add();
        Variable y = model.variable("y").bounds(-LIMIT, LIMIT).add();
        model.disjunctionOf(
                disjuncts.stream()
                        .<Runnable>map(rows -> () -> rows.forEach(row ->
                                model.constraint(row.expression.apply(x, y).le(0))))
                        .toList(),
                true);
        model.minimize(objective.expression.apply(x, y));
        for (Method method : RandomModelTest.METHODS) {
            Result result;
            try {
                result = Optimizer.optimize(model, RandomModelTest.PATIENT.withMethod(method));
            } catch (ModelException refusal) {
                // Next to a pole no M is valid, and only the methods that need one may say so.
                assertFalse(
                        List.of(Method.hull(), Method.indicator(), Method.loa()).contains(method),
                        refusal.getMessage());
                assertTrue(refusal.problem().contains("can be violated"), refusal.getMessage());
                continue;
            }
            String story = result + " " + result.notes() + ", scanned " + scanned;
            if (Double.isFinite(scanned)) {
                // LOA is only a heuristic here, so it alone may come back empty-handed.
                assertTrue(result.hasSolution() || method.equals(Method.loa()), story);
                assertNotEquals(Status.INFEASIBLE, result.status(), story);
                assertTrue(result.bound() == null || result.bound() <= scanned + 1e-5, story);
            }
            assertNotEquals(Status.UNBOUNDED, result.status(), story);
            if (result.hasSolution()) {
                double atX = result.values(x)[0];
                double atY = result.values(y)[0];
                // Rounding may put a point at the edge of a function's domain just outside it.
                assertTrue(
                        IntStream.range(0, 9)
                                .anyMatch(i -> holds(
                                        disjuncts,
                                        atX + 1e-8 * (i % 3 - 1),
                                        atY + 1e-8 * (Math.floorDiv(i, 3) - 1),
                                        1e-5)),
                        story);
                assertEquals(objective.value.applyAsDouble(atX, atY), result.objective(), 1e-9, story);
            }
        }
    }
}
