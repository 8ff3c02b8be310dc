package igdp.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import igdp.model.InfiniteParameter;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Reuse;
import igdp.normalform.UnitSearch;
import igdp.search.Budget;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Standing;
import igdp.transcription.Grid;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuadraticSearchTest {
    private static Context contextOf(Model model) {
        Budget budget = new Budget(Request.toGap(1e-6));
        Problem problem = new Problem(UnitSearch.forSolving(model, new Grid(model), Reuse.none()), null);
        return new Context(problem, problem.gdp, new Findings(problem.gdp, budget), new Exchange(problem), budget);
    }

    /** x follows t from 0 to 3, but not between 1 and 1.9. Its speed is free, so each support takes the nearest value. */
    @Test
    void theSwitchesOfACoarseGridAreMovedToTheBestFineSupports() {
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, 3, 241);
        Variable x = model.variable("x").bounds(0, 3).over(t).add();
        model.disjunctionOf(List.of(() -> model.constraint(x.le(1)), () -> model.constraint(x.ge(1.9))), true);
        model.constraint(t.derivative(x).le(1000));
        model.minimize(t.supportSum(x.minus(t).power(2)));
        double expected = IntStream.rangeClosed(0, 240)
                .mapToDouble(k -> Math.pow(Math.max(0, Math.min(k / 80.0 - 1, 1.9 - k / 80.0)), 2))
                .sum();

        Context context = contextOf(model);
        CoarseModes.search(context);

        assertEquals(expected, context.findings.objective(), 1e-5);
        assertEquals(Standing.FEASIBLE, context.findings.status());
    }

    /** Whole m and n with m + n at most 6 are nearest to (3.6, 3.3) at (3, 3): 0.36 + 0.09. At (4, 2) it is 1.85. */
    @Test
    void splitsGeneralIntegers() {
        Model model = new Model();
        Variable m = model.variable("m").bounds(-20, 20).integer().add();
        Variable n = model.variable("n").bounds(-20, 20).integer().add();
        model.constraint(m.plus(n).le(6));
        model.minimize(m.minus(3.6).power(2).plus(n.minus(3.3).power(2)));

        Context context = contextOf(model);
        new QuadraticSearch().run(context);

        assertEquals(Standing.OPTIMAL, context.findings.status());
        assertEquals(0.45, context.findings.objective(), 1e-6);
    }
}
