package igdp.expression;

import static igdp.expression.Rounding.addDown;
import static igdp.expression.Rounding.addUp;
import static igdp.expression.Rounding.multiplyDown;
import static igdp.expression.Rounding.multiplyUp;

import igdp.Internal;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** A closed interval whose ends may be infinite. Operations round outward, so they enclose the exact result. */
@Internal
public record Interval(double lower, double upper) implements Serializable {
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Interval NONNEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
    public static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    public static Interval point(double value) {
        return new Interval(value, value);
    }

    public boolean isEmpty() {
        return !(lower <= upper);
    }

    public boolean isPoint() {
        return lower == upper;
    }

    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    public double magnitude() {
        return Math.max(Math.abs(lower), Math.abs(upper));
    }

    /** 1 if no point is negative, -1 if none is positive, and otherwise 0. */
    public int sign() {
        return lower >= 0 ? 1 : upper <= 0 ? -1 : 0;
    }

    public Interval intersect(Interval other) {
        return new Interval(Math.max(lower, other.lower), Math.min(upper, other.upper));
    }

    public Interval hull(Interval other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    public Interval negative() {
        return new Interval(0.0 - upper, 0.0 - lower);
    }

    public Interval plus(Interval other) {
        return isEmpty() || other.isEmpty()
                ? EMPTY
                : new Interval(addDown(lower, other.lower), addUp(upper, other.upper));
    }

    public Interval minus(Interval other) {
        return plus(other.negative());
    }

    public Interval times(double factor) {
        if (isEmpty()) {
            return EMPTY;
        }
        return factor >= 0
                ? new Interval(multiplyDown(lower, factor), multiplyUp(upper, factor))
                : new Interval(multiplyDown(upper, factor), multiplyUp(lower, factor));
    }

    public Interval times(Interval other) {
        return other.isEmpty() ? EMPTY : times(other.lower).hull(times(other.upper));
    }

    /** Divides by a finite number other than zero. */
    public Interval div(double divisor) {
        if (divisor < 0) {
            return negative().div(-divisor);
        }
        return isEmpty() ? EMPTY : new Interval(Rounding.divideDown(lower, divisor), Rounding.divideUp(upper, divisor));
    }

    /** Encloses every {@code x} for which some {@code x * y}, with y in {@code factor}, lies in this interval. */
    public Interval otherFactor(Interval factor) {
        if (factor.contains(0) && (contains(0) || factor.sign() == 0 || factor.isPoint())) {
            return ALL;
        }
        return factor.isPoint() ? div(factor.lower) : times(new Power(-1).image(factor));
    }

    public Interval max(Interval other) {
        return isEmpty() || other.isEmpty()
                ? EMPTY
                : new Interval(Math.max(lower, other.lower), Math.max(upper, other.upper));
    }

    /** The image under a function that is monotone here and computed to within two units in the last place. */
    Interval through(DoubleUnaryOperator function) {
        if (isEmpty()) {
            return EMPTY;
        }
        double a = function.applyAsDouble(lower);
        double b = function.applyAsDouble(upper);
        return new Interval(outward(Math.min(a, b), -1), outward(Math.max(a, b), 1));
    }

    /** As {@link #through}, for a function that is never negative and gives zero when it underflows. */
    Interval throughPositive(DoubleUnaryOperator function) {
        Interval image = through(function);
        return isEmpty() ? EMPTY : new Interval(Math.max(0, image.lower), Math.max(Double.MIN_NORMAL, image.upper));
    }

    private static double outward(double value, int direction) {
        if (Double.isInfinite(value)) {
            // An overflow on the inner side still says only that the value is huge.
            return value * direction > 0 ? value : Math.copySign(Double.MAX_VALUE, value);
        }
        return value == 0 ? 0 : value + direction * 3 * Math.ulp(value);
    }

    /** Whether this may hold a point {@code offset + k * period} for a whole k. */
    boolean meetsLattice(double offset, double period) {
        double slack = 1e-12 * (1 + magnitude());
        return !(upper - lower < period)
                || Math.ceil((lower - slack - offset) / period) <= Math.floor((upper + slack - offset) / period);
    }
}
