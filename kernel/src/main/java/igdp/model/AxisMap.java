package igdp.model;

import igdp.Internal;
import java.util.Arrays;

/** A sparse linear map along one parameter: each output is a weighted sum of nodes, or is undefined. */
@Internal
public final class AxisMap {
    private static final int[] UNDEFINED = {};

    private final int[][] nodes;
    private final double[][] weights;

    /** A map whose outputs are all undefined until they are set. */
    public AxisMap(int outputs) {
        nodes = new int[outputs][];
        weights = new double[outputs][];
        Arrays.fill(nodes, UNDEFINED);
    }

    public AxisMap set(int output, int[] inputs, double[] inputWeights) {
        nodes[output] = inputs;
        weights[output] = inputWeights;
        return this;
    }

    /** How many nodes an output reads: none where it is undefined. */
    public int width(int output) {
        return nodes[output].length;
    }

    public int node(int output, int entry) {
        return nodes[output][entry];
    }

    public double weight(int output, int entry) {
        return weights[output][entry];
    }
}
