package igdp.solver;

import static igdp.expression.Functions.log;
import static igdp.solver.Checks.assertOptimum;
import static igdp.solver.Checks.assertStationary;
import static igdp.solver.Checks.solve;
import static igdp.solver.Sketch.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Expression;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import igdp.program.Template.Slot;
import igdp.program.Term;
import igdp.solver.Outcome.Ending;
import igdp.solver.Solver.Availability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IpoptTest {
    private static Outcome ipopt(Program program) {
        return solve(Solvers.ipopt(), program);
    }

    private static Outcome from(Program program, double... start) {
        return Solvers.ipopt().solve(program, Settings.exact().withStart(start), Monitor.NONE);
    }

    @Test
    void hockAndSchittkowski71HasItsPublishedSolution() {
        Program program = Examples.hs71();
        Outcome outcome = from(program, 1, 5, 5, 1);
        assertOptimum(17.0140173, program, outcome);
        assertArrayEquals(new double[] {1, 4.7429994, 3.8211503, 1.3794082}, outcome.point, 1e-6);
        assertStationary(program, outcome);
        assertEquals(0, program.rows.violation(0, outcome.point) + program.rows.violation(1, outcome.point), 1e-8);
    }

    @Test
    void theStartChoosesAmongLocalMinima() {
        Sketch sketch = new Sketch();
        Program wells = sketch.minimize(sketch.real(-3, 3)
                .power(2)
                .minus(1)
                .power(2)
                .plus(sketch.real(-3, 3).minus(2).power(2)));
        assertArrayEquals(new double[] {-1, 2}, from(wells, -2, Double.NaN).point, 1e-6);
        assertArrayEquals(new double[] {1, 2}, from(wells, 2, Double.NaN).point, 1e-6);
        assertOptimum(0, wells, ipopt(wells));
    }

    @Test
    void anExactHessianSolvesAQuadraticInOneStepWhenTwoSlotsHoldOneColumn() {
        // x x + x y + y y - 3 x is least at (2, -1).
        Template product = new Template(Slot.variable(0).times(Slot.variable(1)), 2);
        RowsBuilder objective = new RowsBuilder().add(0, -3);
        for (int[] columns : new int[][] {{0, 0}, {0, 1}, {1, 1}}) {
            objective.add(new Term(product, 1, columns, new double[0]));
        }
        Program program = new Program(
                new double[] {-INF, -INF},
                new double[] {INF, INF},
                new boolean[2],
                new RowsBuilder().build(),
                objective.endRow(0, 0, Guard.NONE).build(),
                0);
        Outcome outcome =
                Solvers.ipopt().solve(program, Settings.exact().withOptions(Map.of("max_iter", 1)), Monitor.NONE);
        assertArrayEquals(new double[] {2, -1}, outcome.point, 1e-12);
    }

    @Test
    void aStartIsFoundWhereTheFunctionsAreDefined() {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(-INF, INF);
        Expression y = sketch.real(-INF, INF);
        // Least where x - 500 = 1 and y - x = 1.
        Program program = sketch.minimize(y.minus(log(x.minus(500))).minus(log(y.minus(x))));
        assertOptimum(502, program, ipopt(program));
        assertOptimum(502, program, from(program, 500, 500));
    }

    @Test
    void aStepIntoUndefinedTerritoryIsCutBack() {
        // From 10, Newton's step for x - log(x) lands at -80.
        Sketch sketch = new Sketch();
        Expression x = sketch.real(-INF, INF);
        Program program = sketch.minimize(x.minus(log(x)));
        assertOptimum(1, program, from(program, 10));
    }

    @Test
    void anOptimumAtTheEdgeOfADomainIsReachedFromInside() {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(0, 4);
        Program program = sketch.minimize(x.power(1.5).plus(x));
        assertOptimum(0, program, from(program, 0));
    }

    @Test
    void aFunctionDefinedNowhereFailsWithAReason() {
        Sketch sketch = new Sketch();
        Outcome outcome = ipopt(sketch.minimize(log(sketch.real(-2, -1))));
        assertEquals(Ending.FAILED, outcome.ending);
        assertEquals("a function or its derivative is undefined where Ipopt needed it", outcome.reason);
    }

    @Test
    void anInfeasibleProgramIsOnlyAFailure() {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(-9, 9);
        Expression y = sketch.real(-9, 9);
        Outcome outcome = ipopt(sketch.row(-INF, x.power(2).plus(y.power(2)), 1)
                .row(3, x.plus(y), INF)
                .minimize(x));
        assertEquals(Ending.FAILED, outcome.ending);
        assertEquals("Ipopt converged to a point that is not feasible", outcome.reason);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void dependentEqualitiesAsManyAsTheColumnsOrMoreDoNotHideTheObjective(int count) {
        // All say x = y = z, where (x - 1)**2 + (y - 2)**2 + (z - 6)**2 is least at 3.
        Sketch sketch = new Sketch();
        List<Expression> at = List.of(sketch.real(-INF, INF), sketch.real(-INF, INF), sketch.real(-INF, INF));
        double[][] rows = {{1, -1, 0}, {0, 1, -1}, {1, 0, -1}, {1, 1, -2}};
        for (int row = 0; row < count; row++) {
            sketch.row(0, Examples.dot(at, rows[row]), 0);
        }
        Program program = sketch.minimize(at.get(0)
                .minus(1)
                .power(2)
                .plus(at.get(1).minus(2).power(2))
                .plus(at.get(2).minus(6).power(2)));
        Outcome outcome = ipopt(program);
        assertOptimum(14, program, outcome);
        assertStationary(program, outcome);
    }

    @Test
    void aBigMPairWithItsBinaryFixedActsAsAnEquality() {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(-9, 9);
        Expression y = sketch.real(-9, 9);
        Expression on = sketch.integer(1, 1);
        Expression circle = x.power(2).plus(y.power(2));
        sketch.row(-INF, circle.plus(on.times(200)), 202)
                .row(-INF, circle.negative().plus(on.times(2)), 0);
        Program program = sketch.minimize(x.plus(y));
        Outcome outcome = from(program, -2, -1, 1);
        assertOptimum(-2, program, outcome);
        assertArrayEquals(new double[] {0.5, 0}, outcome.multipliers, 1e-6);
    }

    @Test
    void rowsThatFixEveryColumnStillGetTheirMultipliers() {
        // x = 2 and y = 3. The Lagrangian x y + a (2 x) + b (y - x) is stationary for b = -2 and a = -2.5.
        Sketch sketch = new Sketch();
        Expression x = sketch.real(-9, 9);
        Expression y = sketch.real(-9, 9);
        Program program = sketch.row(1, y.minus(x), 1).row(4, x.times(2), 4).minimize(x.times(y));
        Outcome outcome = ipopt(program);
        assertOptimum(6, program, outcome);
        assertArrayEquals(new double[] {-2, -2.5}, outcome.multipliers, 1e-12);
    }

    @Test
    void degenerateLinearProgramsAgreeWithHighsAndKeepTheirMultipliers() {
        for (int seed = 0; seed < Integer.getInteger("n", 100); seed++) {
            Random random = new Random(seed);
            Sketch sketch = new Sketch();
            List<Expression> columns = new ArrayList<>();
            double[] feasible = random.ints(6, 0, 3).asDoubleStream().toArray();
            for (double value : feasible) {
                columns.add(random.nextInt(4) == 0 ? sketch.real(value, value) : sketch.real(0, 2));
            }
            double[] weights = new double[6];
            for (int row = 0; row < 7; row++) {
                boolean repeated = random.nextInt(4) == 0;
                Arrays.setAll(weights, i -> repeated ? -2 * weights[i] : random.nextInt(2) * random.nextInt(-2, 3));
                double value = IntStream.range(0, 6)
                        .mapToDouble(i -> weights[i] * feasible[i])
                        .sum();
                double[] room = {0, 0, 1, INF, INF};
                sketch.row(
                        value - room[random.nextInt(5)],
                        Examples.dot(columns, weights),
                        value + room[random.nextInt(5)]);
            }
            Program program = sketch.minimize(
                    Examples.dot(columns, random.ints(6, -4, 5).asDoubleStream().toArray()));
            Outcome outcome = ipopt(program);
            assertOptimum(solve(Solvers.highs(), program).bound, program, outcome);
            assertStationary(program, outcome);
        }
    }

    @Test
    void aSolveThatIsHeldUpBetweenIterationsLetsAnotherRun() {
        List<Outcome> others = new ArrayList<>();
        Monitor holding = new Monitor() {
            @Override
            public void improved(double[] point) {
                others.add(Supervisor.solve(Solvers.ipopt(), Examples.hs71(), Settings.exact(), Monitor.NONE));
            }
        };
        assertOptimum(
                0, Examples.rosenbrock(), Solvers.ipopt().solve(Examples.rosenbrock(), Settings.exact(), holding));
        assertTrue(others.size() > 1);
        // The optimum that Hock and Schittkowski publish for their problem 71.
        others.forEach(other -> assertOptimum(17.0140173, Examples.hs71(), other));
    }

    @Test
    void aMissingLibraryComesWithARemedy() {
        Availability off = IpoptLibrary.load("none", Map.of());
        assertFalse(off.available());
        assertTrue(off.remedy().startsWith("Install Ipopt with `"), off.remedy());
        assertEquals(
                "there is no file nowhere.so",
                IpoptLibrary.load("nowhere.so", Map.of()).detail());
        assertTrue(IpoptLibrary.installCommand(Platform.MAC).contains("brew install ipopt"));
    }
}
