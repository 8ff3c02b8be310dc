package igdp.solver;

import static igdp.solver.Sketch.INF;

import igdp.expression.Expression;
import igdp.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Programs whose answers are known. */
final class Examples {
    private Examples() {}

    /**
     * The Wyndor Glass problem of Hillier and Lieberman, negated and with 100 added: 64 at (2, 6), where the rows' shadow
     * prices are 0, 1.5 and 1.
     */
    static Program wyndor() {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(0, INF);
        Expression y = sketch.real(0, INF);
        sketch.row(-INF, x, 4).row(-INF, y.times(2), 12).row(-INF, x.times(3).plus(y.times(2)), 18);
        return sketch.minimize(x.times(-3).minus(y.times(5)).plus(100));
    }

    /** Values 8, 11, 6, 4 and weights 5, 7, 4, 3 within 14: the last three give 21, and the relaxation 22. */
    static Program knapsack() {
        Sketch sketch = new Sketch();
        List<Expression> take =
                List.of(sketch.integer(0, 1), sketch.integer(0, 1), sketch.integer(0, 1), sketch.integer(0, 1));
        return sketch.row(-INF, dot(take, 5, 7, 4, 3), 14).minimize(dot(take, -8, -11, -6, -4));
    }

    /** Problem 71 of Hock and Schittkowski: 17.0140173 at (1, 4.7429994, 3.8211503, 1.3794082). */
    static Program hs71() {
        Sketch sketch = new Sketch();
        Expression a = sketch.real(1, 5);
        Expression b = sketch.real(1, 5);
        Expression c = sketch.real(1, 5);
        Expression d = sketch.real(1, 5);
        sketch.row(25, a.times(b).times(c).times(d), INF);
        sketch.row(40, a.power(2).plus(b.power(2)).plus(c.power(2)).plus(d.power(2)), 40);
        return sketch.minimize(a.times(d).times(a.plus(b).plus(c)).plus(c));
    }

    /**
     * A market split problem in the manner of Cornuejols and Dawande, plus {@code offset}. Points are easy to find, but
     * with 6 rows a search takes days to raise the bound above the offset. The binaries come first, then two slacks a row.
     */
    static Program marketSplit(int rowCount, double offset) {
        Random random = new Random(1);
        Sketch sketch = new Sketch();
        List<Expression> binaries = new ArrayList<>();
        for (int i = 0; i < 10 * (rowCount - 1); i++) {
            binaries.add(sketch.integer(0, 1));
        }
        Expression total = Expression.of(offset);
        for (int row = 0; row < rowCount; row++) {
            double[] weights =
                    random.ints(binaries.size(), 0, 100).asDoubleStream().toArray();
            double half = Math.floor(Arrays.stream(weights).sum() / 2);
            Expression under = sketch.real(0, INF);
            Expression over = sketch.real(0, INF);
            sketch.row(half, dot(binaries, weights).plus(under).minus(over), half);
            total = total.plus(under).plus(over);
        }
        return sketch.minimize(total);
    }

    /** Rosenbrock's function: 0 at (1, 1). */
    static Program rosenbrock() {
        Sketch sketch = new Sketch();
        Expression x = sketch.real(-INF, INF);
        Expression y = sketch.real(-INF, INF);
        return sketch.minimize(
                y.minus(x.power(2)).power(2).times(100).plus(x.minus(1).power(2)));
    }

    static Expression dot(List<Expression> terms, double... weights) {
        Expression total = Expression.of(0);
        for (int i = 0; i < weights.length; i++) {
            total = total.plus(terms.get(i).times(weights[i]));
        }
        return total;
    }
}
