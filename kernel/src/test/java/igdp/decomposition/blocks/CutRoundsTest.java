package igdp.decomposition.blocks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.analysis.CompactHull;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import igdp.normalform.Reuse;
import igdp.normalform.UnitSearch;
import igdp.program.Program;
import igdp.search.Budget;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Standing;
import igdp.transcription.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The master and its cuts alone, on models whose optimum enumeration or a derivation by hand gives. */
class CutRoundsTest {
    private static final double GAP = 1e-4;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private static Findings searched(Model model, double gap, Consumer<Context> search) {
        Budget budget = new Budget(Request.toGap(gap));
        Problem problem = new Problem(UnitSearch.forSolving(model, new Grid(model), Reuse.none()), null);
        Findings findings = new Findings(problem.gdp, budget);
        if (problem.gdp.conflict() == null) {
            search.accept(new Context(problem, problem.gdp, findings, new Exchange(problem), budget));
        }
        assertFalse(findings.notes().stream().anyMatch(note -> note.contains("withdrawn")));
        return findings;
    }

    private static Findings byChances(Model model, double gap) {
        return searched(model, gap, new ChanceSearch()::run);
    }

    private static Findings byCuts(Model model, InfiniteParameter xi) {
        return withSamples(
                model,
                xi,
                samples ->
                        new CutRounds(samples, IntStream.range(0, samples.count).toArray()).run());
    }

    /** The bound of the relaxation in which like samples are replaced by so many means. */
    private static Findings byMeans(Model model, InfiniteParameter xi, int means) {
        return withSamples(model, xi, samples -> {
            CostCuts costs = new CostCuts(samples, Likeness.order(samples.work.places, means), means, means);
            Master master = new Master(new Lessons(samples, costs), null);
            if (master.isComplete()) {
                samples.work.prove(samples.work.relaxation(master.program).bound);
            }
        });
    }

    private static Findings withSamples(Model model, InfiniteParameter xi, Consumer<Samples> search) {
        return searched(model, GAP, context -> {
            Gdp gdp = context.gdp;
            Program program = CompactHull.of(gdp.tightened(), gdp.bounds()::of, gdp.exclusiveAlternatives());
            int count = gdp.grid().axis(xi).size();
            Work work = new Work(
                    context, new Places(program, gdp.columns().nodesAlong(xi), count, false), BlockExecutor.THREADS);
            Samples samples =
                    Samples.of(work, gdp.grid().weights(xi.domain()), List.of(), new double[program.rows.count()]);
            search.accept(samples);
        });
    }

    private static void assertProves(double minimum, double gap, Findings findings) {
        double tolerance = 1e-6 * Math.max(1, Math.abs(minimum));
        assertEquals(Standing.OPTIMAL, findings.status(), findings.bound() + " to " + findings.objective());
        assertTrue(findings.bound() <= minimum + tolerance, findings.bound() + " is above " + minimum);
        assertTrue(findings.objective() >= minimum - tolerance, findings.objective() + " is below " + minimum);
        assertEquals(minimum, findings.objective(), gap * Math.abs(findings.objective()) + tolerance);
    }

    /**
     * Two products share a plant and some machines, whose yield varies, and maybe a hired one. Each may have to meet its
     * demand with a probability. With whole data, a whole size and whole amounts are best.
     */
    private static final class Plant {
        static final int SAMPLES = 9;
        static final int LARGEST = 9;
        static final int MOST_MACHINES = 3;
        static final int MOST_MADE = 8;
        static final int HIRED = 3;

        /** For each sample: two demands, the least of the first product, the machines' yield, and two prices. */
        final double[][] data = new double[SAMPLES][];

        final double[] weights;
        final double[] levels;
        final double[] rents;
        final boolean hires;
        final double hiring;
        final Model model = new Model();
        final InfiniteParameter xi;

