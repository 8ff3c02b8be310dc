package igdp.algorithm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.ModelException;
import igdp.Origin;
import igdp.cluster.ThreadCluster;
import igdp.cluster.Wire;
import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.expression.Graph;
import igdp.model.Constraint;
import igdp.model.FiniteParameter;
import igdp.model.FunctionTable;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.ModelImage;
import igdp.model.ModelWriter;
import igdp.model.Part;
import igdp.model.Scheme;
import igdp.model.Timeline;
import igdp.model.Variable;
import igdp.normalform.NamedValues;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterSweepTest {
    @AutoClose
    private final ThreadCluster cluster = new ThreadCluster();

    private final Model model = new Model();
    private final FiniteParameter knob = model.finiteParameter("knob", 1);

    private List<Result> sweep(Options options, double... values) {
        return Optimizer.sweep(model, knob, values, options.on(cluster));
    }

    private List<Result> sweep(double... values) {
        return sweep(Options.defaults(), values);
    }

    /** Power that is 0 or from 2 to 5, at a price of 3. */
    private Variable unit() {
        Variable power = model.variable("power").bounds(0, 5).add();
        Logical on = model.logical("on");
        model.disjunct(on, () -> model.constraint(power.ge(2)));
        model.disjunct(on.not(), () -> model.constraint(power.eq(0)));
        model.minimize(power.times(3));
        return power;
    }

    @Test
    void aResultHasValuesBoundsAndDualsAndOutlastsChangesToTheModel() {
        Variable power = unit();
        Constraint demand = model.require("demand", power.ge(knob));

        List<Result> results = sweep(1, 4, 6);
        power.setUpper(1);

        assertEquals(
                List.of(Status.OPTIMAL, Status.OPTIMAL, Status.INFEASIBLE),
                results.stream().map(Result::status).toList());
        assertEquals(2, (double) results.get(0).value(power), 1e-9);
        assertEquals(12, results.get(1).objective(), 1e-9);
        assertEquals(12, results.get(1).bound(), 1e-6);
        assertEquals(16, (double) results.get(1).value(power.times(knob)), 1e-9);
        assertEquals(3, (double) results.get(1).dual(demand), 1e-6);
        assertEquals(3, cluster.received.size());
    }

    @Test
    void aFunctionIsEvaluatedHereForEachPointAndAtAddedPointsToo() {
        InfiniteParameter t = model.interval("t", 0, 2, 3, Scheme.collocation(2));
        InfiniteParameter xi = model.samples("xi", new double[][] {{1}, {10}});
        Expression floor = model.function("floor", List.of(xi, t), at -> {
            assertFalse(Thread.currentThread().getName().equals("executor"));
            return knob.getValue() * at[0][0] * at[1][0] * at[1][0];
        });
        Variable x = model.variable("x").add();
        model.constraint(x.ge(t.at(floor, 0.5)));
        model.minimize(x);

        List<Result> results = sweep(1, 2);

        assertEquals(2.5, results.get(0).objective(), 1e-9);
        assertEquals(5, results.get(1).objective(), 1e-9);
    }

    @Test
    void aRangeOfASeriesOnATimelineFollowsThePoint() {
        Timeline calendar = new Timeline(Instant.parse("2026-01-05T00:00:00Z"), ZoneId.of("Europe/Berlin"));
        InfiniteParameter t = model.timeline("t", calendar, new double[] {0, 1, 2, 3}, Scheme.backward());
        Expression busy = model.series("busy", t, step -> step == knob.getValue() ? 1 : 0);
        Variable load = model.variable("load").bounds(0, 9).over(t).add();
        model.restrict(busy, 1, 1, () -> model.constraint(load.ge(t.hourOfDay())));
        model.minimize(t.integral(load));

        List<Result> results = sweep(0, 2);

        // The steps begin at 1:00, 2:00 and 3:00 in Berlin.
        assertArrayEquals(
                new double[] {1, 0, 0}, Arrays.copyOfRange(results.get(0).values(load), 1, 4), 1e-9);
        assertArrayEquals(
                new double[] {0, 0, 3}, Arrays.copyOfRange(results.get(1).values(load), 1, 4), 1e-9);
    }

    @Test
    void aMethodKeepsItsOptionsAndItsVariables() {
        Variable power = unit();
        model.constraint(power.ge(knob));
        Method method = Method.cuttingPlanes(1e-3, 2, Method.pSplit(List.of(List.of(power))), null);

        Result result = sweep(Options.defaults().withMethod(method), 1).get(0);

        assertEquals(method, result.method());
        assertEquals(6, result.objective(), 1e-9);
    }

    @Test
    void aStartDecidesWhichLocalOptimumIsFound() {
        Variable x = model.variable("x").bounds(-3, 3).add();
        model.minimize(x.power(2).minus(knob).power(2));
        Options local = Options.defaults().withSolver("ipopt").withPlain(true);
        for (int side : new int[] {-1, 1}) {
            x.fix(2.5 * side);
            Result earlier = Optimizer.optimize(model);
            x.unfix();

            assertEquals(
                    2 * side, (double) sweep(local.withStart(earlier), 4).get(0).value(x), 1e-4);
        }
    }

    @Test
    void anErrorOnAnExecutorShowsItsLineWhichWasNeverSent() {
        model.locateWith(() -> new Origin("plant.groovy", 7, "the script's own words"));
        Variable flow = model.variable("flow").lower(0).add();
        Logical on = model.logical("on");
        model.disjunct(on, () -> model.constraint(flow.le(knob)));
        model.disjunct(on.not(), () -> model.constraint(flow.ge(4)));
        model.minimize(flow);

        Result result = sweep(Options.defaults().withMethod(Method.hull()).withPlain(true), 1)
                .get(0);

        assertEquals(Status.NO_SOLUTION, result.status());
        String note = result.notes().get(0);
        assertTrue(note.startsWith("plant.groovy:7: Hull needs an upper bound on flow"), note);
        assertTrue(note.contains("the script's own words"), note);
        assertFalse(new String(cluster.received.get(0).task, StandardCharsets.ISO_8859_1).contains("own words"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4})
    void aSolutionThatIsNotWhatTheExecutorClaimsIsRejected(double forged) {
        model.constraint(unit().ge(knob));
        cluster.tampering = reply -> {
            PointTask.Answer honest = Wire.decode(reply);
            List<NamedValues> values =
                    List.of(new NamedValues("power", new double[] {forged}), new NamedValues("on", new double[] {1}));
            return Wire.encode(new PointTask.Answer(honest.conclusion(), honest.method(), values, List.of()));
        };

        Result result = sweep(1).get(0);

        assertEquals(Status.NO_SOLUTION, result.status());
        String fault = forged == 1 ? "violates power >= 2" : "has the objective 12, not 6";
        String note = result.notes().get(0);
        assertTrue(note.startsWith("The solution from the cluster was rejected: it " + fault), note);
    }

    @Test
    void aLostClusterCostsOnlyThePointsThatWereLeft() {
        model.constraint(unit().ge(knob));
        cluster.lifetime = 2;

        List<Result> results = sweep(2, 2.5, 3, 3.5, 4, 4.5, 5);

        assertEquals(7, results.size());
        assertEquals(2, results.stream().filter(Result::hasSolution).count());
        assertEquals(
                List.of("The executors are gone.\nStart others."),
                results.get(6).notes());
    }

    @Test
    void aSolveThatHasNoBlocksSaysThatTheClusterWasIdle() {
        model.constraint(unit().ge(knob));

        Result result = Optimizer.optimize(model, Options.defaults().on(cluster));

        assertEquals(6, result.objective(), 1e-9);
        assertTrue(result.notes().stream().anyMatch(note -> note.contains("had no part in this solve")));
    }

    @Test
    void aSumOfAnyDepthIsSent() {
        Variable x = model.variable("x").lower(knob).add();
        Expression total = x;
        for (int k = 1; k < 20_000; k++) {
            total = total.plus(x);
        }
        model.minimize(total);

        assertEquals(60_000, sweep(3).get(0).objective(), 1e-6);
    }

    private static Set<String> kindsOfNode() throws Exception {
        Set<String> kinds = new HashSet<>();
        for (Class<?> member : List.of(Expression.class, Model.class)) {
            Path folder = Path.of(member.getResource(member.getSimpleName() + ".class")
                            .toURI())
                    .getParent();
            for (String file : folder.toFile().list()) {
                Class<?> type = Class.forName(member.getPackageName() + "." + file.replace(".class", ""));
                if (Expression.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
                    kinds.add(type.getName());
                }
            }
        }
        return kinds;
    }

    @Test
    void everyKindOfNodeIsCopied() throws Exception {
        Variable end = model.variable("end").bounds(1, 2).add();
        InfiniteParameter t = model.interval("t", 0, end, 3, Scheme.central());
        InfiniteParameter xi = model.samples("xi", new double[][] {{1, 2}, {3, 4}});
        Variable y = model.variable("y").bounds(1, 2).over(t).add();
        Logical a = model.logical("a");
        model.constraint(a.not().or(model.logical("b")));
        model.constraint(t.derivative(y).le(Functions.max(Functions.cos(y.plus(1)), Functions.pow(y, end))));
        model.constraint(t.at(y, 0).times(knob).ge(xi.cvar(end.times(xi.component(1)), 0.5)));
        model.constraint(Functions.interpolate(end, new double[] {1, 2}, new double[] {5, 7})
                .ge(model.function("f", List.of(xi), at -> at[0][0])));

        Model copy = Wire.<ModelImage>decode(Wire.encode(new ModelWriter(model).image()))
                .copy(new double[] {1}, List.of(new FunctionTable(new double[] {1, 3}, 1)));

        assertEquals(model.statements().toString(), copy.statements().toString());
        assertEquals("end", copy.parameters().get(0).freeEnd().end().toString());
        assertEquals(
                kindsOfNode(),
                Stream.concat(
                                copy.parameters().stream(),
                                copy.statements().stream()
                                        .map(Part::expressions)
                                        .flatMap(List::stream)
                                        .flatMap(root -> Graph.find(root, Expression.class).stream()))
                        .map(node -> node.getClass().getName())
                        .collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "host:7077", "spark://host", "spark://host:0", "spark://host:70000", "local[2]", "yarn"})
    void aMalformedAddressIsRefusedAtOnce(String address) {
        ModelException refusal =
                assertThrows(ModelException.class, () -> Options.defaults().withCluster(address));

        assertEquals("'" + address + "' is not the address of a standalone Spark master.", refusal.problem());
        assertTrue(refusal.remedy().startsWith("Write it as spark://host:7077"));
    }

    @Test
    void withoutTheModuleTheErrorSaysWhatToAdd() {
        Options options = Options.defaults().withCluster("spark://never-asked.invalid:7077");

        ModelException refusal = assertThrows(ModelException.class, () -> Optimizer.optimize(model, options));

        assertEquals("A cluster needs igdp's Spark module, which is not installed.", refusal.problem());
        assertTrue(refusal.remedy().startsWith("Add igdp:igdp-spark to your dependencies"));
    }
}
