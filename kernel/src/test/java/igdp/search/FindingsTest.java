package igdp.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingsTest {
    private final Findings findings;

    /** The model is to minimise x from 1 to 5. */
    FindingsTest() {
        Model model = new Model();
        Variable x = model.variable("x").bounds(0, 5).add();
        model.constraint(x.ge(1));
        model.minimize(x);
        findings = new Findings(new Gdp(model), new Budget(Request.toGap(1e-4)));
    }

    @Test
    void aSolutionThatBeatsABoundWithdrawsItsSourceAndNoOther() {
        Proofs.Source wrong = Proofs.Source.exact("the first");
        findings.proveBound(Proofs.Source.exact("the second"), 0.5);
        findings.proveBound(wrong, 3);
        findings.offer(new double[] {2});
        findings.proveBound(wrong, 2);

        assertEquals(Standing.FEASIBLE, findings.status());
        assertEquals(0.5, findings.bound());
        assertTrue(findings.progress().stream().allMatch(entry -> entry.bound() == null || entry.bound() <= 0.5));
        assertEquals(
                List.of("A checked solution is better than the first allowed, so its proofs were withdrawn."),
                findings.notes());
    }

    @Test
    void aSolutionWithdrawsAClaimOfInfeasibility() {
        findings.proveInfeasible(Proofs.Source.exact("the first"));
        assertEquals(Standing.INFEASIBLE, findings.status());
        findings.offer(new double[] {2});
        findings.proveBound(Proofs.Source.exact("the second"), 2);
        assertEquals(Standing.OPTIMAL, findings.status());
    }

    @Test
    void withinTheGapAnExactSolutionReplacesOneThatGainsByTheTolerance() {
        findings.proveBound(Proofs.Source.exact("a search"), 0.9999995);
        findings.offer(new double[] {0.9999995});
        findings.offer(new double[] {1.00005});
        assertEquals(1.00005, findings.objective());
        assertEquals(Standing.OPTIMAL, findings.status());
        findings.offer(new double[] {1});
        assertEquals(1, findings.objective());
    }

    @Test
    void aBoundIsLoweredByAResolutionThatMatters() {
        findings.offer(new double[] {2});
        findings.proveBound(new Proofs.Source("a coarse search", 0.25), 2);
        assertEquals(1.75, findings.bound());
    }
}
