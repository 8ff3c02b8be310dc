package igdp.algorithm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method against enumeration, on seeded random models. {@code -Digdp.seeds=500} runs more of each kind. */
class RandomModelTest {
    static final int SEEDS = Integer.getInteger("igdp.seeds", 16);

    static final List<Method> METHODS =
            Method.names().stream().map(Method::parse).toList();

    /** The limit turns a solve that would never end into a failure. */
    static final Options PATIENT = Options.defaults().withTimeLimit(Integer.getInteger("igdp.seconds", 60));

    static Stream<Arguments> models() {
        return IntStream.range(0, 4 * SEEDS).mapToObj(n -> Arguments.of(n, n % 2 == 1, n % 4 >= 2));
    }

    @ParameterizedTest(name = "seed {0}, quadratic {1}, infinite {2}")
    @MethodSource("models")
    void everyMethodAgreesWithEnumeration(int seed, boolean quadratic, boolean infinite) {
        RandomGdp gdp = new RandomGdp(seed, quadratic, infinite);
        double expected = gdp.enumerate();
        Model model = gdp.model();
        double sense = model.objective().maximize() ? -1 : 1;
        double tolerance = 2e-4 * Math.max(0.1, Math.abs(expected));
        METHODS.forEach(method -> {
            Result result = Optimizer.optimize(model, PATIENT.withMethod(method));
            String story = result + " " + result.notes() + ", expected " + expected;
            assertEquals(Double.isNaN(expected) ? Status.INFEASIBLE : Status.OPTIMAL, result.status(), story);
            if (!Double.isNaN(expected)) {
                assertEquals(expected, result.objective(), tolerance, story);
                assertTrue(sense * (result.bound() - expected) <= tolerance / 10, story);
            }
        });
    }

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void onNonconvexQuadraticModelsNoMethodClaimsWhatAKnownSolutionRefutes(int seed) {
        RandomGdp gdp = new RandomGdp(seed, true, false, seed % 3 == 2);
        Model model = gdp.model();
        double sense = model.objective().maximize() ? -1 : 1;
        List<Result> results = METHODS.stream()
                .map(method -> Optimizer.optimize(
                        model, PATIENT.withMethod(method).withGap(1e-3).withPlain(seed % 2 == 0)))
                .toList();
        double known = gdp.sample();
        for (Result result : results.stream().filter(Result::hasSolution).toList()) {
            assertEquals(gdp.judge(result), sense * result.objective(), 1e-7, result.toString());
            known = Math.min(known, sense * result.objective());
        }
        for (Result result : results) {
            String story = result + " " + result.notes() + ", known " + sense * known;
            if (!result.method().equals(Method.loa())) {
                assertEquals(Double.isFinite(known) ? Status.OPTIMAL : Status.INFEASIBLE, result.status(), story);
            }
            assertTrue(result.status() != Status.INFEASIBLE || Double.isInfinite(known), story);
            assertTrue(result.bound() == null || sense * result.bound() <= known + 1e-4, story);
        }
    }

    @ParameterizedTest(name = "seed {0}, quadratic {1}, infinite {2}")
    @MethodSource("models")
    void relaxationsBoundTheOptimumInTheOrderOfTheirTightness(int seed, boolean quadratic, boolean infinite) {
        RandomGdp gdp = new RandomGdp(seed, quadratic, infinite);
        Model model = gdp.model();
        double sense = model.objective().maximize() ? -1 : 1;
        double optimum = gdp.enumerate();
        double[] chain = {
            relaxed(model, Method.bigM(), false),
            relaxed(model, Method.mbm(), false),
            relaxed(model, Method.hull(), false),
            Double.isNaN(optimum) ? Double.POSITIVE_INFINITY : sense * optimum
        };
        for (int i = 1; i < chain.length; i++) {
            assertTrue(chain[i - 1] <= chain[i] + 1e-3, "step " + i + ": " + chain[i - 1] + " > " + chain[i]);
        }
        assertEquals(chain[1], relaxed(model, Method.mbm(), true), 1e-3, "MBM's shortcuts changed an M");
    }

    /** The relaxation's optimum, as minimised. */
    private static double relaxed(Model model, Method method, boolean plain) {
        Result result = Optimizer.relaxation(
                model, PATIENT.withMethod(method).withPlain(plain).withGap(1e-5));
        if (result.status() == Status.INFEASIBLE) {
            return Double.POSITIVE_INFINITY;
        }
        assertEquals(Status.OPTIMAL, result.status(), result + " " + result.notes());
        return (model.objective().maximize() ? -1 : 1) * result.objective();
    }
}
