package igdp.decomposition.blocks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    /** Whether all of the master's integers are whole. */
    boolean isWhole;

    /** Whether it is meant to become a solution. */
    boolean isPlanned;

    Proposal(double[] first, double[] design, double[][] givenUp, double objective, double[] groupCosts) {
        this.first = first;
        this.design = design;
        this.givenUp = givenUp;
        this.objective = objective;
        this.groupCosts = groupCosts;
    }

    /** The point a share of the way to another. */
    Proposal toward(Proposal other, double share) {
        double[][] shares = new double[givenUp.length][];
        Arrays.setAll(shares, chance -> between(givenUp[chance], other.givenUp[chance], share));
        Proposal mixed = new Proposal(
                between(first, other.first, share),
                between(design, other.design, share),
                shares,
                other.objective,
                other.groupCosts);
        mixed.isPlanned = isPlanned;
        return mixed;
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
        return point;
    }

    /** The same with a plan of what to give up, if it has whole samples to keep and serves all others as far as is known; or null. */
    @Nullable
    Proposal following(double[][] plan, double[][] shortfalls) {
        boolean holds = IntStream.range(0, plan.length)
                .allMatch(chance -> IntStream.range(0, plan[chance].length)
                        .allMatch(sample -> plan[chance][sample] > 0.5
                                || (givenUp[chance][sample] < 0.5 && shortfalls[chance][sample] <= Recourse.NEAR)));
        if (!holds || wholes.isEmpty()) {
            return null;
        }
        Proposal planned = new Proposal(first, design, plan, objective, groupCosts);
        planned.wholes.putAll(wholes);
        return planned;
    }

    /** What proposals with the same first stage that give up the same have in common. */
    List<Object> key() {
        return List.of(
                Arrays.stream(first)
                        .mapToObj(value -> Math.round(value / Recourse.NEAR))
                        .toList(),
                Arrays.deepHashCode(givenUp),
                wholes.size());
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
