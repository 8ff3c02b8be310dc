package igdp.reformulation.bigm;

import igdp.normalform.Gdp;
import igdp.reformulation.Effort;
import igdp.reformulation.Lifted;
import igdp.reformulation.Lifting;
import igdp.reformulation.Reformulation;

/**
 * {@code r_i(y(d), d) <= sum over j != i of M_ij(d) * w_j(d)}, where M_ij(d) is the most that r_i can be in disjunct j
 * at d. For a nested disjunct, j also runs over the other disjuncts of each enclosing disjunction. A disjunct is
 * removed at the supports where it is infeasible.
 */
public record MultipleBigM() implements Reformulation {
    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        Maxima maxima = new Maxima(gdp, effort);
        PairwiseRows rows = new PairwiseRows(gdp, maxima, "MBM");
        maxima.askFeasibility();
        maxima.solveAll();
        return rows.write(new Lifting(gdp));
    }

    @Override
    public String toString() {
        return "MBM()";
    }
}