        Plant(int seed) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            int chances = seed % 3;
            boolean costs = chances == 0 || random.nextInt(3) > 0;
            boolean incomplete = random.nextBoolean();
            boolean varies = random.nextBoolean();
            hires = random.nextBoolean();
            hiring = costs ? 4 : 0;
            Arrays.setAll(data, any -> new double[] {
                random.nextInt(MOST_MADE + 2),
                random.nextInt(MOST_MADE),
                incomplete ? random.nextInt(7) : 0,
                varies ? 1 + random.nextInt(2) : 2,
                costs ? (varies ? random.nextInt(7) - 4 : -2) : 0,
                costs ? 1 : 0
            });
            weights = random.nextBoolean()
                    ? random.ints(SAMPLES, 1, 5).asDoubleStream().toArray()
                    : IntStream.range(0, SAMPLES).mapToDouble(any -> 1).toArray();
            levels = new double[2];
            Arrays.setAll(levels, k -> k < chances ? 0.55 + 0.35 * random.nextDouble() : 0);
            rents = random.doubles(2, 0.5, 3).toArray();

            xi = model.samples("xi", data, weights);
            Variable size = model.variable("size").bounds(0, LARGEST).add();
            Variable machines = model.variable("machines")
                    .bounds(0, MOST_MACHINES)
                    .integer()
                    .add();
            Variable first =
                    model.variable("first").bounds(0, MOST_MADE).over(xi).add();
            Variable second =
                    model.variable("second").bounds(0, MOST_MADE).over(xi).add();
            Expression hired = hires ? model.logical("hired", xi).binary() : Expression.of(0);
            model.constraint(first.plus(second)
                    .le(size.plus(machines.times(xi.component(3))).plus(hired.times(HIRED))));
            model.constraint(first.le(size.plus(2)));
            model.constraint(first.ge(xi.component(2)));
            if (hires) {
                model.constraint(second.plus(hired.times(HIRED)).le(MOST_MADE));
            }
            for (int k = 0; k < chances; k++) {
                Logical met = model.logical(null, xi);
                Expression demand = xi.component(k);
                Variable made = k == 0 ? first : second;
                model.disjunct(met, () -> model.constraint(made.ge(demand)));
                model.constraint(
                        random.nextBoolean()
                                ? xi.probability(met).ge(levels[k])
                                : xi.probability(met.not()).le(1 - levels[k]));
            }
            Expression recourse = first.times(xi.component(4))
                    .plus(second.times(xi.component(5)))
                    .plus(hired.times(hiring));
            Expression rent =
                    size.times(rents[0]).plus(machines.times(rents[1])).plus(30);
            model.minimize(costs ? rent.plus(xi.expectation(recourse)) : rent);
        }

        /** A sample's least cost where the demands of these bits are met. */
        double cost(double[] sample, int size, int machines, int met) {
            double least = NEVER;
            for (int hired = 0; hired <= (hires ? 1 : 0); hired++) {
                for (int first = (int) sample[2]; first <= Math.min(MOST_MADE, size + 2); first++) {
                    for (int second = 0; second <= MOST_MADE - HIRED * hired; second++) {
                        if (first + second <= size + machines * sample[3] + HIRED * hired
                                && first >= (met & 1) * sample[0]
                                && second >= (met >> 1) * sample[1]) {
                            least = Math.min(least, first * sample[4] + second * sample[5] + hired * hiring);
                        }
                    }
                }
            }
            return least;
        }

        /** The sets of samples, as bits, that have enough probability for a demand. */
        int[] enough(int k) {
            double total = Arrays.stream(weights).sum();
            return levels[k] == 0
                    ? new int[] {0}
                    : IntStream.range(0, 1 << SAMPLES)
                            .filter(set -> IntStream.range(0, SAMPLES)
                                            .mapToDouble(s -> (set >> s & 1) * weights[s])
                                            .sum()
                                    >= levels[k] * total)
                            .toArray();
        }

