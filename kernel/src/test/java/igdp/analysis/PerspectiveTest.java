package igdp.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import igdp.program.Program;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PerspectiveTest {
    /** At p = 3 the tangent to p^2 is 6 p - 9. Off, it is 9 too low, so the cut is cost >= 6 p - 9 on. */
    @Test
    void aUnitThatMayBeOffGetsThePerspectiveCut() {
        Model model = new Model();
        Variable p = model.variable("p").bounds(0, 5).add();
        Logical on = model.logical("on");
        model.disjunct(on, () -> model.constraint(p.ge(2)));
        model.disjunct(on.not(), () -> model.constraint(p.eq(0)));
        model.minimize(p.power(2));
        Gdp gdp = new Gdp(model);
        Program program = Epigraph.of(gdp.tightened());
        int row = program.rows.count() - 1;
        int power = gdp.layout().offset(p);
        double[] point = new double[program.columnCount()];
        point[power] = 3;

        Tangent raised = new Perspective(program, gdp.bounds()::of, gdp.exclusiveAlternatives())
                .raise(Tangent.of(program.rows, row, 1, point, program), row, point);

        assertEquals(
                Map.of(power, 6.0, gdp.layout().offset(on.variable()), -9.0, point.length - 1, -1.0), raised.slopes());
        assertEquals(0, raised.limit());
    }
}
