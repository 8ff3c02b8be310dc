package igdp.decomposition.blocks;

import java.util.BitSet;

/**
 * A function of the design and of what is given up: {@code height + slope * design}, less the {@code drop} for each of these
 * events of the sample that is given up. A cut on the cost lies below the sample's cost, and any other below zero.
 */
final class Cut {
    final int sample;
    final BitSet events;
    final double[] slope;
    final double height;
    final double drop;

    Cut(int sample, BitSet events, double[] slope, double height, double drop) {
        this.sample = sample;
        this.events = events;
        this.slope = slope;
        this.height = height;
        this.drop = drop;
    }

    double at(Proposal proposal) {
        double value = height + dot(slope, proposal.design);
        for (int chance = events.nextSetBit(0); chance >= 0; chance = events.nextSetBit(chance + 1)) {
            value -= drop * proposal.givenUp[chance][sample];
        }
        return value;
    }

    /** The product of a slope and the first entries of a point. */
    static double dot(double[] slope, double[] point) {
        double total = 0;
        for (int link = 0; link < slope.length; link++) {
            total += slope[link] * point[link];
        }
        return total;
    }

    /** The least of that product within a box. */
    static double least(double[] slope, double[] lower, double[] upper) {
        double total = 0;
        for (int link = 0; link < slope.length; link++) {
            total += slope[link] == 0 ? 0 : slope[link] * (slope[link] > 0 ? lower : upper)[link];
        }
        return total;
    }
}
