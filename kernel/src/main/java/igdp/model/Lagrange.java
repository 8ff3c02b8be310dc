package igdp.model;

import java.util.stream.IntStream;

/** The polynomial through values at some nodes, as weights on those values. */
final class Lagrange {
    private Lagrange() {}

    /** Its value at a point, from the nodes {@code first} to {@code last}, as a map with one output. */
    static AxisMap through(double[] nodes, int first, int last, double point) {
        int[] read = IntStream.rangeClosed(first, last).toArray();
        double[] weights = IntStream.of(read)
                .mapToDouble(i -> IntStream.of(read)
                        .filter(j -> j != i)
                        .mapToDouble(j -> (point - nodes[j]) / (nodes[i] - nodes[j]))
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        return new AxisMap(1).set(0, read, weights);
    }

    /** Its slope at one of the nodes. */
    static double[] slopes(double[] nodes, int at) {
        double[] slopes = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            if (i != at) {
                slopes[i] = spread(nodes, at) / spread(nodes, i) / (nodes[at] - nodes[i]);
                slopes[at] -= slopes[i];
            }
        }
        return slopes;
    }

    /** The product of a node's distances from the others. */
    static double spread(double[] nodes, int from) {
        double product = 1;
        for (int j = 0; j < nodes.length; j++) {
            product *= j == from ? 1 : nodes[from] - nodes[j];
        }
        return product;
    }
}
