package igdp.model;

import java.util.Arrays;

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
            setEnd(map, nodes, 0, 0, order);
            setEnd(map, nodes, nodes.length - 1, nodes.length - 3, order);
        }
        return map;
    }

    private static void setEnd(AxisMap map, double[] nodes, int end, int first, int order) {
        double[] three = Arrays.copyOfRange(nodes, first, first + 3);
        double[] weights = Lagrange.slopes(three, end - first);
        if (order == 2) {
            Arrays.setAll(weights, i -> 2 / Lagrange.spread(three, i));
        }
        map.set(end, new int[] {first, first + 1, first + 2}, weights);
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
