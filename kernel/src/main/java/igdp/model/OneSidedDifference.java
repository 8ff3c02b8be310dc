package igdp.model;

/** The slope between a node and its neighbour on one side: the implicit or the explicit Euler scheme. */
final class OneSidedDifference extends Scheme {
    private final int side;

    OneSidedDifference(int side) {
        this.side = side;
    }

    @Override
    public AxisMap stencil(double[] nodes, int order) {
        AxisMap map = new AxisMap(nodes.length);
        for (int k = 0; k < nodes.length; k++) {
            int neighbour = k + side;
            if (neighbour >= 0 && neighbour < nodes.length) {
                double slope = 1 / (nodes[k] - nodes[neighbour]);
                map.set(k, new int[] {k, neighbour}, new double[] {slope, -slope});
            }
        }
        return map;
    }

    @Override
    public boolean standsForStepBefore() {
        return side < 0;
    }

    @Override
    boolean isAfterSwitch(double share) {
        return side < 0;
    }

    @Override
    public String toString() {
        return side < 0 ? "backward()" : "forward()";
    }
}
