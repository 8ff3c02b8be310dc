package igdp.decomposition.blocks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Expression;
import igdp.heuristic.switched.HorizonSearch;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Quadrature;
import igdp.model.Variable;
import igdp.normalform.Reuse;
import igdp.normalform.UnitSearch;
import igdp.search.Budget;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Schedule;
import igdp.transcription.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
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
        return searched(model, context -> {}, GAP);
    }

    private static Findings searched(Model model, Consumer<Context> forward, double gap) {
        Budget budget = new Budget(Request.toGap(gap));
        Problem problem = new Problem(UnitSearch.forSolving(model, new Grid(model), Reuse.none()), null);
        Findings findings = new Findings(problem.gdp, budget);
        new Schedule(List.of(new BlockSearch(forward, STEPS)), problem, findings, new Exchange(problem), budget).run();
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
        final Model model;
        final InfiniteParameter t;
        final Variable level;
        final Variable flow;
        final Expression cost;

        Pumping(int seed) {
            this(seed, new Model());
        }

        Pumping(int seed, Model model) {
            this.model = model;
            t = model.parameters().isEmpty()
                    ? model.interval("t", 0, STEPS, STEPS + 1)
                    : model.parameters().get(0);
            level = model.variable(null).bounds(0, CAPACITY).over(t).add();
            flow = model.variable(null).bounds(0, 4).over(t).add();
            Logical on = model.logical(null, t);
            Random random = new Random(seed);
            prices = random.doubles(STEPS, 1, 5).toArray();
            loads = random.ints(STEPS, 0, 3).asDoubleStream().toArray();
            Expression load = model.series(null, t, loads);
            model.disjunct(on, () -> {
                model.constraint(t.derivative(level).eq(flow.minus(load)));
                model.constraint(flow.ge(2));
            });
            model.disjunct(on.not(), () -> {
                model.constraint(t.derivative(level).eq(load.negative()));
                model.constraint(flow.eq(0));
            });
            model.constraint(t.at(on, 0).not());
            cost = t.integral(model.series(null, t, prices).times(flow), Quadrature.RIGHT)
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

    /** Six pumps that share nothing have so many rows at each node that the prices come from the seams. */
    @Test
    void joinsTheWindowsOfAFleet() {
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, STEPS, STEPS + 1);
        List<Pumping> fleet = IntStream.range(0, 6)
                .mapToObj(unit -> new Pumping(20 + unit, model))
                .toList();
        fleet.forEach(unit -> model.constraint(t.at(unit.level, 0).eq(3)));
        model.minimize(Expression.sum(fleet.stream().map(unit -> unit.cost).toList()));
        assertBrackets(
                fleet.stream()
                        .mapToDouble(unit -> unit.least(3, 0, CAPACITY, 0))
                        .sum(),
                searched(model, context -> {}, 2 * GAP));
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

    /** A pump of one rate, which can seldom meet a given level at a seam. Levels are multiples of a half. */
    private static final class FixedRate {
        static final double RATE = 3;
        static final int HALVES = 24;
        final Model model = new Model();
        final InfiniteParameter t = model.interval("t", 0, STEPS, STEPS + 1);
        final Logical on = model.logical("on", t);
        final double[] prices;
        final double[] loads;

        FixedRate(int seed) {
            Random random = new Random(seed);
            prices = IntStream.range(0, STEPS)
                    .mapToDouble(step -> 3 + Math.sin(step / 40.0) + random.nextDouble())
                    .toArray();
            loads = random.ints(STEPS, 1, 5).mapToDouble(halves -> halves / 2.0).toArray();
        }

        /** With water that can be bought at this price in lots of 1, if it is finite. */
        Model model(double bought) {
            Variable level =
                    model.variable("level").bounds(0, HALVES / 2.0).over(t).add();
            Expression lot = Double.isFinite(bought) ? model.logical("lot", t).binary() : Expression.of(0);
            model.constraint(
                    t.derivative(level).eq(on.binary().times(RATE).plus(lot).minus(model.series("load", t, loads))));
            model.constraint(t.at(level, 0).eq(6));
            Expression pumping =
                    model.series("price", t, prices).times(on.binary()).times(RATE);
            model.minimize(
                    t.integral(Double.isFinite(bought) ? pumping.plus(lot.times(bought)) : pumping, Quadrature.RIGHT));
            return model;
        }

        /** The least cost with the pump on in at most so many steps of each period. */
        double least(double bought, int period, int most) {
            double[][] costs = unreached(most);
            costs[12][0] = 0;
            for (int step = 0; step < STEPS; step++) {
                double[][] next = unreached(most);
                for (int stored = 0; stored <= HALVES; stored++) {
                    for (int used = 0; used <= most; used++) {
                        for (int choice = 0; choice < 4; choice++) {
                            int after = stored + 6 * (choice % 2) + 2 * (choice / 2) - (int) (2 * loads[step]);
                            int count = (step % period == 0 ? 0 : used) + choice % 2;
                            if (after >= 0 && after <= HALVES && count <= most) {
                                double cost = costs[stored][used]
                                        + choice % 2 * RATE * prices[step]
                                        + (choice < 2 ? 0 : bought);
                                next[after][count] = Math.min(next[after][count], cost);
                            }
                        }
                    }
                }
                costs = next;
            }
            return Arrays.stream(costs).flatMapToDouble(Arrays::stream).min().orElseThrow();
        }

        private static double[][] unreached(int most) {
            double[][] costs = new double[HALVES + 1][most + 1];
            Arrays.stream(costs).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
            return costs;
        }
    }

    @Test
    void rollsWhereNoSeamCanBeJoined() {
        FixedRate pump = new FixedRate(6);
        assertBrackets(pump.least(Double.POSITIVE_INFINITY, 1, 1), searched(pump.model(Double.POSITIVE_INFINITY)));
    }

    /** A limit for the whole horizon spans all windows, and one for every 36 steps lies within one or across two. */
    @ParameterizedTest
    @ValueSource(ints = {STEPS, 36})
    void keepsLimitsOnThePumpsHours(int period) {
        FixedRate pump = new FixedRate(7);
        Model model = pump.model(6);
        int most = period / 3;
        for (int from = 0; from < STEPS; from += period) {
            model.constraint(Expression.sum(IntStream.range(from, Math.min(STEPS, from + period))
                            .mapToObj(step -> pump.t.at(pump.on.binary(), step + 1))
                            .toList())
                    .le(most));
        }
        assertBrackets(pump.least(6, period, most), searched(model));
    }

    /** The search forward alone. Its 200 hours are too many for the automaton, so they are priced and then steered. */
    @ParameterizedTest
    @ValueSource(ints = {STEPS, 200})
    void searchesForwardWithinALimitOnTheHours(int most) {
        FixedRate pump = new FixedRate(8);
        Model model = pump.model(6);
        model.constraint(pump.t.integral(pump.on.binary(), Quadrature.RIGHT).le(most));
        Problem problem = new Problem(UnitSearch.forSolving(model, new Grid(model), Reuse.none()), null);
        Budget budget = new Budget(Request.toGap(GAP));
        Findings findings = new Findings(problem.gdp, budget);
        HorizonSearch.run(new Context(problem, problem.gdp, findings, new Exchange(problem), budget));

        double least = pump.least(6, STEPS, most);
        assertTrue(findings.objective() >= least * (1 - 1e-9));
        assertEquals(least, findings.objective(), least * (most == STEPS ? 1e-9 : 0.005));
    }

    /** The cost of a flow is concave, so the best flows are whole, as at any vertex. */
    @Test
    void boundsANonconvexHorizonThatItHasSearchedForward() {
        Pumping pumping = new Pumping(9);
        Model model = pumping.model;
        model.constraint(pumping.t.at(pumping.level, 0).eq(3));
        model.minimize(
                pumping.cost.minus(pumping.t.integral(pumping.flow.power(2).times(0.05), Quadrature.RIGHT)));
        assertBrackets(pumping.least(3, 0, CAPACITY, -0.05), searched(model, HorizonSearch::run, 2 * GAP));
    }

    /** Samples that share only a size, each with a horizon of its own, so that each is rolled within its block. */
    @Test
    void solvesManySamplesOfALongHorizon() {
        int steps = 120;
        int samples = 24;
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, steps, steps + 1);
        InfiniteParameter xi = model.samples(
                "xi",
                IntStream.range(0, samples)
                        .mapToObj(s -> new double[] {1 + s % 3})
                        .toArray(double[][]::new));
        double[] prices = new Random(10).doubles(steps, 1, 5).toArray();
        Variable size = model.variable("size").bounds(4, 12).integer().add();
        Variable level = model.variable("level").bounds(0, 12).over(t, xi).add();
        Logical on = model.logical("on", t, xi);
        model.constraint(t.derivative(level).eq(on.binary().times(4).minus(xi.component(0))));
        model.constraint(t.at(level, 0).eq(2));
        model.constraint(level.le(size));
        model.minimize(size.times(5)
                .plus(xi.expectation(
                        t.integral(model.series("price", t, prices).times(on.binary()), Quadrature.RIGHT))));

        double least = IntStream.rangeClosed(4, 12)
                .mapToDouble(built -> 5 * built
                        + IntStream.rangeClosed(1, 3)
                                .mapToDouble(load -> leastPumping(prices, load, built))
                                .average()
                                .orElseThrow())
                .min()
                .orElseThrow();
        Findings findings = searched(model, context -> {}, 0.15);
        assertTrue(findings.bound() <= least && least <= findings.objective() * (1 + 1e-9));
        assertEquals(least, findings.objective(), 0.1 * least);
    }

    private static double leastPumping(double[] prices, int load, int size) {
        double[] costs = new double[size + 1];
        Arrays.setAll(costs, stored -> stored == 2 ? 0 : Double.POSITIVE_INFINITY);
        for (double price : prices) {
            double[] before = costs.clone();
            IntToDoubleFunction from =
                    stored -> stored < 0 || stored > size ? Double.POSITIVE_INFINITY : before[stored];
            Arrays.setAll(
                    costs,
                    stored ->
                            Math.min(from.applyAsDouble(stored + load), price + from.applyAsDouble(stored + load - 4)));
        }
        return Arrays.stream(costs).min().orElseThrow();
    }

    /** A filter of some area passes area times pressure, or a load is sent away at a price. A fine scan of the area gives the optimum. */
    @Test
    void choosesTheModesOfNonconvexSamples() {
        int samples = 520;
        double[] loads = new Random(11).doubles(samples, 1, 9).toArray();
        Model model = new Model();
        InfiniteParameter xi = model.samples(
                "xi", Arrays.stream(loads).mapToObj(load -> new double[] {load}).toArray(double[][]::new));
        Variable area = model.variable("area").bounds(1, 6).add();
        Variable pressure = model.variable("pressure").bounds(0, 10).over(xi).add();
        Logical filtered = model.logical("filtered", xi);
        model.disjunct(filtered, () -> model.constraint(area.times(pressure).eq(xi.component(0))));
        model.minimize(area.times(0.5)
                .plus(xi.expectation(pressure.plus(filtered.binary().times(3))
                        .plus(filtered.not().binary().times(xi.component(0)).times(1.2)))));

        double least = IntStream.rangeClosed(1000, 6000)
                .mapToDouble(thousandths -> thousandths / 1000.0)
                .map(built -> 0.5 * built
                        + Arrays.stream(loads)
                                .map(load -> Math.min(3 + load / built, 1.2 * load))
                                .average()
                                .orElseThrow())
                .min()
                .orElseThrow();
        Findings findings = searched(model);
        assertEquals(least, findings.objective(), 0.005 * least);
        assertTrue(findings.bound() == null || findings.bound() <= least);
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
