package igdp.decomposition.blocks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Quadrature;
import igdp.model.Variable;
import igdp.normalform.Reuse;
import igdp.normalform.UnitSearch;
import igdp.search.Budget;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Schedule;
import igdp.transcription.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search by blocks alone, on random models whose optimum dynamic programming or enumeration gives. */
class BlockSearchTest {
    private static final double GAP = 0.02;
    private static final int STEPS = 600;
    private static final int CAPACITY = 6;
    private static final int SAMPLES = 70;
    private static final int ITEMS = 9;

    private static Findings searched(Model model) {
        Budget budget = new Budget(Request.toGap(GAP));
        Problem problem = new Problem(UnitSearch.forSolving(model, new Grid(model), Reuse.none()), null);
        Findings findings = new Findings(problem.gdp, budget);
        new Schedule(List.of(new BlockSearch(STEPS)), problem, findings, new Exchange(problem), budget).run();
        return findings;
    }

    private static void assertBrackets(double minimum, Findings findings) {
        double tolerance = 1e-6 * Math.abs(minimum);
        assertTrue(findings.bound() <= minimum + tolerance, findings.bound() + " is above " + minimum);
        assertTrue(findings.objective() >= minimum - tolerance, findings.objective() + " is below " + minimum);
        assertEquals(minimum, findings.objective(), GAP * Math.abs(minimum));
        assertEquals(minimum, findings.bound(), 2 * GAP * Math.abs(minimum));
        assertFalse(findings.notes().stream().anyMatch(note -> note.contains("withdrawn")));
    }

    /** A pump that is off or gives 2 to 4 fills a store, from which a load is drawn. With whole data, whole flows are best. */
    private static final class Pumping {
        final double[] prices;
        final double[] loads;
        final Model model = new Model();
        final InfiniteParameter t = model.interval("t", 0, STEPS, STEPS + 1);
        final Variable level =
                model.variable("level").bounds(0, CAPACITY).over(t).add();
        final Variable flow = model.variable("flow").bounds(0, 4).over(t).add();
        final Logical on = model.logical("on", t);
        final Expression cost;

        Pumping(int seed) {
            Random random = new Random(seed);
            prices = random.doubles(STEPS, 1, 5).toArray();
            loads = random.ints(STEPS, 0, 3).asDoubleStream().toArray();
            Expression load = model.series("load", t, loads);
            model.disjunct(on, () -> {
                model.constraint(t.derivative(level).eq(flow.minus(load)));
                model.constraint(flow.ge(2));
            });
            model.disjunct(on.not(), () -> {
                model.constraint(t.derivative(level).eq(load.negative()));
                model.constraint(flow.eq(0));
            });
            model.constraint(t.at(on, 0).not());
            cost = t.integral(model.series("price", t, prices).times(flow), Quadrature.RIGHT)
                    .plus(t.startups(on));
        }

