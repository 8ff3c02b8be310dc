package igdp.reformulation.hull;

import igdp.Numbers;
import igdp.model.Variable;
import igdp.normalform.Disjunction;
import igdp.normalform.Gdp;
import igdp.normalform.Instances;
import igdp.reformulation.Effort;
import igdp.reformulation.Lifted;
import igdp.reformulation.Lifting;
import igdp.reformulation.Reformulation;
import java.util.Map;

/**
 * {@code y(d) = sum of v_i(d)}, {@code w_i(d) L_i(d) <= v_i(d) <= w_i(d) U_i(d)} and {@code w_i r_i(v_i / w_i, d) <= 0},
 * where [L_i, U_i] are the bounds within disjunct i. Only the variables that a disjunction uses are copied.
 * {@link Disaggregation} writes the first two of these, and {@link Perspective} the last.
 *
 * @param epsilon how far a perspective that has no exact form is kept from dividing by zero
 */
public record Hull(double epsilon) implements Reformulation {
    public static final double DEFAULT_EPSILON = 1e-4;

    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        Lifting lifting = new Lifting(gdp);
        Disaggregation disaggregation = new Disaggregation(gdp, lifting, "Hull") {
            @Override
            protected void write(Disjunction disjunction, Disjunction.Branch branch, Map<Variable, Copy> copies) {
                Perspective perspective = new Perspective(gdp, lifting, branch.literal(), copies, epsilon);
                branch.rows().forEach(row -> perspective.write(row, new Instances(gdp, row, disjunction.domain())));
            }
        };
        gdp.disjunctions.forEach(disaggregation::split);
        return lifting.finish();
    }

    @Override
    public String toString() {
        return epsilon == DEFAULT_EPSILON ? "Hull()" : "Hull(epsilon: " + Numbers.format(epsilon) + ")";
    }
}
