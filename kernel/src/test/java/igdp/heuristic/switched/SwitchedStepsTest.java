package igdp.heuristic.switched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.bound.cells.CellBound;
import igdp.chain.Chain;
import igdp.chain.Move;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Quadrature;
import igdp.model.Scheme;
import igdp.model.Variable;
import igdp.program.Program;
import igdp.search.Standing;
import igdp.solver.Monitor;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Structures that the random systems lack, each with an answer by hand or by enumeration. */
class SwitchedStepsTest {
    private final Model model = new Model();

    private Logical switching(InfiniteParameter t, Expression state, Expression whenOn, Expression whenOff) {
        Logical on = model.logical("on", t);
        model.disjunct(on, () -> model.constraint(t.derivative(state).eq(whenOn)));
        model.disjunct(on.not(), () -> model.constraint(t.derivative(state).eq(whenOff)));
        return on;
    }

    /**
     * A backward step of 1 on x' = x^2 / 10 + u from 0 solves x = x^2 / 10 + u. For u = 0.9 that is 1 or 9, and for
     * u = 1.6 it is 2 or 8. Newton's method finds the lower roots, but the upper ones are solutions too.
     */
    @Test
    void theCellsKnowOfRootsFarFromTheState() {
        InfiniteParameter t = model.interval("t", 0, 1, 2);
        Variable x = model.variable("x").bounds(-50, 50).over(t).add();
        switching(t, x, x.power(2).times(0.1).plus(0.9), x.power(2).times(0.1).plus(1.6));
        model.constraint(t.at(x, 0).eq(0));
        model.maximize(t.at(x, 1));
        assertEquals(
                9,
                new Solve(model, 0)
                        .by(new ForwardSearch(), new CellBound())
                        .findings
                        .bound(),
                1e-5);
    }

    /** A heater on a periodic orbit. Each schedule's orbit is the fixed point of an affine map. */
    @Test
    void aPeriodicOrbitIsClosedForEachSchedule() {
        int steps = 12;
        double best = Double.POSITIVE_INFINITY;
        for (int schedule = 0; schedule < 1 << steps; schedule++) {
            double x = 0;
            double cost = 0;
            for (int k = 0; k < 40 * steps; k++) {
                int on = schedule >> k % steps & 1;
                x = (x + 0.25 * 5 * on) / 1.25;
                cost += k < 39 * steps
                        ? 0
                        : x < 1.5
                                ? Double.POSITIVE_INFINITY
                                : 0.25 * (Math.pow(x - 2, 2) + on * 0.25 * (k % steps + 1));
            }
            best = Math.min(best, cost);
        }
        InfiniteParameter t = model.interval("t", 0, 3, steps + 1);
        Variable x = model.variable("x").bounds(1.5, 50).over(t).add();
        Logical on = switching(t, x, x.negative().plus(5), x.negative());
        model.constraint(t.at(x, 0).eq(t.at(x, 3)));
        model.minimize(t.integral(x.minus(2).power(2).plus(on.binary().times(t)), Quadrature.RIGHT));

        Solve solve = new Solve(model, 1e-4).by(new ConvexifiedRounding(), new SpellMoves());
        assertEquals(Chain.Freedom.AT_START, solve.chain.freedom);
        assertEquals(best, solve.findings.objective(), 1e-6);
    }

    /**
     * A mass goes from rest to rest over a distance of 1, pushed or braked by 1. The quickest way switches halfway and
     * takes 2, and collocation integrates it exactly.
     */
    @Test
    void aFreeFinalTimeIsFoundWithItsSchedule() {
        InfiniteParameter s = model.interval("s", 0, 1, 21, Scheme.collocation(2));
        Variable time = model.variable("time").bounds(0.5, 10).add();
        Variable place = model.variable("place").bounds(-5, 5).over(s).add();
        Variable speed = model.variable("speed").bounds(-5, 5).over(s).add();
        switching(s, speed, time, time.negative());
        model.constraint(s.derivative(place).eq(time.times(speed)));
        List.of(s.at(place, 0), s.at(speed, 0), s.at(place, 1).minus(1), s.at(speed, 1))
                .forEach(end -> model.constraint(end.eq(0)));
        model.minimize(time);
        assertEquals(
                2, new Solve(model, 1e-4).by(new ConvexifiedRounding()).findings.objective(), 1e-6);
    }

