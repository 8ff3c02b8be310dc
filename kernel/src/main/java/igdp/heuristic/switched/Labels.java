package igdp.heuristic.switched;

import igdp.chain.Move;
import java.util.BitSet;

/** The ends of many paths after one stage, in arrays that serve stage after stage. */
final class Labels {
    private static final int SAMPLE = 256;

    int count;
    int dimension;

    /** Each state's value for each label. */
    double[][] states = {};

    double[] cost = {};

    /** By how much the path has missed bounds and rows, in all. */
    double[] missed = {};

    /** What labels are compared by: the least is the best. */
    double[] merit = {};

    /** The label before the stage, and the move and the place of the action that led from there. */
    int[] parent = {};

    Move[] move = {};
    int[] action = {};

    /** The states that the merits account for in full, so that labels which differ only in those are alike. */
    final BitSet priced = new BitSet();

    /** How far the labels differ in a state that matters. */
    double spread(int state) {
        return priced.get(state) ? 0 : spread(states[state]);
    }

    /** Makes room, and keeps no values. */
    void reset(int newCount, int newDimension) {
        count = newCount;
        dimension = newDimension;
        if (count > cost.length) {
            int room = count + count / 2;
            states = new double[0][];
            cost = new double[room];
            missed = new double[room];
            merit = new double[room];
            parent = new int[room];
            move = new Move[room];
            action = new int[room];
        }
        if (dimension > states.length) {
            states = new double[dimension][cost.length];
        }
    }

    /** Becomes the first so many of some chosen labels of another set. */
    void take(Labels from, int[] chosen, int newCount) {
        reset(newCount, from.dimension);
        for (int i = 0; i < count; i++) {
            int label = chosen[i];
            cost[i] = from.cost[label];
            missed[i] = from.missed[label];
            parent[i] = from.parent[label];
            move[i] = from.move[label];
            action[i] = from.action[label];
        }
        for (int state = 0; state < dimension; state++) {
            gather(from.states[state], chosen, 0, count, states[state]);
        }
    }

    static void gather(double[] from, int[] places, int first, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = from[places[first + i]];
        }
    }

    /**
     * How far some values of the labels lie from their mean, on average. A few runaway states move that less than they would the deviation. It is judged from a sample, and is 0 if they differ only by rounding.
     */
    double spread(double[] values) {
        int step = 1 + count / SAMPLE;
        double mean = 0;
        int counted = 0;
        for (int label = 0; label < count; label += step) {
            if (Double.isFinite(merit[label])) {
                mean += (values[label] - mean) / ++counted;
            }
        }
        double distance = 0;
        for (int label = 0; label < count; label += step) {
            distance += Double.isFinite(merit[label]) ? Math.abs(values[label] - mean) / counted : 0;
        }
        return distance > 1e-10 * Math.abs(mean) ? distance : 0;
    }
}
