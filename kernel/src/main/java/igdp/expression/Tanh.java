package igdp.expression;

import org.apache.commons.math3.util.FastMath;

/** The hyperbolic tangent. */
record Tanh() implements Operator {
    /** Beyond this the inverse is too steep for a rounded value to say where its argument is. */
    private static final double SATURATED = 1 - 1e-6;

    @Override
    public String symbol() {
        return "tanh";
    }

    @Override
    public double value(double x) {
        return Math.tanh(x);
    }

    @Override
    public double firstDerivative(double x) {
        return 1 - Math.tanh(x) * Math.tanh(x);
    }

    @Override
    public double secondDerivative(double x) {
        return -2 * Math.tanh(x) * firstDerivative(x);
    }

    @Override
    public Interval image(Interval x) {
        return x.through(Math::tanh).intersect(new Interval(-1, 1));
    }

    @Override
    public Interval preimage(Interval y, Interval x) {
        double lower = y.lower() < -SATURATED ? -1 : Math.min(y.lower(), SATURATED);
        double upper = y.upper() > SATURATED ? 1 : Math.max(y.upper(), -SATURATED);
        return x.intersect(new Interval(lower, upper).through(FastMath::atanh));
    }

    @Override
    public Curvature curvature(Interval x) {
        return Curvature.CONCAVE.times(x);
    }

    @Override
    public int direction(Interval x) {
        return 1;
    }

    @Override
    public Expression inPrimitives(Expression argument) {
        // No exponent here is positive. The usual form overflows SCIP's infinity beyond 23, and those points are lost.
        Expression size = Functions.abs(argument);
        Expression rising = Functions.exp(argument.minus(size));
        Expression falling = Functions.exp(argument.plus(size).negative());
        return rising.minus(falling).div(Functions.exp(size.times(-2)).plus(1));
    }
}
