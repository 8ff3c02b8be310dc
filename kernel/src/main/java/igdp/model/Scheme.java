package igdp.model;

import igdp.Internal;

/**
 * How an interval is discretised. Transcription asks a scheme only for sparse linear maps over the nodes of the grid,
 * so it holds no formula of its own.
 */
public abstract class Scheme {
    Scheme() {}

    /** {@code y[k] - y[k-1] == h[k] * dy[k]} from the second support on. */
    public static Scheme backward() {
        return new OneSidedDifference(-1);
    }

    /** {@code y[k+1] - y[k] == h[k+1] * dy[k]} up to the last support but one. */
    public static Scheme forward() {
        return new OneSidedDifference(1);
    }

    /** Three-point stencils for first and second derivatives at the inner supports. */
    public static Scheme central() {
        return new CentralDifference();
    }

    /** The nodes at which variables have values, which include the supports. */
    @Internal
    public double[] nodes(double[] supports) {
        return supports;
    }

    /** The highest order that one stencil gives. Higher derivatives repeat the scheme. */
    @Internal
    public int directOrder() {
        return 1;
    }

    /** The derivative at each node from the values at others. A node that the scheme does not tie has no entries. */
    @Internal
    public abstract AxisMap stencil(double[] nodes, int order);

    /** The weight of each node in an integral. */
    @Internal
    public double[] weights(double[] nodes, Quadrature rule) {
        double atStart = rule == Quadrature.LEFT ? 1 : rule == Quadrature.RIGHT ? 0 : 0.5;
        double[] weights = new double[nodes.length];
        for (int k = 1; k < nodes.length; k++) {
            weights[k - 1] += atStart * (nodes[k] - nodes[k - 1]);
            weights[k] += (1 - atStart) * (nodes[k] - nodes[k - 1]);
        }
        return weights;
    }
}
