package igdp.algorithm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Proposition;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Accelerated and plain runs on seeded random models of the kinds that the accelerators look for. */
class AcceleratorsTest {
    private static final int STEPS = 6;

    private static Method method(int seed) {
        return RandomModelTest.METHODS.get(seed % RandomModelTest.METHODS.size());
    }

    /**
     * Two reactions in series whose rate switches between two values. The modes decide the trajectory, so simulating
     * every sequence of them gives the optimum.
     */
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("igdp.algorithm.RandomModelTest#seeds")
    void aSwitchedReactorAgreesWithSimulationOfEverySchedule(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        double[] rates = {1.5 + random.nextInt(20) / 10.0, 0.1 + random.nextInt(5) / 10.0};
        double decay = 0.1 + random.nextInt(4) / 10.0;
        double cost = random.nextInt(3) / 100.0;
        double ceiling = 0.3 + 0.5 * random.nextDouble();
        double step = 0.4;
        double expected = Double.NEGATIVE_INFINITY;
        for (int schedule = 0; schedule < 1 << (STEPS - 1); schedule++) {
            double a = 1;
            double b = 0;
            for (int k = 0; k < STEPS - 1 && b <= ceiling; k++) {
                double rate = rates[schedule >> k & 1];
                a /= 1 + step * rate;
                b = (b + step * rate * a) / (1 + step * decay * rate * rate);
            }
            expected = b > ceiling ? expected : Math.max(expected, b - cost * (STEPS - 1 - Integer.bitCount(schedule)));
        }

        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, step * (STEPS - 1), STEPS);
        Variable a = model.variable("a").bounds(0, 1).over(t).add();
        Variable b = model.variable("b").bounds(0, ceiling).over(t).add();
        Variable rate = model.variable("rate").bounds(0.1, 4).over(t).add();
        List<Logical> hot = model.disjunctionOf(
                List.of(() -> model.constraint(rate.eq(rates[0])), () -> model.constraint(rate.eq(rates[1]))), true);
        model.constraint(t.derivative(a).eq(rate.times(a).negative()));
        model.constraint(
                t.derivative(b).eq(rate.times(a).minus(rate.power(2).times(b).times(decay))));
        model.constraint(t.at(a, 0).eq(1));
        model.constraint(t.at(b, 0).eq(0));
        model.maximize(t.at(b, step * (STEPS - 1))
                .minus(t.supportSum(hot.get(0).binary()).times(cost)));

        for (Method method : List.of(Method.hull(), method(seed))) {
            for (boolean plain : new boolean[] {true, false}) {
                Result result = Optimizer.optimize(
                        model, RandomModelTest.PATIENT.withMethod(method).withPlain(plain));
                String story = result + " " + result.notes() + ", plain " + plain + ", expected " + expected;
                if (Double.isInfinite(expected)) {
                    assertTrue(result.status() == Status.INFEASIBLE || method.equals(Method.loa()), story);
                } else if (method.equals(Method.loa())) {
                    assertNotEquals(Status.INFEASIBLE, result.status(), story);
                    assertTrue(!result.hasSolution() || result.objective() <= expected + 1e-5, story);
                } else {
                    assertEquals(Status.OPTIMAL, result.status(), story);
                    assertEquals(expected, result.objective(), 1e-4, story);
                }
            }
        }
    }

    /**
     * Capacities for three sources that share a random load. The event may leave choices, the weights may differ, and
     * a scenario may bind the design even when its event is false.
     */
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("igdp.algorithm.RandomModelTest#seeds")
    void anEventConstrainedDesignIsTheSameByDecompositionAndPlain(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Model model = new Model();
        double[][] loads = IntStream.range(0, 10)
                .mapToObj(s -> random.doubles(3, 0, 10).toArray())
                .toArray(double[][]::new);
        InfiniteParameter xi = random.nextBoolean()
                ? model.samples("xi", loads)
                : model.samples("xi", loads, random.doubles(10, 0.2, 1).toArray());
        List<Variable> sizes = new ArrayList<>();
        List<Variable> flows = new ArrayList<>();
        List<Logical> within = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            Variable size = (random.nextInt(4) == 0 ? model.variable(null).integer() : model.variable(null))
                    .bounds(0, 4 + random.nextInt(8))
                    .add();
            Variable flow = model.variable(null).bounds(0, 20).over(xi).add();
            Logical holds = model.logical(null, xi);
            model.disjunct(holds, () -> model.constraint(flow.le(size)));
            model.disjunct(holds.not(), () -> model.constraint(flow.ge(size)));
            sizes.add(size);
            flows.add(flow);
            within.add(holds);
        }
        for (int i = 0; i < 3; i++) {
            model.constraint(flows.get(i)
                    .plus(flows.get((i + 1) % 3).times(0.5 * random.nextDouble()))
                    .ge(xi.component(i)));
        }
        if (random.nextInt(3) == 0) {
            model.constraint(flows.get(0).le(sizes.get(0).plus(3)));
        }
        Proposition event = Proposition.atLeast(random.nextInt(3) == 0 ? 2 : 3, within);
        double alpha = 0.5 + 0.4 * random.nextDouble();
        model.constraint(
                random.nextBoolean()
                        ? xi.probability(event).ge(alpha)
                        : xi.probability(event.not()).le(1 - alpha));
        model.minimize(Expression.sum(
                sizes.stream().map(size -> size.times(1 + random.nextDouble())).toList()));

        Result plain = Optimizer.optimize(
                model, RandomModelTest.PATIENT.withMethod(Method.bigM()).withPlain(true));
        Result quick = Optimizer.optimize(model, RandomModelTest.PATIENT.withMethod(method(seed)));

        String story = plain + " against " + quick + " " + quick.notes();
        assertEquals(plain.status(), quick.status(), story);
        if (plain.hasSolution()) {
            assertEquals(plain.objective(), quick.objective(), 2e-4 * Math.max(1, plain.objective()), story);
        }
    }
}
