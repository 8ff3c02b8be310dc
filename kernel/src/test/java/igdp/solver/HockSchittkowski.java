package igdp.solver;

import static igdp.expression.Functions.log;
import static igdp.solver.Examples.dot;
import static igdp.solver.Sketch.INF;

import igdp.expression.Expression;
import igdp.program.Program;
import java.util.List;
import java.util.stream.Stream;

/**
 * Problems from Hock and Schittkowski, "Test Examples for Nonlinear Programming Codes" (1981), each with its optimum and
 * then its start.
 */
enum HockSchittkowski {
    HS6(0, -1.2, 1),
    HS7(-Math.sqrt(3), 2, 2),
    HS10(-1, -10, 10),
    HS14(9 - 2.875 * Math.sqrt(7), 2, 2),
    HS27(0.04, 2, 2, 2),
    HS39(-1, 2, 2, 2, 2),
    HS40(-0.25, 0.8, 0.8, 0.8, 0.8),
    HS43(-44, 0, 0, 0, 0),
    HS64(6299.842428, 1, 1, 1),
    HS71(17.0140173, 1, 5, 5, 1),
    HS78(-2.91970041, -2, 1.5, 2, -1, -1),
    HS100(680.6300573, 1, 2, 0, 4, 0, 1, 1);

    final double optimum;

    @SuppressWarnings("ImmutableEnumChecker") // It is only ever copied.
    private final double[] start;

    HockSchittkowski(double optimum, double... start) {
        this.optimum = optimum;
        this.start = start;
    }

    double[] start() {
        return start.clone();
    }

    Program program() {
        Sketch sketch = new Sketch();
        List<Expression> x = Stream.<Expression>generate(() -> sketch.real(this == HS64 ? 1e-5 : -INF, INF))
                .limit(start.length)
                .toList();
        List<Expression> squares = powers(x, 2);
        Expression a = x.get(0);
        Expression b = x.get(1);
        return switch (this) {
            case HS6 ->
                sketch.row(0, b.minus(a.power(2)).times(10), 0)
                        .minimize(a.minus(1).power(2));
            case HS7 ->
                sketch.row(4, a.power(2).plus(1).power(2).plus(b.power(2)), 4)
                        .minimize(log(a.power(2).plus(1)).minus(b));
            case HS10 ->
                sketch.row(-INF, dot(squares, 3, 1).minus(a.times(b).times(2)), 1)
                        .minimize(a.minus(b));
            case HS14 ->
                sketch.row(-INF, dot(squares, 0.25, 1), 1)
                        .row(-1, dot(x, 1, -2), -1)
                        .minimize(a.minus(2).power(2).plus(b.minus(1).power(2)));
            case HS27 ->
                sketch.row(-1, a.plus(squares.get(2)), -1)
                        .minimize(a.minus(1)
                                .power(2)
                                .times(0.01)
                                .plus(b.minus(a.power(2)).power(2)));
            case HS39 ->
                sketch.row(0, b.minus(a.power(3)).minus(squares.get(2)), 0)
                        .row(0, dot(squares, 1, 0, 0, -1).minus(b), 0)
                        .minimize(a.negative());
            case HS40 ->
                sketch.row(1, a.power(3).plus(b.power(2)), 1)
                        .row(0, a.power(2).times(x.get(3)).minus(x.get(2)), 0)
                        .row(0, squares.get(3).minus(b), 0)
                        .minimize(product(x).negative());
            case HS43 ->
                sketch.row(-INF, dot(squares, 1, 1, 1, 1).plus(dot(x, 1, -1, 1, -1)), 8)
                        .row(-INF, dot(squares, 1, 2, 1, 2).plus(dot(x, -1, 0, 0, -1)), 10)
                        .row(-INF, dot(squares, 2, 1, 1).plus(dot(x, 2, -1, 0, -1)), 5)
                        .minimize(dot(squares, 1, 1, 2, 1).plus(dot(x, -5, -5, -21, 7)));
            case HS64 ->
                sketch.row(-INF, dot(powers(x, -1), 4, 32, 120), 1)
                        .minimize(dot(x, 5, 20, 10).plus(dot(powers(x, -1), 50_000, 72_000, 144_000)));
            case HS71 -> Examples.hs71();
            case HS78 ->
                sketch.row(10, dot(squares, 1, 1, 1, 1, 1), 10)
                        .row(0, b.times(x.get(2)).minus(x.get(3).times(x.get(4)).times(5)), 0)
                        .row(-1, a.power(3).plus(b.power(3)), -1)
                        .minimize(product(x));
            case HS100 -> hs100(sketch, x);
        };
    }

    private static Program hs100(Sketch sketch, List<Expression> x) {
        List<Expression> squares = powers(x, 2);
        List<Expression> fourths = powers(x, 4);
        Expression firstTwo = x.get(0).times(x.get(1));
        sketch.row(-INF, dot(squares, 2, 0, 0, 4).plus(dot(fourths, 0, 3)).plus(dot(x, 0, 0, 1, 0, 5)), 127)
                .row(-INF, dot(squares, 0, 0, 10).plus(dot(x, 7, 3, 0, 1, -1)), 282)
                .row(-INF, dot(squares, 0, 1, 0, 0, 0, 6).plus(dot(x, 23, 0, 0, 0, 0, 0, -8)), 196)
                .row(-INF, dot(squares, 4, 1, 2).minus(firstTwo.times(3)).plus(dot(x, 0, 0, 0, 0, 0, 5, -11)), 0);
        return sketch.minimize(x.get(0)
                .minus(10)
                .power(2)
                .plus(x.get(1).minus(12).power(2).times(5))
                .plus(x.get(3).minus(11).power(2).times(3))
                .plus(dot(fourths, 0, 0, 1, 0, 0, 0, 1))
                .plus(x.get(4).power(6).times(10))
                .plus(squares.get(5).times(7))
                .minus(x.get(5).times(x.get(6)).times(4))
                .minus(dot(x, 0, 0, 0, 0, 0, 10, 8)));
    }

    private static List<Expression> powers(List<Expression> x, double exponent) {
        return x.stream().map(column -> column.power(exponent)).toList();
    }

    private static Expression product(List<Expression> x) {
        return x.stream().reduce(Expression::times).orElseThrow();
    }
}
