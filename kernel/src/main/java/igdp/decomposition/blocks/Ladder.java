package igdp.decomposition.blocks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How far a design must go in one direction to serve each sample of a probability constraint. Only so much weight may be
 * given up, so it reaches at least that quantile, the floor. Above that it may stay below a level only if all higher ones
 * are given up (the mixing set of Luedtke, Mathematical Programming 146, 2014).
 *
 * <p>The master sees only the levels that have mattered, each rounded down to a rung. So its size hardly grows with the
 * number of samples, and it stays a relaxation.
 */
final class Ladder {
    /** So many rungs are added at a time. */
    private static final int NEW_RUNGS = 12;

    final int chance;
    final double[] direction;
    double floor;

    /** The samples above the floor, highest first. */
    final List<Level> levels = new ArrayList<>();

    /** The rungs that the master last had, highest first. */
    private double[] heights = {};

    static final class Level {
        final int sample;
        double height;

        /** Whether the master knows of this level, and whether others are rounded down to it. */
        boolean known;

        boolean rung;

        Level(int sample, double height) {
            this.sample = sample;
            this.height = height;
        }
    }

    /** A height with the samples that must be given up for the design to be below it, beside those of higher steps. */
    record Step(double height, List<Integer> samples) {}

    Ladder(int chance, double[] direction, double floor) {
        this.chance = chance;
        this.direction = direction;
        this.floor = floor;
    }

    /** Takes new heights for samples, which are infinite for those that no design serves, and raises the floor. */
    void raise(double[] found, Chance row) {
        double[] highest = found.clone();
        for (Level level : levels) {
            level.height = Math.max(level.height, highest[level.sample]);
            highest[level.sample] = Double.NEGATIVE_INFINITY;
        }
        for (int sample = 0; sample < highest.length; sample++) {
            if (highest[sample] > floor && row.weights[sample] > 0) {
                levels.add(new Level(sample, highest[sample]));
            }
        }
        levels.sort(Comparator.comparingDouble((Level level) -> -level.height).thenComparingInt(level -> level.sample));
        double weight = 0;
        for (Level level : levels) {
            weight += row.weights[level.sample];
            if (weight > row.budget && Double.isFinite(level.height)) {
                floor = level.height;
                break;
            }
        }
        levels.removeIf(level -> level.height <= floor);
    }

    /** The steps for the master, highest first. */
    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        List<Integer> waiting = new ArrayList<>();
        for (Level level : levels) {
            if (level.known) {
                waiting.add(level.sample);
            }
            if (level.rung && !waiting.isEmpty()) {
                steps.add(new Step(level.height, waiting));
                waiting = new ArrayList<>();
            }
        }
        heights = steps.stream().mapToDouble(Step::height).toArray();
        return steps;
    }

    /** The height of the highest sample that is served, or the floor. */
    double highest(double[] givenUp) {
        return levels.stream()
                .filter(level -> givenUp[level.sample] < 0.5 && Double.isFinite(level.height))
                .mapToDouble(level -> level.height)
                .findFirst()
                .orElse(floor);
    }

    /** For each level, how far it would have to be given up for the last steps to be taken as far as a proposal needs. */
    double[] needs(Proposal proposal) {
        double[] taken = proposal.steps.getOrDefault(this, new double[0]);
        int count = Math.min(taken.length, heights.length);
        double top = count == 0 ? floor : heights[0];
        double reached = Cut.dot(direction, proposal.design);
        // The design makes up what it falls short of the top from the highest steps, and needs none below this.
        double shortfall = top - reached;
        double needless = Math.max(top, reached);
        for (int step = 0; step < count && shortfall > 0; step++) {
            double length = heights[step] - (step + 1 < count ? heights[step + 1] : floor);
            needless -= taken[step] * length > shortfall ? shortfall / taken[step] : length;
            shortfall -= taken[step] * length;
        }
        double[] needs = new double[levels.size()];
        for (int i = 0, above = 0; i < needs.length && levels.get(i).height > needless + Recourse.NEAR; i++) {
            while (above < count && heights[above] >= levels.get(i).height) {
                above++;
            }
            needs[i] = above == 0 ? 1 : taken[above - 1];
        }
        return needs;
    }

    /** Shows the master these levels, which are in order, with rungs among them. */
    static void show(List<Level> missed) {
        int stride = (missed.size() + NEW_RUNGS - 1) / NEW_RUNGS;
        for (int i = 0; i < missed.size(); i++) {
            missed.get(i).known = true;
            missed.get(i).rung |= (missed.size() - 1 - i) % stride == 0;
        }
    }
}
