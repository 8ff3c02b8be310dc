package igdp.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The derivatives of the parabola through a node and its two neighbours, whatever their spacing. */
final class CentralDifference extends Scheme {
    @Override
    public int directOrder() {
        return 2;
    }

    @Override
    public AxisMap stencil(double[] nodes, int order) {
        AxisMap map = new AxisMap(nodes.length);
        for (int k = 1; k + 1 < nodes.length; k++) {
            double before = nodes[k] - nodes[k - 1];
            double after = nodes[k + 1] - nodes[k];
            double left = (order == 1 ? -after : 2) / (before * (before + after));
            double right = (order == 1 ? before : 2) / (after * (before + after));
            // On an even grid the middle weight of a first derivative is zero but for rounding in the supports.
            if (order == 1 && Math.abs(before - after) <= 1e-9 * before) {
                double slope = 1 / (before + after);
                map.set(k, new int[] {k - 1, k + 1}, new double[] {-slope, slope});
            } else {
                map.set(k, new int[] {k - 1, k, k + 1}, new double[] {left, -left - right, right});
            }
        }
        if (nodes.length > 2) {
            int width = Math.min(nodes.length, order + 2);
            setEnd(map, nodes, 0, IntStream.range(0, width).toArray(), order);
            setEnd(
                    map,
                    nodes,
                    nodes.length - 1,
                    IntStream.range(nodes.length - width, nodes.length).toArray(),
                    order);
        }
        return map;
    }

    /** A one-sided stencil of second order, which for a second derivative takes a fourth node. */
    private static void setEnd(AxisMap map, double[] nodes, int end, int[] read, int order) {
        double[] offsets =
                IntStream.of(read).mapToDouble(k -> nodes[k] - nodes[end]).toArray();
        double total = Arrays.stream(offsets).sum();
        double[] weights = Lagrange.slopes(offsets, end - read[0]);
        if (order == 2) {
            Arrays.setAll(weights, i -> 2 * (read.length == 3 ? 1 : offsets[i] - total) / Lagrange.spread(offsets, i));
        }
        map.set(end, read, weights);
    }

    @Override
    public boolean hasOptionalEnds() {
        return true;
    }

    @Override
    public String toString() {
        return "central()";
    }
}
