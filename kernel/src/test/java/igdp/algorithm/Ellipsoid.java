package igdp.algorithm;

import java.util.List;

/** Minimises a small convex function over convex rows by the ellipsoid method. It shares nothing with the kernel. */
final class Ellipsoid {
    /** Gives an equality the thickness that the method needs. */
    private static final double SLACK = 1e-8;

    private static final int MOST_STEPS = 40_000;

    /** A convex function that adds a subgradient to an array of zeros as it gives its value. */
    interface Convex {
        double value(double[] point, double[] gradient);
    }

    private Ellipsoid() {}

    /** The minimum within a ball around the origin, or {@code cutoff} if there is nothing below that. */
    static double minimum(Convex objective, List<Convex> rows, int size, double radius, double cutoff) {
        double[] centre = new double[size];
        double[][] shape = new double[size][size];
        for (int i = 0; i < size; i++) {
            shape[i][i] = radius;
        }
        double best = cutoff;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] gradient = new double[size];
            double depth = 0;
            for (int r = 0; r < rows.size() && depth <= 0; r++) {
                gradient = new double[size];
                depth = rows.get(r).value(centre, gradient) - SLACK;
            }
            if (depth <= 0) {
                gradient = new double[size];
                double value = objective.value(centre, gradient);
                best = Math.min(best, value);
                depth = value - best + 1e-7;
            }
            if (!cut(centre, shape, gradient, depth)) {
                return best;
            }
        }
        throw new AssertionError("the ellipsoid method did not converge");
    }

    /** Keeps the part where {@code gradient * (x - centre) + depth <= 0}; false if there is none. */
    private static boolean cut(double[] centre, double[][] shape, double[] gradient, double depth) {
        int n = centre.length;
        double[] direction = new double[n];
        double norm = 0;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                direction[j] += shape[i][j] * gradient[i];
            }
            norm = Math.hypot(norm, direction[j]);
        }
        double share = depth / norm;
        if (!(share < 1)) {
            return false;
        }
        double across = n * Math.sqrt((1 - share * share) / (n * n - 1));
        double along = n * (1 - share) / (n + 1);
        for (int i = 0; i < n; i++) {
            double reach = 0;
            for (int j = 0; j < n; j++) {
                reach += shape[i][j] * direction[j] / norm;
            }
            centre[i] -= (1 + n * share) / (n + 1) * reach;
            for (int j = 0; j < n; j++) {
                shape[i][j] = across * shape[i][j] + (along - across) * reach * direction[j] / norm;
            }
        }
        return true;
    }
}
