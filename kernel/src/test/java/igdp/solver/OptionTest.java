package igdp.solver;

import static igdp.solver.Checks.assertOptimum;
import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.ModelException;
import igdp.program.Program;
import igdp.solver.Outcome.Ending;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionTest {
    private static Outcome with(Solver solver, Program program, Map<String, Object> options) {
        return solver.solve(program, Settings.exact().withTimeLimit(60).withOptions(options), Monitor.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            highs | mip_gap | 1 | HiGHS has no option named 'mip_gap'. | Its options are listed at
            highs | threads | -1 | HiGHS's option threads cannot be '-1'. | Give a whole number from 0 to
            highs | threads | 1.5 | HiGHS's option threads cannot be '1.5'. | Give a whole number.
            highs | mip_rel_gap | tight | HiGHS's option mip_rel_gap cannot be 'tight'. | Give a number.
            highs | mip_heuristic_effort | 2 | HiGHS's option mip_heuristic_effort cannot be '2'. | Give a number from 0 to 1.
            highs | output_flag | 2 | HiGHS's option output_flag cannot be '2'. | Give true or false.
            highs | presolve | maybe | HiGHS's option presolve cannot be 'maybe'. | Its values are listed at
            scip | gap | 1 | SCIP has no option named 'gap'. | Its options are listed at
            scip | limits/nodes | -2 | SCIP's option limits/nodes cannot be '-2'. | Give a whole number from -1 to
            scip | limits/gap | -1 | SCIP's option limits/gap cannot be '-1'. | Give a number from 0 to
            scip | lp/initalgorithm | dual | SCIP's option lp/initalgorithm cannot be 'dual'. | Give one of the letters spdbc.
            ipopt | tolerance | 1 | Ipopt has no option named 'tolerance'. | Its options are listed at
            ipopt | tol | -1 | Ipopt's option tol cannot be '-1'. | Its values are listed at
            ipopt | mu_strategy | fast | Ipopt's option mu_strategy cannot be 'fast'. | Its values are listed at
            """)
    void aBadOptionIsRefusedWithARemedy(String solver, String name, String value, String problem, String remedy) {
        ModelException error = assertThrows(
                ModelException.class, () -> with(Solvers.named(solver), Examples.wyndor(), Map.of(name, value)));
        assertEquals(problem, error.problem());
        assertTrue(error.remedy().startsWith(remedy), error.remedy());
    }

    @Test
    void valuesAreConvertedToTheSolversOwnTypes() {
        Program program = Examples.wyndor();
        BigDecimal thousand = new BigDecimal("1e3");
        assertOptimum(
                64,
                program,
                with(
                        Solvers.highs(),
                        program,
                        Map.of(
                                "presolve",
                                false,
                                "time_limit",
                                60,
                                "simplex_iteration_limit",
                                thousand,
                                "mip_detect_symmetry",
                                "off")));
        assertOptimum(
                64,
                program,
                with(
                        Solvers.scip(),
                        program,
                        Map.of(
                                "lp/initalgorithm",
                                "d",
                                "limits/time",
                                60,
                                "limits/nodes",
                                thousand,
                                "lp/presolving",
                                false,
                                "presolving/maxrounds",
                                0L)));
        assertOptimum(
                64,
                program,
                with(
                        Solvers.ipopt(),
                        program,
                        Map.of(
                                "mu_strategy",
                                "adaptive",
                                "max_cpu_time",
                                60,
                                "max_iter",
                                thousand,
                                "expect_infeasible_problem",
                                false)));
    }

    @Test
    void aLimitAmongTheOptionsStopsTheSolve() {
        Program hard = Examples.marketSplit(6, 0);
        assertEquals(Ending.STOPPED, with(Solvers.highs(), hard, Map.of("mip_max_improving_sols", 1)).ending);
        assertEquals(Ending.STOPPED, with(Solvers.scip(), hard, Map.of("limits/nodes", 1)).ending);
        assertEquals(
                "the iteration limit was reached",
                with(Solvers.ipopt(), Examples.hs71(), Map.of("max_iter", 1)).reason);
    }

    @Test
    void aLinearProgramStoppedEarlyHasNoBound() {
        Program relaxed = Examples.marketSplit(6, 0).relaxed();
        Outcome outcome = with(Solvers.highs(), relaxed, Map.of("presolve", "off", "simplex_iteration_limit", 1));
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals(-INF, outcome.bound);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-30, -21.5})
    void aCutoffBeyondTheOptimumProvesNeitherInfeasibilityNorAFalseBound(double cutoff) {
        Outcome outcome = with(Solvers.highs(), Examples.knapsack(), Map.of("objective_bound", cutoff));
        assertEquals(Ending.STOPPED, outcome.ending);
        assertTrue(outcome.bound <= -21);
    }

    @Test
    void aRelaxationGivesABoundButNoPoint() {
        Outcome outcome = with(Solvers.highs(), Examples.knapsack(), Map.of("solve_relaxation", true));
        assertEquals(Ending.STOPPED, outcome.ending);
        assertNull(outcome.point);
        assertEquals(-22, outcome.bound, 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"highs, mip_rel_gap", "scip, limits/gap"})
    void aWiderGapAmongTheOptionsIsNotCalledOptimal(String solver, String name) {
        Outcome outcome = with(Solvers.named(solver), Examples.marketSplit(6, 1e5), Map.of(name, 0.5));
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals("the solver's options let it stop short of the gap", outcome.reason);
        assertTrue(outcome.bound <= 1e5 + 1e-6);
    }

    @Test
    void anOptionThatChangesWhatIsProvenWithdrawsTheProof() {
        Outcome outcome = with(Solvers.scip(), Examples.hs71(), Map.of("constraints/nonlinear/assumeconvex", true));
        assertEquals(Ending.STOPPED, outcome.ending);
        assertEquals(-INF, outcome.bound);
        assertEquals(
                "the option constraints/nonlinear/assumeconvex leaves the solver's result unproven", outcome.reason);
    }
}
