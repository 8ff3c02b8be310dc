package igdp.decomposition.blocks;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A first stage, with how far each sample is given up. It may be a point of a relaxation. */
final class Proposal {
    final double[] first;
    final double[] design;

    /** From 0 to 1, for each probability constraint and sample. */
    final double[][] givenUp;

    /** What the master takes it to cost: in all, and on average in each group of samples. */
    final double objective;

    final double[] groupCosts;

    /** How far each step of a ladder is taken. */
    final Map<Ladder, double[]> steps = new HashMap<>();

    /** The columns of each sample that is in the master whole. */
    final Map<Integer, double[]> wholes = new HashMap<>();

    Proposal(double[] first, double[] design, double[][] givenUp, double objective, double[] groupCosts) {
        this.first = first;
        this.design = design;
        this.givenUp = givenUp;
        this.objective = objective;
        this.groupCosts = groupCosts;
    }

    /** The probability constraints in which a sample is counted on more than not. */
    BitSet served(int sample) {
        BitSet events = new BitSet();
        for (int chance = 0; chance < givenUp.length; chance++) {
            events.set(chance, givenUp[chance][sample] < 0.5);
        }
        return events;
    }
}
