package igdp.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.ModelException;
import igdp.Pace;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps that only pretend to work, on a model that minimises x from 1 to 5. The timeout turns starvation into a failure. */
@Timeout(60)
class ScheduleTest {
    private Findings findings;

    private record Pretence(String name, Aim aim, Fit fit, Consumer<Context> work) implements Step {
        @Override
        public Fit fit(Problem problem, Request request) {
            return fit;
        }

        @Override
        public void run(Context context) {
            work.accept(context);
        }
    }

    private static Step method(Consumer<Context> work) {
        return new Pretence("method", Step.Aim.METHOD, Step.Fit.SUITED, work);
    }

    private static Step heuristic(Step.Fit fit, Consumer<Context> work) {
        return new Pretence("heuristic", Step.Aim.SOLUTIONS, fit, work);
    }

    /** Works in pieces of a nominal 10 ms until it is dismissed. */
    private static void endlessly(Runnable piece) {
        while (true) {
            Pace.current().point(0.01);
            piece.run();
        }
    }

    private static void workFor(int pieces) {
        IntStream.range(0, pieces).forEach(any -> Pace.current().point(0.01));
    }

    /** The point with this x. The other variables only make the model large enough to be given two cores. */
    private static double[] at(double x) {
        return Arrays.copyOf(new double[] {x}, 1 + Thresholds.MOST_COLUMNS_FOR_ONE_CORE);
    }

    private static void settle(Context context) {
        context.findings.offer(at(1));
        context.findings.proveBound(Proofs.Source.exact("a pretence"), 1);
    }