    /**
     * A level falls by 1 or rises by 2 in each of three steps, from a start that is free within 0 to 9, and costs its
     * squared distance from 4. The three levels after the start are at best a, a - 1 and a - 2 in some order, which cost
     * 1 + 0 + 1.
     */
    @Test
    void theCellsBoundAModelWhoseStartIsFree() {
        InfiniteParameter t = model.interval("t", 0, 3, 4);
        Variable x = model.variable("x").bounds(0, 9).over(t).add();
        switching(t, x, Expression.of(2), Expression.of(-1));
        model.minimize(t.integral(x.minus(4).power(2), Quadrature.RIGHT));
        Solve solve = new Solve(model, 1e-3).by(new ForwardSearch(), new CellBound());
        assertEquals(Chain.Freedom.AT_START, solve.chain.freedom);
        assertEquals(Standing.OPTIMAL, solve.findings.status());
        assertEquals(2, solve.findings.objective(), 2e-3);
    }

    /** With one state for both modes, x' = (2 w - 1) x can change x = 1 by a factor of 1 / (1 + h) at most in a backward
     * step. The hull, in which the growing mode may hold a negative part of x, gets lower.
     */
    @Test
    void theRelaxationHasOneStateForAllModes() {
        InfiniteParameter t = model.interval("t", 0, 1, 5);
        Variable x = model.variable("x").bounds(-10, 10).over(t).add();
        switching(t, x, x, x.negative());
        model.constraint(t.at(x, 0).eq(1));
        model.minimize(t.at(x, 1));
        Solve solve = new Solve(model, 0);
        Program relaxed = new Convexification(solve.problem.gdp, solve.problem.stages()).program;
        double[] point = Solvers.local().solve(relaxed, Settings.exact(), Monitor.NONE).point;
        assertEquals(Math.pow(1.25, -4), solve.findings.inModelSense(relaxed.objectiveValue(point)), 1e-6);
    }

    /** A unit that must stay on for 3 steps follows a relaxed value of one third by a spell of 3 in every 9 steps or so. */
    @Test
    void theRoundingKeepsMinimumTimesAndFollowsTheIntegral() {
        InfiniteParameter t = model.interval("t", 0, 90, 91);
        Variable x = model.variable("x").bounds(-100, 100).over(t).add();
        Logical on = switching(t, x, Expression.of(2), Expression.of(-1));
        model.minimumUpTime(on, t, 3);
        model.constraint(t.at(x, 0).eq(0));
        model.minimize(t.integral(x.power(2)));
        Solve solve = new Solve(model, 0);
        double[] relaxed = new double[solve.problem.program.columnCount()];
        Arrays.fill(relaxed, 1.0 / 3);
        int first = solve.problem.gdp.layout().offset(on.variable());

        Path<SumUp.Drift> path = new Beam<>(
                        solve.chain,
                        new SumUp(solve.chain, solve.problem.gdp, relaxed),
                        new Beam.Reach(64, 1.5, 1),
                        solve.context(),
                        new SplittableRandom(0))
                .best();

        double owed = 0;
        StringBuilder schedule = new StringBuilder();
        for (Move move : path.moves()) {
            double value = move.mode.valueOf(first + move.mode.stage);
            schedule.append(value == 1 ? '#' : '.');
            owed += value - 1.0 / 3;
            assertTrue(Math.abs(owed) <= 1.5, schedule.toString());
        }
        assertFalse(schedule.toString().matches(".*\\.#{1,2}\\..*"), schedule.toString());
    }
}
