package igdp.decomposition.blocks;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A probability constraint: a row that limits the weight of the samples whose event is false. */
final class Chance {
    /** Weights that add up to the budget but for rounding are within it. */
    private static final double ROUNDING = 1e-9;

    final int row;

    /** For each sample, the guard that is true when its event is; {@link Guard#NONE} if the row leaves it out. */
    final int[] events;

    /** The heaviest sample weighs 1. */
    final double[] weights;

    final double budget;

    private Chance(int row, int[] events, double[] weights, double budget) {
        this.row = row;
        this.events = events;
        this.weights = weights;
        this.budget = budget;
    }

    /** All such rows of a program whose columns belong to these samples, or are {@link Places#SHARED}. */
    static List<Chance> in(Program program, int[] sampleOf, int count) {
        List<Chance> found = new ArrayList<>();
        for (int row = 0; row < program.rows.count(); row++) {
            Chance chance = isCandidate(program, row, sampleOf) ? of(program, row, sampleOf, count) : null;
            if (chance != null) {
                found.add(chance);
            }
        }
        return found;
    }

    private static boolean isCandidate(Program program, int row, int[] sampleOf) {
        Rows rows = program.rows;
        int first = rows.start[row];
        return rows.start[row + 1] - first > 1
                && sampleOf[rows.column[first]] != sampleOf[rows.column[first + 1]]
                && Double.isFinite(rows.lower[row]) != Double.isFinite(rows.upper[row])
                && program.isLogic(row)
                && sampleOf[rows.column[first]] != Places.SHARED
                && sampleOf[rows.column[first + 1]] != Places.SHARED;
    }

    private static @Nullable Chance of(Program program, int row, int[] sampleOf, int count) {
        Rows rows = program.rows;
        int side = Double.isFinite(rows.upper[row]) ? 1 : -1;
        double budget = side > 0 ? rows.upper[row] : -rows.lower[row];
        int[] events = new int[count];
        double[] weights = new double[count];
        double heaviest = 0;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            int column = rows.column[entry];
            int sample = sampleOf[column];
            if (sample == Places.SHARED
                    || events[sample] != Guard.NONE
                    || program.lower[column] < 0
                    || program.upper[column] > 1) {
                return null;
            }
            double coefficient = side * rows.coefficient[entry];
            events[sample] = Guard.of(column, coefficient < 0);
            weights[sample] = Math.abs(coefficient);
            heaviest = Math.max(heaviest, weights[sample]);
            budget -= Math.min(0, coefficient);
        }
        BitSet lighter = new BitSet();
        for (int sample = 0; sample < count; sample++) {
            weights[sample] /= heaviest;
            lighter.set(sample, weights[sample] > 0 && weights[sample] < 1);
        }
        budget = budget / heaviest + ROUNDING * count;
        // Of equal samples only a whole number can be given up.
        return new Chance(row, events, weights, lighter.isEmpty() ? Math.floor(budget) : budget);
    }
}
