package igdp.expression;

import igdp.Internal;

/**
 * The inverse tangent. It has no form in SCIP's functions, so there {@code atan(u)} is a variable {@code a} between the
 * two right angles, with {@code sin(a) == u * cos(a)}. The error in that equation is never less than the error in a.
 */
@Internal
public record Atan() implements Operator {
    /** The double nearest to a right angle is just short of one. */
    private static final double RIGHT_ANGLE = Math.nextUp(Math.PI / 2);

    /** Beyond this the inverse is too steep for a rounded value to say where its argument is. */
    private static final double SATURATED = Math.PI / 2 - 1e-9;

    @Override
    public String symbol() {
        return "atan";
    }

    @Override
    public double value(double x) {
        return Math.atan(x);
    }

    @Override
    public double firstDerivative(double x) {
        return 1 / (1 + x * x);
    }

    @Override
    public double secondDerivative(double x) {
        return -2 * (x * firstDerivative(x)) * firstDerivative(x);
    }

    @Override
    public Interval image(Interval x) {
        return x.through(Math::atan).intersect(new Interval(-RIGHT_ANGLE, RIGHT_ANGLE));
    }

    @Override
    public Interval preimage(Interval y, Interval x) {
        if (y.isEmpty()) {
            return Interval.EMPTY;
        }
        Interval inner = new Interval(clamped(y.lower()), clamped(y.upper())).through(Math::tan);
        return x.intersect(new Interval(
                y.lower() < -SATURATED ? Double.NEGATIVE_INFINITY : inner.lower(),
                y.upper() > SATURATED ? Double.POSITIVE_INFINITY : inner.upper()));
    }

    @Override
    public Curvature curvature(Interval x) {
        return Curvature.CONCAVE.times(x);
    }

    @Override
    public int direction(Interval x) {
        return 1;
    }

    private static double clamped(double angle) {
        return Math.max(-SATURATED, Math.min(SATURATED, angle));
    }
}
