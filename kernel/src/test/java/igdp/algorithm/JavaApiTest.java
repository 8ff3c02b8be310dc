package igdp.algorithm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.ModelException;
import igdp.expression.Expression;
import igdp.model.FiniteParameter;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The kernel as a Java program uses it, with no Groovy on the class path. */
class JavaApiTest {
    @Test
    void theExampleInTheManualSolves() {
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, 4, 5);
        Variable power = model.variable("power").bounds(0, 5).over(t).add();
        Logical on = model.logical("on", t);

        model.disjunct(on, () -> model.constraint(power.ge(2)));
        model.disjunct(on.not(), () -> model.constraint(power.eq(0)));
        model.constraint(power.ge(t));
        model.minimize(t.integral(power));

        Result result = Optimizer.optimize(model, Options.defaults().withMethod(Method.hull()));
        double[] plan = result.values(power); // 0, 2, 2, 3, 4

        assertArrayEquals(new double[] {0, 2, 2, 3, 4}, plan, 1e-9);
        assertEquals(9, result.objective(), 1e-9);
        assertEquals(List.of(false, true, true, true, true), result.value(on));
        assertThrows(ClassNotFoundException.class, () -> Class.forName("groovy.lang.Script"));
    }

    @Test
    void anErrorNamesTheJavaLineThatMadeThePart() {
        Model model = new Model();
        Variable x = model.variable("x").lower(0).add();
        model.disjunct(model.logical("on"), () -> model.constraint(x.le(1)));

        ModelException error = assertThrows(
                ModelException.class,
                () -> Optimizer.optimize(model, Options.defaults().withMethod(Method.mbm())));

        assertEquals("MBM needs an upper bound on x, and none follows from the model.", error.problem());
        assertEquals("JavaApiTest.java", error.origin().file());
    }

    @Test
    void aResultKeepsItsValuesWhenTheModelChanges() {
        Model model = new Model();
        FiniteParameter floor = model.finiteParameter("floor", 2);
        Variable x = model.variable("x").lower(floor).add();
        model.minimize(x);

        Result first = Optimizer.optimize(model);
        floor.setValue(5);
        Result second = Optimizer.optimize(model);

        assertEquals(4.0, first.value(x.plus(floor)));
        assertEquals(10.0, second.value(x.plus(floor)));
    }

    @Test
    void aSumOfAHundredThousandTermsIsSolvedWithoutRecursion() {
        Model model = new Model();
        Expression total = Expression.of(0);
        for (int i = 0; i < 100_000; i++) {
            total = total.plus(model.variable(null).bounds(1, 2).add());
        }
        model.minimize(total);

        assertEquals(100_000, Optimizer.optimize(model).objective(), 1e-6);
    }

    @Test
    void anInterruptionKeepsTheBestCheckedSolution() {
        // Splitting random numbers evenly in several ways at once has easy solutions and no easy proof.
        Model model = new Model();
        Random random = new Random(1);
        List<Expression> signs = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            signs.add(model.logical(null).binary().minus(0.5));
        }
        Variable imbalance = model.variable("imbalance").lower(0).add();
        for (int way = 0; way < 6; way++) {
            Expression sum = Expression.sum(
                    signs.stream().map(sign -> sign.times(random.nextDouble())).toList());
            model.constraint(sum.le(imbalance));
            model.constraint(sum.negative().le(imbalance));
        }
        model.minimize(imbalance);
        Interruption interruption = new Interruption();
        Options options = Options.defaults().withInterruption(interruption).withListener(progress -> {
            if (progress.objective() != null) {
                interruption.request();
            }
        });

        Result result = Optimizer.optimize(model, options);

        assertEquals(Status.FEASIBLE, result.status());
        assertEquals(List.of("The solve was interrupted."), result.notes());
        assertTrue(result.maxViolation() <= 1e-6);
        assertEquals(
                result.objective(),
                result.progress().get(result.progress().size() - 1).objective());

        Result late = Optimizer.optimize(model, options);
        assertEquals(Status.NO_SOLUTION, late.status());
        assertNull(late.objective());
    }
}
