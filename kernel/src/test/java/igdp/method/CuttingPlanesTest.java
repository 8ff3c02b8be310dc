package igdp.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import igdp.program.Rows;
import igdp.reformulation.Effort;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CuttingPlanesTest {
    private static final double[][] CENTRES = {{1, 1}, {4, 4.5}, {7, 1}};

    @Test
    void noCutRemovesAPointOfThreeDisks() {
        Model model = new Model();
        Variable x = model.variable("x").bounds(0, 8).add();
        Variable y = model.variable("y").bounds(0, 5.5).add();
        model.disjunctionOf(
                Arrays.stream(CENTRES)
                        .<Runnable>map(c -> () -> model.constraint(x.minus(c[0])
                                .power(2)
                                .plus(y.minus(c[1]).power(2))
                                .le(1)))
                        .toList(),
                true);
        model.maximize(x.times(7).plus(y.times(6)));

        Rows cuts = CuttingPlanes.DEFAULT
                .lift(new Gdp(model), new Effort(true, 1, () -> false))
                .formulation()
                .cuts();

        assertTrue(cuts.count() > 1);
        for (int disk = 0; disk < CENTRES.length; disk++) {
            for (double angle = 0; angle < 2 * Math.PI; angle += 0.001) {
                double[] point = {CENTRES[disk][0] + Math.cos(angle), CENTRES[disk][1] + Math.sin(angle), 0, 0, 0};
                point[2 + disk] = 1;
                for (int cut = 0; cut < cuts.count(); cut++) {
                    assertEquals(0, cuts.violation(cut, point), 1e-9);
                }
            }
        }
    }
}