        /** The least cost from one level to at least another, in a store of a size, with a cost for a flow's square. */
        double least(int first, int last, int size, double square) {
            double[][] costs = new double[size + 1][2];
            Arrays.stream(costs).forEach(pair -> Arrays.fill(pair, Double.POSITIVE_INFINITY));
            costs[first][0] = 0;
            for (int step = 0; step < STEPS; step++) {
                double[][] next = new double[size + 1][2];
                Arrays.stream(next).forEach(pair -> Arrays.fill(pair, Double.POSITIVE_INFINITY));
                for (int stored = 0; stored <= size; stored++) {
                    for (int pumped : new int[] {0, 2, 3, 4}) {
                        int after = stored + pumped - (int) loads[step];
                        int running = Integer.signum(pumped);
                        if (after >= 0 && after <= size) {
                            double before = Math.min(costs[stored][0] + running, costs[stored][1]);
                            next[after][running] = Math.min(
                                    next[after][running], before + prices[step] * pumped + square * pumped * pumped);
                        }
                    }
                }
                costs = next;
            }
            return Arrays.stream(costs, last, size + 1)
                    .flatMapToDouble(Arrays::stream)
                    .min()
                    .orElseThrow();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void joinsWindowsWhoseDynamicsSwitch(int seed) {
        Pumping pumping = new Pumping(seed);
        pumping.model.constraint(pumping.t.at(pumping.level, 0).eq(3));
        pumping.model.minimize(pumping.cost);
        assertBrackets(pumping.least(3, 0, CAPACITY, 0), searched(pumping.model));
    }

    @Test
    void pricesAPeriodicStateAndASizeThatAllWindowsShare() {
        Pumping pumping = new Pumping(3);
        Model model = pumping.model;
        Variable size = model.variable("size").bounds(3, CAPACITY).integer().add();
        model.constraint(pumping.level.le(size));
        model.constraint(pumping.t.at(pumping.level, 0).le(pumping.t.at(pumping.level, STEPS)));
        model.minimize(pumping.cost.plus(size.times(120)));
        double least = IntStream.rangeClosed(3, CAPACITY)
                .boxed()
                .flatMapToDouble(built -> IntStream.rangeClosed(0, built)
                        .mapToDouble(first -> 120 * built + pumping.least(first, first, built, 0)))
                .min()
                .orElseThrow();
        assertBrackets(least, searched(model));
    }

    @Test
    void solvesAConvexCostOnItsTangents() {
        Pumping pumping = new Pumping(4);
        Model model = pumping.model;

        model.constraint(pumping.t.at(pumping.level, 0).eq(3));
        model.minimize(
                pumping.cost.plus(pumping.t.integral(pumping.flow.power(2).times(0.1), Quadrature.RIGHT)));
        // Flows that are not whole may do a little better.
        double withWholeFlows = pumping.least(3, 0, CAPACITY, 0.1);
        Findings findings = searched(model);
        assertTrue(findings.bound() <= withWholeFlows);
        assertEquals(withWholeFlows, findings.objective(), GAP * withWholeFlows);
        assertEquals(withWholeFlows, findings.bound(), 2 * GAP * withWholeFlows);
    }

    /** A capacity is bought, and each sample then packs its best items into it. Its first item must fit. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void findsAFirstStageThatServesEverySample(double risk) {
        Random random = new Random(5);
        double[][] sizes = new double[SAMPLES][];
        Arrays.setAll(sizes, any -> random.ints(ITEMS, 1, 10).asDoubleStream().toArray());
        sizes[17][0] = 24;
        Model model = new Model();
        InfiniteParameter xi = model.samples(
                "xi",
                sizes,
                IntStream.range(0, SAMPLES).mapToDouble(s -> 1 + s % 2).toArray());
        Variable capacity = model.variable("capacity").bounds(0, 40).integer().add();
        List<Logical> packed = IntStream.range(0, ITEMS)
                .mapToObj(item -> model.logical(null, xi))
                .toList();
        model.constraint(packed.get(0));
        model.constraint(Expression.sum(IntStream.range(0, ITEMS)
                        .mapToObj(item ->
                                xi.component(item).times(packed.get(item).binary()))
                        .toList())
                .le(capacity));
        Expression lost = Expression.sum(IntStream.range(0, ITEMS)
                .mapToObj(item -> packed.get(item).not().binary().times(item + 1))
                .toList());
        Expression expected = capacity.times(3).plus(xi.expectation(lost));
        model.minimize(risk == 0 ? expected : expected.plus(xi.cvar(lost, 0.8).times(risk)));

        double least = IntStream.rangeClosed(24, 40)
                .mapToDouble(bought -> {
                    double[] losses = IntStream.range(0, SAMPLES)
                            .flatMap(s -> IntStream.generate(() -> leastLoss(sizes[s], bought))
                                    .limit(1 + s % 2))
                            .sorted()
                            .asDoubleStream()
                            .toArray();
                    return 3 * bought
                            + Arrays.stream(losses).average().orElseThrow()
                            + risk
                                    * Arrays.stream(losses)
                                            .skip(losses.length * 4L / 5)
                                            .average()
                                            .orElseThrow();
                })
                .min()
                .orElseThrow();
        assertBrackets(least, searched(model));
    }

    private static int leastLoss(double[] sizes, int capacity) {
        return IntStream.range(0, 1 << ITEMS)
                .filter(set -> (set & 1) == 1
                        && IntStream.range(0, ITEMS)
                                        .mapToDouble(item -> (set >> item & 1) * sizes[item])
                                        .sum()
                                <= capacity)
                .map(set -> IntStream.range(0, ITEMS)
                        .map(item -> (1 - (set >> item & 1)) * (item + 1))
                        .sum())
                .min()
                .orElseThrow();
    }
}
