package igdp.heuristic.switched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import igdp.bound.cells.CellBound;
import igdp.chain.Chain;
import igdp.search.Candidate;
import igdp.search.Snapshot;
import igdp.search.Standing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The chain and the steps along it, against the simulation of every schedule. */
class RandomSwitchedTest {
    private static final double EXACT = 1e-7;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("igdp.seeds", 24));
    }

    private static List<int[]> solutionsByCost(SwitchedSystem system) {
        return system.schedules().stream()
                .map(schedule -> Map.entry(system.cost(schedule), schedule))
                .filter(entry -> Double.isFinite(entry.getKey()))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aScheduleIsSimulatedAsItsSchemeDefinesIt(int seed) {
        SwitchedSystem system = new SwitchedSystem(seed);
        Solve solve = new Solve(system.model, 0);
        assumeTrue(solve.problem.gdp.conflict() == null);
        assertEquals(Chain.Freedom.NONE, solve.chain.freedom);
        Set<String> allowed = system.schedules().stream().map(Arrays::toString).collect(Collectors.toSet());
        SplittableRandom random = new SplittableRandom(seed);
        for (int trial = 0; trial < 60; trial++) {
            int[] schedule = random.ints(SwitchedSystem.STEPS + 1, 0, system.modes.size())
                    .toArray();
            double[] point = solve.pointOf(system.modes, schedule);
            boolean isSolution = allowed.contains(Arrays.toString(schedule)) && Double.isFinite(system.cost(schedule));
            assertTrue(point == null || allowed.contains(Arrays.toString(schedule)), "the automaton breaks the logic");
            Candidate checked = point == null ? null : solve.findings.offer(point);
            assertEquals(isSolution, checked != null && checked.verdict.passes(), Arrays.toString(schedule));
            if (isSolution) {
                assertEquals(system.cost(schedule), solve.findings.inModelSense(checked.objective), EXACT);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theForwardSearchFindsTheOptimum(int seed) {
        SwitchedSystem system = new SwitchedSystem(seed);
        List<int[]> solutions = solutionsByCost(system);
        assumeFalse(solutions.isEmpty());
        double optimum = system.cost(solutions.get(0));
        assertEquals(
                optimum,
                new Solve(system.model, 0).by(new ForwardSearch()).findings.objective(),
                1e-4 * optimum);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theCellsBoundTheOptimumClosely(int seed) {
        SwitchedSystem system = new SwitchedSystem(seed);
        List<int[]> solutions = solutionsByCost(system);
        Solve solve = new Solve(system.model, 0);
        assumeTrue(solve.problem.gdp.conflict() == null);
        if (solutions.isEmpty()) {
            assertEquals(Standing.INFEASIBLE, solve.by(new CellBound()).findings.status());
            return;
        }
        // A solution a little worse than the optimum makes the cutoff as sharp as it can be without hiding a false
        // bound.
        double optimum = system.cost(solutions.get(0));
        solutions.stream()
                .filter(schedule -> system.cost(schedule) > 1.001 * optimum)
                .limit(1)
                .forEach(schedule -> solve.findings.offer(solve.pointOf(system.modes, schedule)));
        solve.by(new CellBound());
        for (Snapshot state : solve.findings.progress()) {
            assertTrue(state.bound() == null || state.bound() <= optimum + EXACT, state + " passes " + optimum);
        }
        assertEquals(optimum, solve.findings.bound(), 1e-4 * optimum);
    }
}