    private List<StepRecord> run(int threads, Step... steps) {
        Model model = new Model();
        Variable x = model.variable("x").bounds(0, 5).add();
        model.constraint(x.ge(1));
        model.minimize(x);
        IntStream.range(0, Thresholds.MOST_COLUMNS_FOR_ONE_CORE)
                .forEach(any -> model.variable(null).bounds(0, 1).add());
        Budget budget = new Budget(new Request(
                null,
                Map.of(),
                1e-4,
                Double.POSITIVE_INFINITY,
                threads,
                0,
                false,
                false,
                () -> false,
                any -> {},
                (phase, done, total) -> {},
                any -> {}));
        Problem problem = new Problem(new Gdp(model), null);
        findings = new Findings(problem.gdp, budget);
        Schedule schedule = new Schedule(List.of(steps), problem, findings, new Exchange(problem), budget);
        schedule.run();
        return schedule.records();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void stepsThatNeverEndDoNotStarveTheMethod(int threads) {
        Step endless = heuristic(Step.Fit.SUITED, any -> endlessly(() -> {}));
        run(threads, endless, endless, endless, method(context -> {
            workFor(100);
            settle(context);
        }));
        assertEquals(Standing.OPTIMAL, findings.status());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aMethodThatNeverEndsDoesNotStarveAGeneralHeuristic(int threads) {
        run(threads, heuristic(Step.Fit.GENERAL, ScheduleTest::settle), method(any -> endlessly(() -> {})));
        assertEquals(Standing.OPTIMAL, findings.status());
    }

    @Test
    void aQuickMethodLeavesTheGeneralHeuristicsUnused() {
        List<StepRecord> records =
                run(1, heuristic(Step.Fit.GENERAL, any -> endlessly(() -> {})), method(ScheduleTest::settle));
        assertEquals(List.of("method"), records.stream().map(StepRecord::name).toList());
    }

    @Test
    void aStepThatPaysGetsAboutFourTimesTheTurnsOfOneThatDoesNot() {
        AtomicInteger paying = new AtomicInteger();
        AtomicInteger idle = new AtomicInteger();
        run(
                1,
                heuristic(
                        Step.Fit.GENERAL,
                        context -> endlessly(
                                () -> context.findings.offer(at(5 * Math.pow(0.998, paying.incrementAndGet()))))),
                heuristic(Step.Fit.GENERAL, any -> endlessly(idle::incrementAndGet)),
                method(context -> {
                    workFor(600);
                    settle(context);
                }));
        assertEquals(4, (double) paying.get() / idle.get(), 0.5, paying + " against " + idle);
    }

    @Test
    void twoCoresWorkAtOnce() {
        AtomicBoolean arrived = new AtomicBoolean();
        AtomicBoolean met = new AtomicBoolean();
        run(
                2,
                heuristic(Step.Fit.GENERAL, any -> {
                    arrived.set(true);
                    while (!met.get()) {
                        Thread.onSpinWait();
                    }
                }),
                method(context -> {
                    while (!arrived.get()) {
                        Pace.current().point(0);
                    }
                    met.set(true);
                    settle(context);
                }));
        assertEquals(Standing.OPTIMAL, findings.status());
    }

    @Test
    void eachStepIsCreditedWithItsOwnSolutionsAndBounds() {
        List<StepRecord> records = run(
                1,
                heuristic(
                        Step.Fit.SUITED,
                        context -> DoubleStream.of(4, 0.5, 2, 3).forEach(x -> context.findings.offer(at(x)))),
                method(context -> DoubleStream.of(0.25, 0.75)
                        .forEach(bound -> context.findings.proveBound(Proofs.Source.exact("a pretence"), bound))));
        assertEquals(
                List.of(
                        new StepRecord("heuristic", 0, 2, 2.0, null, 0),
                        new StepRecord("method", 0, 0, null, 0.75, 0.5)),
                records.stream()
                        .map(one -> new StepRecord(
                                one.name(), 0, one.solutions(), one.objective(), one.bound(), one.boundGain()))
                        .toList());
    }

    @Test
    void aMethodsRefusalIsAnErrorOnlyIfNoOtherStepSettlesTheModel() {
        ModelException refusal = new ModelException("A bound is missing.", "Give one.");
        Step refusing = method(any -> {
            throw refusal;
        });
        assertSame(
                refusal,
                assertThrows(
                        ModelException.class, () -> run(1, heuristic(Step.Fit.SUITED, any -> workFor(200)), refusing)));
        List<StepRecord> records = run(
                1,
                heuristic(Step.Fit.SUITED, context -> {
                    workFor(200);
                    settle(context);
                }),
                refusing);
        assertEquals(2, records.size());
        assertEquals(Standing.OPTIMAL, findings.status());
    }

    @Test
    void aStepWhoseProvisionalBoundHasEndedTheMethodIsLeftToConfirmIt() {
        run(
                1,
                heuristic(Step.Fit.GENERAL, context -> {
                    Proofs.Source heard = Proofs.Source.provisional("a search", 0);
                    try {
                        context.findings.offer(at(1));
                        context.findings.proveBound(heard, 1);
                        workFor(100);
                        settle(context);
                    } finally {
                        context.findings.withdraw(heard);
                    }
                }),
                method(context -> {
                    while (context.isOpen()) {
                        workFor(1);
                    }
                }));
        assertEquals(Standing.OPTIMAL, findings.status());
    }

    @Test
    void aFaultInOneStepEndsTheOthersAndReachesTheCaller() {
        IllegalStateException fault = new IllegalStateException();
        assertSame(
                fault,
                assertThrows(
                        IllegalStateException.class,
                        () -> run(
                                2,
                                heuristic(Step.Fit.GENERAL, any -> {
                                    throw fault;
                                }),
                                method(any -> endlessly(() -> {})))));
    }

    @Test
    void anInterruptedCallerKeepsItsFlagAndTheBestSolution() {
        Thread caller = Thread.currentThread();
        run(2, method(context -> {
            context.findings.offer(at(3));
            caller.interrupt();
            while (context.isOpen()) {
                Pace.current().point(0);
            }
        }));
        assertTrue(Thread.interrupted());
        assertEquals(3, findings.objective());
    }
}
