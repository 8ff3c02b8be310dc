package igdp.expression;

import igdp.Internal;
import igdp.Numbers;

/** {@code x ** exponent} for an exponent other than 0 and 1. A fractional exponent needs {@code x >= 0}. */
@Internal
public record Power(double exponent) implements Operator {
    @Override
    public String symbol() {
        return "power";
    }

    @Override
    public double value(double x) {
        return raise(x, exponent);
    }

    @Override
    public double firstDerivative(double x) {
        return exponent * raise(x, exponent - 1);
    }

    @Override
    public double secondDerivative(double x) {
        return exponent * (exponent - 1) * raise(x, exponent - 2);
    }

    private static double raise(double x, double power) {
        if (power == 2) {
            return x * x;
        }
        if (power == -1) {
            return 1 / x;
        }
        return power == 0.5 ? Math.sqrt(x) : Math.pow(x, power);
    }

    @Override
    public Interval image(Interval x) {
        Interval positive = branch(x.intersect(Interval.NONNEGATIVE), exponent);
        if (x.lower() >= 0) {
            return positive;
        }
        Interval mirrored = branch(x.negative().intersect(Interval.NONNEGATIVE), exponent);
        return positive.hull(isEven() ? mirrored : mirrored.negative());
    }

    @Override
    public Interval preimage(Interval y, Interval x) {
        Interval positive = x.intersect(root(y));
        return isWhole()
                ? positive.hull(x.intersect(root(isEven() ? y : y.negative()).negative()))
                : positive;
    }

    private Interval root(Interval y) {
        Interval root = branch(y.intersect(Interval.NONNEGATIVE), 1 / exponent);
        // The reciprocal of most exponents is rounded, which moves the root by more than its last digit.
        boolean exact = Math.abs(exponent) == 2 || Math.abs(exponent) == 1 || exponent == 0.5;
        return exact || root.isEmpty() ? root : root.times(new Interval(1 - 1e-13, 1 + 1e-13));
    }

    /** The image of a non-negative interval. */
    private static Interval branch(Interval x, double power) {
        if (x.isEmpty() || (power < 0 && x.upper() == 0)) {
            return Interval.EMPTY;
        }
        return power == 2 || x.upper() == 0 ? x.times(x) : x.throughPositive(v -> raise(Math.abs(v), power));
    }

    @Override
    public Curvature curvature(Interval x) {
        Curvature positive = exponent > 1 || exponent < 0 ? Curvature.CONVEX : Curvature.CONCAVE;
        if (x.lower() >= 0 || !isWhole() || (isEven() && exponent > 0)) {
            return positive;
        }
        return x.upper() > 0 ? Curvature.UNKNOWN : isEven() ? positive : positive.negative();
    }

    @Override
    public int direction(Interval x) {
        int positive = exponent > 0 ? 1 : -1;
        if (x.lower() >= 0 || !isWhole() || (!isEven() && exponent > 0)) {
            return positive;
        }
        return x.upper() > 0 ? 0 : isEven() ? -positive : positive;
    }

    @Override
    public Interval closedDomain() {
        return isWhole() ? Interval.ALL : Interval.NONNEGATIVE;
    }

    @Override
    public boolean isDefinedOn(Interval x) {
        return (isWhole() || x.lower() >= 0) && (exponent > 0 || !x.contains(0));
    }

    @Override
    public String print(String argument) {
        if (exponent == 0.5) {
            return "sqrt(" + argument + ")";
        }
        String base = Printer.grouped(argument, "+-*/");
        return exponent == -1 ? "1 / " + base : base + "**" + Numbers.format(exponent);
    }

    private boolean isWhole() {
        return exponent == Math.rint(exponent);
    }

    private boolean isEven() {
        return exponent % 2 == 0;
    }
}
