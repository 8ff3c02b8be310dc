package igdp.algorithm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Reuse;
import igdp.normalform.UnitSearch;
import igdp.quadratic.QuadraticSearch;
import igdp.search.Budget;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Snapshot;
import igdp.search.Standing;
import igdp.transcription.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random piecewise affine systems with quadratic costs, against every sequence of modes solved by the ellipsoid method. */
class RandomHybridTest {
    private static final int STEPS = 4;

    /** Here a' = rate a + gain u + drift, with u in a range that may be a point, and side (a - border) is at most 0. */
    private record Mode(
            double rate, double gain, double drift, double least, double most, int side, double border, double price) {}

    /** Two states, with b' = a - b, by backward steps of 1. The last mode may be used only so often. */
    private record Plant(
            List<Mode> modes, boolean exclusive, double range, double target, double cross, double end, int mostUses) {
        static Plant random(int seed) {
            Random random = new Random(new Random(seed).nextLong());
            boolean regions = seed % 4 == 3;
            List<Mode> modes = new ArrayList<>();
            for (int m = 0, count = 2 + random.nextInt(2); m < count; m++) {
                boolean off = m == 0 && random.nextBoolean();
                double least = off ? 0 : random.nextDouble(-1, 1);
                int side = m == 0 ? 0 : random.nextInt(3) - 1;
                modes.add(
                        regions
                                ? new Mode(-0.3, 1, 0, least, least + 0.4, side, random.nextDouble(-1, 1), 0)
                                : new Mode(
                                        random.nextDouble(-1, 0.4),
                                        random.nextDouble(0.5, 1.5),
                                        random.nextDouble(-0.3, 0.3),
                                        least,
                                        off ? 0 : least + random.nextDouble(0.2, 1),
                                        side,
                                        random.nextDouble(-1, 1),
                                        seed % 2 == 0 ? random.nextDouble(0.5) : 0));
            }
            double range = new double[] {2, 200, Double.POSITIVE_INFINITY}[seed % 3];
            return new Plant(
                    modes,
                    random.nextBoolean(),
                    range,
                    random.nextDouble(-2, 2),
                    random.nextInt(2) * 0.8,
                    random.nextDouble(-2, 1.5),
                    1 + random.nextInt(STEPS));
        }

        boolean sharesDynamics() {
            return modes.stream().allMatch(mode -> mode.rate == modes.get(0).rate);
        }

        Model model() {
            Model model = new Model();
            InfiniteParameter t = model.interval("t", 0, STEPS, STEPS + 1);
            Variable a = model.variable("a").bounds(-range, range).over(t).add();
            Variable b = model.variable("b").bounds(-range, range).over(t).add();
            Variable u = model.variable("u").bounds(-2, 2).over(t).add();
            Consumer<Mode> dynamics = mode -> model.constraint(t.derivative(a)
                    .eq(a.times(mode.rate).plus(u.times(mode.gain)).plus(mode.drift)));
            List<Logical> chosen = model.disjunctionOf(
                    modes.stream()
                            .<Runnable>map(mode -> () -> {
                                if (!sharesDynamics()) {
                                    dynamics.accept(mode);
                                }
                                model.constraint(u.ge(mode.least));
                                model.constraint(u.le(mode.most));
                                if (mode.side != 0) {
                                    model.constraint(a.minus(mode.border)
                                            .times(mode.side)
                                            .le(0));
                                }
                            })
                            .toList(),
                    exclusive);
            if (sharesDynamics()) {
                dynamics.accept(modes.get(0));
            }
            model.constraint(t.derivative(b).eq(a.minus(b)));
            model.constraint(t.at(a, 0).eq(0.5));
            model.constraint(t.at(b, 0).eq(0));
            model.constraint(t.at(b, STEPS).ge(end));
            model.constraint(overSteps(t, chosen.get(modes.size() - 1).binary()).le(mostUses));
            Expression cost = a.minus(target)
                    .power(2)
                    .plus(a.times(b).times(cross))
                    .plus(b.power(2))
                    .plus(u.power(2));
            for (int m = 0; m < modes.size(); m++) {
                cost = cost.plus(chosen.get(m).binary().times(modes.get(m).price));
            }
            model.minimize(overSteps(t, cost));
            return model;
        }

        private static Expression overSteps(InfiniteParameter t, Expression each) {
            return IntStream.rangeClosed(1, STEPS)
                    .mapToObj(k -> t.at(each, k))
                    .reduce(Expression::plus)
                    .orElseThrow();
        }

        /** A second true mode only adds rows and costs, so one at each step is enough. */
        double minimum() {
            double best = Double.POSITIVE_INFINITY;
            for (int code = 0; code < Math.pow(modes.size(), STEPS); code++) {
                List<Mode> sequence = new ArrayList<>();
                for (int k = 0, rest = code; k < STEPS; k++, rest /= modes.size()) {
                    sequence.add(modes.get(rest % modes.size()));
                }
                if (Collections.frequency(sequence, modes.get(modes.size() - 1)) <= mostUses) {
                    best = minimum(sequence, best);
                }
            }
            return best;
        }

        /** The unknowns are the inputs' shares of their ranges. An affine function of them has its constant last. */
        private double minimum(List<Mode> sequence, double cutoff) {
            double[] one = unit(STEPS);
            double[] a = mix(0.5, one, 0, one);
            double[] b = mix(0, one, 0, one);
            List<double[]> nonPositive = new ArrayList<>();
            List<double[]> squared = new ArrayList<>();
            for (int k = 0; k < STEPS; k++) {
                Mode mode = sequence.get(k);
                double[] u = mix(mode.least, one, mode.most - mode.least, unit(k));
                a = mix(1 / (1 - mode.rate), a, 1 / (1 - mode.rate), mix(mode.gain, u, mode.drift, one));
                b = mix(0.5, a, 0.5, b);
                nonPositive.add(mix(-1, unit(k), 0, one));
                nonPositive.add(mix(1, unit(k), -1, one));
                nonPositive.add(mix(mode.side, a, -mode.side * mode.border, one));
                for (double[] state : Double.isFinite(range) ? List.of(a, b) : List.<double[]>of()) {
                    nonPositive.add(mix(1, state, -range, one));
                    nonPositive.add(mix(-1, state, -range, one));
                }
                // With c = cross / 2 and d^2 = 1 - c^2, the cost is (b + c a)^2 + (d a - target / d)^2 and a constant.
                double d = Math.sqrt(1 - cross * cross / 4);
                squared.addAll(List.of(u, mix(1, b, cross / 2, a), mix(d, a, -target / d, one)));
            }
            nonPositive.add(mix(end, one, -1, b));
            double constant = sequence.stream().mapToDouble(Mode::price).sum()
                    + STEPS * target * target * (1 - 1 / (1 - cross * cross / 4));
            Ellipsoid.Convex cost = (point, gradient) -> {
                double total = constant;
                for (double[] part : squared) {
                    double value = value(part, point);
                    total += value * value;
                    Arrays.setAll(gradient, i -> gradient[i] + 2 * value * part[i]);
                }
                return total;
            };
            List<Ellipsoid.Convex> rows = nonPositive.stream()
                    .<Ellipsoid.Convex>map(row -> (point, gradient) -> {
                        System.arraycopy(row, 0, gradient, 0, STEPS);
                        return value(row, point);
                    })
                    .toList();
            return Ellipsoid.minimum(cost, rows, STEPS, 3, cutoff);
        }
    }

