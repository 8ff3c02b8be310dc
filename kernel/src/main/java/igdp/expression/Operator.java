package igdp.expression;

import igdp.Internal;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A function of one variable with all that the kernel needs to know of it. A new function is one implementation of
 * this and a line in {@link Functions}.
 */
@Internal
public interface Operator extends Serializable {
    String symbol();

    /** The value, which is NaN or infinite where the function is undefined. */
    double value(double x);

    double firstDerivative(double x);

    /**
     * The slope of the tangent at a point of a range, which bears out {@link #curvature} on that range. At a kink that
     * ends the range, it is the slope from within.
     */
    default double slopeWithin(Interval range, double x) {
        return firstDerivative(x);
    }

    double secondDerivative(double x);

    /** Encloses the values on {@code x}, a non-empty part of {@link #closedDomain}. */
    Interval image(Interval x);

    /** Encloses the points of {@code x} whose value lies in {@code y}. */
    Interval preimage(Interval y, Interval x);

    Curvature curvature(Interval x);

    /** 1 if the function never falls on {@code x}, -1 if it never rises, and 0 if neither is known. */
    int direction(Interval x);

    /** The smallest interval that holds every point where the function is defined. */
    default Interval closedDomain() {
        return Interval.ALL;
    }

    default boolean isDefinedOn(Interval x) {
        return true;
    }

    /** The function in terms of powers, exp, log, sin, cos and abs; null if it is one of those, or {@link Atan}. */
    default @Nullable Expression inPrimitives(Expression argument) {
        return null;
    }

    default String print(String argument) {
        return symbol() + "(" + argument + ")";
    }

    /** Encloses the values at those points of any {@code x} where the function is defined. */
    default Interval imageWhereDefined(Interval x) {
        Interval defined = x.intersect(closedDomain());
        return defined.isEmpty() ? Interval.EMPTY : image(defined);
    }
}
