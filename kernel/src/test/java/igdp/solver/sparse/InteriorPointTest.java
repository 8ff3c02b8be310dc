package igdp.solver.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.proof.DualBound;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
    private static final int STEPS = 3000;

    /**
     * Each step buys up to 1, and all together must buy a third of that, in one long row. A size that costs 1000 limits each
     * purchase, in one long column. For a size the cheapest steps are best, and the best size fills a whole number of them.
     */
    private static Program purchases(double[] prices, double needed) {
        RowsBuilder rows = new RowsBuilder();
        RowsBuilder costs = new RowsBuilder().add(STEPS, 1000);
        for (int step = 0; step < STEPS; step++) {
            rows.add(step, 1).add(STEPS, -1).endRow(Double.NEGATIVE_INFINITY, 0, Guard.NONE);
            costs.add(step, prices[step]);
        }
        IntStream.range(0, STEPS).forEach(step -> rows.add(step, 1));
        rows.endRow(needed, needed, Guard.NONE);
        double[] upper = new double[STEPS + 1];
        Arrays.fill(upper, 1);
        return new Program(
                new double[STEPS + 1],
                upper,
                new boolean[STEPS + 1],
                rows.build(),
                costs.endRow(0, 0, Guard.NONE).build(),
                0);
    }

    @Test
    void findsAnOptimumThatItsMultipliersCertify() {
        double[] prices = new Random(1).doubles(STEPS, 1, 5).toArray();
        double[] sorted = Arrays.stream(prices).sorted().toArray();
        double needed = STEPS / 3.0;
        double least = IntStream.rangeClosed(STEPS / 3, STEPS)
                .mapToDouble(used ->
                        needed / used * (1000 + Arrays.stream(sorted, 0, used).sum()))
                .min()
                .orElseThrow();
        Program program = purchases(prices, needed);

        Outcome outcome = InteriorPoint.solve(program, Monitor.NONE);

        assertEquals(least, program.objectiveValue(outcome.point), 2e-4 * least);
        assertEquals(0, program.rows.violation(STEPS, outcome.point), 1e-4);
        double bound = DualBound.of(program, outcome.point, outcome.multipliers);
        assertTrue(bound <= least && bound > least * (1 - 2e-4), bound + " against " + least);
    }

    @Test
    void givesNothingWhereThereIsNoSolution() {
        assertNull(
                InteriorPoint.solve(purchases(new Random(2).doubles(STEPS, 1, 5).toArray(), STEPS + 1), Monitor.NONE));
    }
}
