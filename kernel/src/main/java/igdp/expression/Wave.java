package igdp.expression;

import igdp.Internal;

/** The sine and the cosine, which differ only in where they peak. */
@Internal
public enum Wave implements Operator {
    SINE(Math.PI / 2),
    COSINE(0);

    private final double peak;

    Wave(double peak) {
        this.peak = peak;
    }

    @Override
    public String symbol() {
        return this == SINE ? "sin" : "cos";
    }

    @Override
    public double value(double x) {
        return this == SINE ? Math.sin(x) : Math.cos(x);
    }

    @Override
    public double firstDerivative(double x) {
        return this == SINE ? Math.cos(x) : -Math.sin(x);
    }

    @Override
    public double secondDerivative(double x) {
        return -value(x);
    }

    @Override
    public Interval image(Interval x) {
        boolean top = x.meetsLattice(peak, 2 * Math.PI);
        boolean bottom = x.meetsLattice(peak + Math.PI, 2 * Math.PI);
        if (top && bottom) {
            return new Interval(-1, 1);
        }
        Interval ends = x.through(this::value);
        return new Interval(bottom ? -1 : Math.max(-1, ends.lower()), top ? 1 : Math.min(1, ends.upper()));
    }

    @Override
    public Interval preimage(Interval y, Interval x) {
        return y.intersect(image(x)).isEmpty() ? Interval.EMPTY : x;
    }

    @Override
    public Curvature curvature(Interval x) {
        return Curvature.CONCAVE.times(image(x));
    }

    @Override
    public int direction(Interval x) {
        return this == SINE ? COSINE.image(x).sign() : -SINE.image(x).sign();
    }
}