    private static double[] unit(int place) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> i == place ? 1 : 0)
                .toArray();
    }

    private static double[] mix(double p, double[] first, double q, double[] second) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> p * first[i] + q * second[i])
                .toArray();
    }

    private static double value(double[] affine, double[] point) {
        double total = affine[STEPS];
        for (int i = 0; i < STEPS; i++) {
            total += affine[i] * point[i];
        }
        return total;
    }

    static IntStream seeds() {
        return IntStream.range(0, 2 * RandomModelTest.SEEDS);
    }

    /** A wide gap ends the search on its early bounds, and leaves a solution that does not hide a false one. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theSearchInTimeOrderAloneProvesTheMinimum(int seed) {
        Plant plant = Plant.random(seed);
        double minimum = plant.minimum();
        for (double gap : new double[] {1e-5, 0.3}) {
            Model model = plant.model();
            Budget budget = new Budget(Request.toGap(gap));
            Problem problem = new Problem(UnitSearch.forSolving(model, new Grid(model), Reuse.none()), null);
            if (problem.gdp.conflict() != null) {
                assertEquals(Double.POSITIVE_INFINITY, minimum);
                return;
            }
            Findings findings = new Findings(problem.gdp, budget);
            new QuadraticSearch().run(new Context(problem, problem.gdp, findings, new Exchange(problem), budget));

            // Where a state has no bounds, multipliers now and then certify nothing.
            if (findings.isSettled() || Double.isFinite(plant.range)) {
                assertEquals(Double.isFinite(minimum) ? Standing.OPTIMAL : Standing.INFEASIBLE, findings.status());
            }
            assertFalse(findings.notes().stream().anyMatch(note -> note.contains("withdrawn")));
            double slack = 1e-5 * Math.max(1, Math.abs(minimum));
            for (Snapshot state : Double.isFinite(minimum) ? findings.progress() : List.<Snapshot>of()) {
                assertTrue(state.bound() == null || state.bound() <= minimum + slack, state + " against " + minimum);
                assertTrue(
                        state.objective() == null || state.objective() >= minimum - slack,
                        state + " against " + minimum);
            }
        }
    }

    static IntStream boundedSeeds() {
        return seeds().filter(seed -> seed % 6 == 0);
    }

    /** Naming the solver keeps the search in time order out of it. */
    @ParameterizedTest
    @MethodSource("boundedSeeds")
    void perspectiveTangentsLoseNoSolution(int seed) {
        Plant plant = Plant.random(seed);
        double minimum = plant.minimum();
        Result result = Optimizer.optimize(
                plant.model(), Options.defaults().withMethod(Method.loa()).withSolver("highs"));

        assertEquals(Double.isFinite(minimum) ? Status.OPTIMAL : Status.INFEASIBLE, result.status());
        if (Double.isFinite(minimum)) {
            assertEquals(minimum, result.objective(), 2e-4 * Math.max(1, Math.abs(minimum)));
        }
    }
}
