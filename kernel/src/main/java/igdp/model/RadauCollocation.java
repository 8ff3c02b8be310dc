package igdp.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Radau IIA collocation. Between two supports a state is the polynomial through the first of them and n Radau points,
 * the last of which is the second support. The error at the supports is of order 2n - 1, and the weights integrate
 * polynomials of degree 2n - 2 exactly.
 */
final class RadauCollocation extends Scheme {
    private final int count;

    /** The start of an element and its Radau points, as fractions of its length. */
    private final double[] fractions;

    RadauCollocation(int count) {
        this.count = count;
        fractions = new double[count + 1];
        double[] inner = innerPoints(count - 1);
        Arrays.setAll(fractions, i -> i == 0 ? 0 : i == count ? 1 : (1 + inner[i - 1]) / 2);
    }

    /** The roots of the Jacobi polynomial P(1, 0) on -1..1, as the eigenvalues of its recurrence (Golub and Welsch). */
    private static double[] innerPoints(int degree) {
        double[] diagonal = new double[degree];
        Arrays.setAll(diagonal, k -> -1.0 / ((2 * k + 1) * (2 * k + 3)));
        if (degree < 2) {
            return diagonal;
        }
        double[] beside = new double[degree - 1];
        Arrays.setAll(beside, k -> Math.sqrt((k + 1.0) * (k + 2)) / (2 * k + 3));
        return Arrays.stream(new EigenDecomposition(diagonal, beside).getRealEigenvalues())
                .sorted()
                .toArray();
    }

    @Override
    public int nodesPerStep() {
        return count;
    }

    @Override
    public double[] nodes(double[] supports) {
        double[] nodes = new double[(supports.length - 1) * count + 1];
        Arrays.setAll(nodes, node -> {
            int step = node / count;
            return node % count == 0
                    ? supports[step]
                    : supports[step] + fractions[node % count] * (supports[step + 1] - supports[step]);
        });
        return nodes;
    }

    @Override
    public AxisMap stencil(double[] nodes, int order) {
        double[][] slopes = IntStream.rangeClosed(0, count)
                .mapToObj(at -> Lagrange.slopes(fractions, at))
                .toArray(double[][]::new);
        AxisMap map = new AxisMap(nodes.length);
        for (int start = 0; start + count < nodes.length; start += count) {
            int[] element = IntStream.rangeClosed(start, start + count).toArray();
            double length = nodes[start + count] - nodes[start];
            for (int i = 1; i <= count; i++) {
                map.set(
                        start + i,
                        element,
                        Arrays.stream(slopes[i]).map(w -> w / length).toArray());
            }
        }
        return map;
    }

    @Override
    public double[] weights(double[] nodes, Quadrature rule) {
        if (rule != Quadrature.SCHEME) {
            return super.weights(nodes, rule);
        }
        double[] shares = Arrays.stream(fractions).map(this::share).toArray();
        double[] weights = new double[nodes.length];
        for (int start = 0; start + count < nodes.length; start += count) {
            for (int i = 1; i <= count; i++) {
                weights[start + i] = shares[i] * (nodes[start + count] - nodes[start]);
            }
        }
        return weights;
    }

    /** The weight of a Radau point c on 0..1: {@code c / (n * P(2c - 1)) ** 2}, with Legendre's P of degree n - 1. */
    private double share(double fraction) {
        double before = 0;
        double legendre = 1;
        for (int k = 0; k < count - 1; k++) {
            double next = ((2 * k + 1) * (2 * fraction - 1) * legendre - k * before) / (k + 1);
            before = legendre;
            legendre = next;
        }
        return fraction / Math.pow(count * legendre, 2);
    }

    @Override
    public AxisMap between(double[] nodes, int before, double point, Shape shape) {
        if (shape == Shape.STEPS) {
            return Lagrange.through(nodes, before + 1, before + 1, point);
        }
        int start = before - before % count;
        return Lagrange.through(nodes, shape == Shape.CONTINUOUS ? start : start + 1, start + count, point);
    }

    @Override
    public String toString() {
        return "collocation(" + count + ")";
    }
}
