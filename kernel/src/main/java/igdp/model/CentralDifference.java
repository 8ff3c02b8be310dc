package igdp.model;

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
        return map;
    }

    @Override
    public String toString() {
        return "central()";
    }
}