        double minimum() {
            double total = Arrays.stream(weights).sum();
            int[] firsts = enough(0);
            int[] seconds = enough(1);
            double least = NEVER;
            for (int size = 0; size <= LARGEST; size++) {
                for (int machines = 0; machines <= MOST_MACHINES; machines++) {
                    double[][] costs = new double[SAMPLES][4];
                    for (int i = 0; i < 4 * SAMPLES; i++) {
                        costs[i / 4][i % 4] = cost(data[i / 4], size, machines, i % 4) * weights[i / 4] / total;
                    }
                    for (int one : firsts) {
                        for (int other : seconds) {
                            double sum = 30 + size * rents[0] + machines * rents[1];
                            for (int s = 0; s < SAMPLES; s++) {
                                sum += costs[s][(one >> s & 1) + 2 * (other >> s & 1)];
                            }
                            least = Math.min(least, sum);
                        }
                    }
                }
            }
            return least;
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("igdp.seeds", 30));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void bracketsTheOptimumOfARandomPlantAndProvesItWhereCutsAreExact(int seed) {
        Plant plant = new Plant(seed);
        double minimum = plant.minimum();
        Findings findings = seed % 3 == 0 ? byCuts(plant.model, plant.xi) : byChances(plant.model, GAP);
        if (minimum == NEVER) {
            assertNull(findings.objective());
        } else if (!plant.hires) {
            assertProves(minimum, GAP, findings);
        } else {
            assertTrue(findings.bound() <= minimum + 1e-5, findings.bound() + " is above " + minimum);
            assertTrue(findings.objective() >= minimum - 1e-5, findings.objective() + " is below " + minimum);
            assertEquals(minimum, findings.objective(), 0.05 * minimum);
            assertEquals(minimum, findings.bound(), 0.05 * minimum);
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void meanSamplesCostNoMoreThanARandomPlantsOptimum(int seed) {
        Plant plant = new Plant(3 * seed);
        Double bound = byMeans(plant.model, plant.xi, 2).bound();
        assertTrue(plant.minimum() == NEVER || bound <= plant.minimum() + 1e-6, bound + " is too high");
    }

    /**
     * An order costs 1, and what it leaves of a demand 3. The light demands 1 to 4 have the weighted mean 3 and the weight
     * 10, and the heavy ones 11 to 14 the mean 13 and the weight 10. So the means are best served by an order of 13.
     */
    @Test
    void likeSamplesShareAWeightedMean() {
        double[] demands = {12, 1, 4, 13, 2, 11, 14, 3};
        Model model = new Model();
        InfiniteParameter demand = model.samples(
                "demand",
                Arrays.stream(demands).mapToObj(one -> new double[] {one}).toArray(double[][]::new),
                Arrays.stream(demands).map(one -> one % 10).toArray());
        Variable order = model.variable("order").bounds(0, 20).add();
        Variable left = model.variable("left").bounds(0, 20).over(demand).add();
        model.constraint(order.plus(left).ge(demand));
        model.minimize(order.plus(demand.expectation(left).times(3)));
        assertEquals(13, byMeans(model, demand, 2).bound(), 1e-6);
    }

    /** Two sizes must cover their loads together. For each first size, the best second is a quantile of what that covers. */
    @Test
    void provesAJointConstraintWithMoreLevelsThanTheMasterSees() {
        int count = 600;
        int covered = 510;
        Random random = new Random(1);
        double[][] loads = new double[count][];
        Arrays.setAll(loads, any -> new double[] {10 + random.nextGaussian(), 20 + 3 * random.nextGaussian()});
        Model model = new Model();
        InfiniteParameter xi = model.samples("xi", loads);
        Variable one = model.variable("one").bounds(0, 50).add();
        Variable other = model.variable("other").bounds(0, 50).add();
        Logical covers = model.logical("covers", xi);
        model.disjunct(covers, () -> {
            model.constraint(one.ge(xi.component(0)));
            model.constraint(other.ge(xi.component(1)));
        });
        model.constraint(xi.probability(covers).ge((double) covered / count));
        model.minimize(one.times(2).plus(other));

        double least = Arrays.stream(loads)
                .mapToDouble(top -> 2 * top[0]
                        + Arrays.stream(loads)
                                .filter(load -> load[0] <= top[0])
                                .mapToDouble(load -> load[1])
                                .sorted()
                                .skip(covered - 1)
                                .findFirst()
                                .orElse(NEVER))
                .min()
                .orElseThrow();
        assertProves(least, GAP, byChances(model, GAP));
    }

    /** Each sample is one row in two amounts. The best point is where two of those lines, or one and an axis, meet. */
    @Test
    void provesAConstraintWhoseCoefficientsAreRandom() {
        Random random = new Random(2);
        double[][] yields = new double[30][];
        Arrays.setAll(yields, any -> random.doubles(2, 0.2, 2).toArray());
        Model model = new Model();
        InfiniteParameter xi = model.samples("xi", yields);
        Variable one = model.variable("one").bounds(0, 20).add();
        Variable other = model.variable("other").bounds(0, 20).add();
        Logical enough = model.logical("enough", xi);
        model.disjunct(
                enough,
                () -> model.constraint(one.times(xi.component(0))
                        .plus(other.times(xi.component(1)))
                        .ge(1)));
        model.constraint(xi.probability(enough).ge(0.8));
        model.minimize(one.plus(other.times(1.2)));

        double least = NEVER;
        for (double[] a : yields) {
            for (double[] b : yields) {
                double determinant = a[0] * b[1] - a[1] * b[0];
                double[] crossing = {(b[1] - a[1]) / determinant, (a[0] - b[0]) / determinant};
                for (double[] point : new double[][] {crossing, {1 / a[0], 0}, {0, 1 / a[1]}}) {
                    long met = Arrays.stream(yields)
                            .filter(y -> y[0] * point[0] + y[1] * point[1] >= 1 - 1e-9)
                            .count();
                    if (point[0] >= 0 && point[1] >= 0 && met >= 24) {
                        least = Math.min(least, point[0] + 1.2 * point[1]);
                    }
                }
            }
        }
        assertProves(least, GAP, byChances(model, GAP));
    }

    /** An order costs 1 and has no limit, and a sale brings 4. Of the demands 1 to 10, the 8th is the last to pay. */
    @Test
    void closesInOnADesignThatHasNoBound() {
        Model model = new Model();
        InfiniteParameter demand = model.samples(
                "demand",
                IntStream.rangeClosed(1, 10).mapToObj(n -> new double[] {n}).toArray(double[][]::new));
        Variable order = model.variable("order").bounds(0, NEVER).add();
        Variable sold = model.variable("sold").bounds(0, NEVER).over(demand).add();
        Logical satisfied = model.logical("satisfied", demand);
        model.constraint(sold.le(order));
        model.constraint(sold.le(demand));
        model.disjunct(satisfied, () -> model.constraint(sold.ge(demand)));
        model.constraint(demand.probability(satisfied).ge(0.3));
        model.minimize(order.minus(demand.expectation(sold).times(4)));
        assertProves(8 - 4 * (36 + 8 + 8) / 10.0, GAP, byChances(model, GAP));
    }

    /**
     * A size costs 1 and covers 6 of the loads 1 to 10. What it leaves costs 1.5 times its mean over the two worst samples,
     * so each unit gains until the 9th load, and loses 0.25 beyond: 9 + 1.5 * 0.5.
     */
    @Test
    void pricesACvarBesideAProbability() {
        Model model = new Model();
        InfiniteParameter load = model.samples(
                "load",
                IntStream.rangeClosed(1, 10).mapToObj(n -> new double[] {n}).toArray(double[][]::new));
        Variable size = model.variable("size").bounds(0, 20).add();
        Variable left = model.variable("left").bounds(0, 10).over(load).add();
        Logical covered = model.logical("covered", load);
        model.constraint(left.plus(size).ge(load));
        model.disjunct(covered, () -> model.constraint(left.le(0)));
        model.constraint(load.probability(covered).ge(0.6));
        model.minimize(size.plus(load.cvar(left, 0.8).times(1.5)));
        assertProves(9.75, GAP, byChances(model, GAP));
    }

    /**
     * Of the loads 1 to 10, what a size leaves of the two worst may be 1.25 on average. That is (19 - 2 * size) / 2, so the
     * size is 8.25. It comes in two makes, of which the cheaper for each unit wins: 3 + 8.25 against 1.5 * 8.25.
     */
    @Test
    void keepsALimitOnACvar() {
        Model model = new Model();
        InfiniteParameter load = model.samples(
                "load",
                IntStream.rangeClosed(1, 10).mapToObj(n -> new double[] {n}).toArray(double[][]::new));
        Variable bought = model.variable("bought").bounds(0, 20).add();
        Variable rented = model.variable("rented").bounds(0, 20).add();
        Logical buys = model.logical("buys");
        Variable left = model.variable("left").bounds(0, 10).over(load).add();
        model.disjunct(buys.not(), () -> model.constraint(bought.eq(0)));
        model.constraint(left.plus(bought).plus(rented).ge(load));
        model.constraint(load.cvar(left, 0.8).le(1.25));
        model.minimize(buys.binary().times(3).plus(bought).plus(rented.times(1.5)));
        assertProves(11.25, GAP, byCuts(model, load));
    }
}
