package igdp.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.bound.StateBounds;
import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import igdp.proof.Prover;
import igdp.reformulation.bigm.BigM;
import igdp.search.Budget;
import igdp.search.FixedModes;
import igdp.search.Request;
import igdp.search.Schedule;
import igdp.solver.Monitor;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import igdp.transcription.Grid;
import igdp.transcription.Transcription;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The double tank of mintOC, whose modes determine its levels. */
class DeterminedDynamicsTest {
    /** Where the valve is half open, in a schedule that is 0.1% worse than the best known. */
    private static final String HALF_OPEN = "1" + "0".repeat(112)
            + "1101111111011110110101001010001000000010010100100101010010010100010000010001001101010110";

    /** The cost of a schedule that a forward dynamic programme has found. */
    private static final double BEST_KNOWN = 4.6704125;

    /** Left to its own tolerances, SCIP's probing finds that no better schedule exists. */
    @Test
    void aGoodScheduleAndNarrowBoundsDoNotLeadScipToAFalseOptimum() {
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, 10, 201);
        Variable upper = model.variable("upper").bounds(0.1, 5).over(t).add();
        Variable lower = model.variable("lower").bounds(0.1, 5).over(t).add();
        Expression outflow = Functions.sqrt(upper);
        List<Logical> valve = model.disjunctionOf(
                List.of(
                        () -> model.constraint(
                                t.derivative(upper).eq(Expression.of(1).minus(outflow))),
                        () -> model.constraint(
                                t.derivative(upper).eq(Expression.of(2).minus(outflow)))),
                true);
        model.constraint(t.derivative(lower).eq(outflow.minus(Functions.sqrt(lower))));
        model.constraint(t.at(upper, 0).eq(2));
        model.constraint(t.at(lower, 0).eq(2));
        Expression cost = lower.minus(3).power(2).times(2);
        model.minimize(t.supportSum(cost).minus(t.at(cost, 0)).times(0.05));
        Budget budget = new Budget(Request.toGap(1e-4));
        Attempt attempt = Attempt.of(model, new Grid(model), new Automatic(), budget, false);
        new Schedule(List.of(new StateBounds()), attempt.problem, attempt.findings, attempt.exchange, budget).run();
        MethodRun run = attempt.run();
        Gdp gdp = run.context.gdp;
        double[] modes = new double[gdp.program().columnCount()];
        for (int k = 0; k < HALF_OPEN.length(); k++) {
            modes[
                    gdp.layout()
                                    .offset(valve.get(HALF_OPEN.charAt(k) == '1' ? 0 : 1)
                                            .variable())
                            + k] = 1;
        }
        attempt.findings.offer(FixedModes.forTangents(run.context, false).solve(modes, List.of(modes)).point);
        assertEquals(1.001 * BEST_KNOWN, attempt.findings.objective(), 1e-4);

        Transcription bigM = run.reformulate(new BigM(null)).transcription();
        Settings settings = Settings.exact().withWorkLimit(1).withStart(run.start(bigM));
        double bound = new Prover(bigM.program(), gdp.tightened(), gdp.alternatives(), 1)
                .solve(Solvers.scip(), settings, Monitor.NONE)
                .bound();

        assertTrue(
                attempt.findings.inModelSense(bound) <= BEST_KNOWN,
                "the bound is " + attempt.findings.inModelSense(bound));
    }
}
