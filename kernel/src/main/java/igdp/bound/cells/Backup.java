package igdp.bound.cells;

import igdp.analysis.Index;
import igdp.chain.Move;
import igdp.chain.StepImage;
import igdp.program.Ints;
import igdp.program.Tolerances;
import java.util.Arrays;

/** One stage of the way back: from planes below the cost to come after it, to planes below that before it. */
final class Backup {
    private final Layer before;
    private final Layer after;
    private final Crossings ways;

    /** For each crossing, a plane below its cost to come on the part of its cell that can take it; by the cell's number. */
    private final Planes options;

    private final Ints near = new Ints();
    private final double[] prices;
    private final double[] least;
    private final double[] most;
    private final double[] slopes;
    private final double[] low;
    private final double[] high;

    Backup(Layer before, Crossings ways, Layer after) {
        this.before = before;
        this.after = after;
        this.ways = ways;
        options = new Planes(before.dimension);
        prices = new double[after.dimension];
        least = new double[after.dimension];
        most = new double[after.dimension];
        slopes = new double[before.dimension];
        low = new double[before.dimension];
        high = new double[before.dimension];
    }

    /** Turns the planes before the stage round. A cell through which every path costs the cutoff or more is closed.
     * @param leastRest what the variables' bounds prove of the cost to come */
    void run(double cutoff, double leastRest) {
        ways.forEach(this::addOption);
        Ints cells = new Ints();
        Ints numbers = new Ints();
        for (int option = 0; option < options.count; option++) {
            cells.add(options.logic[option]);
            numbers.add(option);
        }
        Index byCell = new Index(before.count, cells, numbers);
        for (int cell = 0; cell < before.count; cell++) {
            Ints useful = near;
            useful.truncate(0);
            for (int option : byCell.get(cell)) {
                if (!(before.height[cell] + floor(option, before.slopes, cell * before.dimension) >= cutoff)) {
                    useful.add(option);
                }
            }
            combine(cell, useful, leastRest);
        }
    }

    private void addOption(int cell, Move move, StepImage image) {
        after.touched(move.next, ways.least, ways.most, near, prices);
        double height = Double.POSITIVE_INFINITY;
        for (int i = 0; i < near.size(); i++) {
            after.clip(near.get(i), ways.least, ways.most, least, most);
            height = Math.min(height, after.height[near.get(i)] + after.least(near.get(i), 1, prices, 0, least, most));
        }
        if (near.size() > 0) {
            options.add(
                    cell,
                    image.lower,
                    image.upper,
                    height + move.cost + image.planeBelow(prices, 0, slopes),
                    slopes,
                    0);
        }
    }

    /** The highest that a plane of these slopes can lie, and be below an option on its box. */
    private double floor(int option, double[] tilt, int place) {
        System.arraycopy(options.lower, option * low.length, low, 0, low.length);
        System.arraycopy(options.upper, option * low.length, high, 0, low.length);
        return options.height[option] + options.least(option, 1, tilt, place, low, high);
    }

    /** Lays one plane below some options. Along each state it has the slope of the chord of their least. */
    private void combine(int cell, Ints useful, double leastRest) {
        int dimension = before.dimension;
        int place = cell * dimension;
        for (int state = 0; state < dimension; state++) {
            double reach = (before.upper[place + state] - before.lower[place + state]) / 2;
            reach = Math.max(reach, Tolerances.FEASIBILITY);
            double left = Double.POSITIVE_INFINITY;
            double right = left;
            for (int i = 0; i < useful.size(); i++) {
                int option = useful.get(i);
                double middle = options.height[option];
                for (int other = 0; other < dimension; other++) {
                    middle += options.slopes[option * dimension + other]
                            * (before.lower[place + other] + before.upper[place + other])
                            / 2;
                }
                left = Math.min(left, middle - reach * options.slopes[option * dimension + state]);
                right = Math.min(right, middle + reach * options.slopes[option * dimension + state]);
            }
            slopes[state] = Double.isFinite((right - left) / reach) ? (right - left) / (2 * reach) : 0;
        }
        double height = Double.POSITIVE_INFINITY;
        for (int i = 0; i < useful.size(); i++) {
            height = Math.min(height, floor(useful.get(i), slopes, 0));
        }
        double atCentre = height;
        for (int state = 0; state < dimension; state++) {
            atCentre += slopes[state] == 0
                    ? 0
                    : slopes[state] * (before.lower[place + state] + before.upper[place + state]) / 2;
        }
        // On a coarse grid the losses add up until a plane says less than the bounds do.
        if (!(atCentre >= leastRest)) {
            height = leastRest;
            Arrays.fill(slopes, 0);
        }
        before.height[cell] = height;
        System.arraycopy(slopes, 0, before.slopes, place, dimension);
    }
}
