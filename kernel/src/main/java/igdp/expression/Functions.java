package igdp.expression;

/** The nonlinear functions that a model may use. */
public final class Functions {
    private Functions() {}

    public static Expression exp(Expression x) {
        return Call.of(new Exp(), x);
    }

    public static Expression log(Expression x) {
        return Call.of(new Log(), x);
    }

    public static Expression log10(Expression x) {
        return log(x).div(Math.log(10));
    }

    public static Expression pow(Expression base, double exponent) {
        return base.power(exponent);
    }

    public static Expression pow(Expression base, Expression exponent) {
        return base.power(exponent);
    }

    public static Expression sqrt(Expression x) {
        return x.power(0.5);
    }

    public static Expression sin(Expression x) {
        return Call.of(Wave.SINE, x);
    }

    public static Expression cos(Expression x) {
        return Call.of(Wave.COSINE, x);
    }

    public static Expression tan(Expression x) {
        return Call.of(new Tan(), x);
    }

    public static Expression atan(Expression x) {
        return Call.of(new Atan(), x);
    }

    public static Expression tanh(Expression x) {
        return Call.of(new Tanh(), x);
    }

    public static Expression abs(Expression x) {
        return Call.of(new Abs(), x);
    }

    public static Expression max(Expression x, Expression y) {
        return Maximum.of(x, y);
    }

    public static Expression min(Expression x, Expression y) {
        return max(x.negative(), y.negative()).negative();
    }

    /**
     * The piecewise linear function through increasing points. A model keeps its argument within them wherever it reads
     * the function.
     */
    public static Expression interpolate(Expression argument, double[] points, double[] values) {
        PiecewiseLinear curve = PiecewiseLinear.of(argument, points, values);
        return argument instanceof Constant number ? Expression.of(curve.at(number.value())) : curve;
    }
}
