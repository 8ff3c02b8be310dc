package igdp.bound.cells;

import java.util.Arrays;

/** Boxes of states, each with a state of the logic and a plane, in growing arrays. */
class Planes {
    final int dimension;
    int count;
    int[] logic = new int[4];
    double[] height = new double[4];

    /** Box b's entries begin at {@code b * dimension}. */
    double[] lower;

    double[] upper;
    double[] slopes;

    Planes(int dimension) {
        this.dimension = dimension;
        lower = new double[logic.length * dimension];
        upper = lower.clone();
        slopes = lower.clone();
    }

    /** Adds a box, with the slopes that begin at a place. */
    final void add(int state, double[] least, double[] most, double level, double[] tilt, int place) {
        if (count == logic.length) {
            int room = count + count / 2;
            logic = Arrays.copyOf(logic, room);
            height = Arrays.copyOf(height, room);
            lower = Arrays.copyOf(lower, room * dimension);
            upper = Arrays.copyOf(upper, room * dimension);
            slopes = Arrays.copyOf(slopes, room * dimension);
        }
        logic[count] = state;
        height[count] = level;
        for (int i = 0; i < dimension; i++) {
            lower[count * dimension + i] = least[i];
            upper[count * dimension + i] = most[i];
            slopes[count * dimension + i] = tilt[place + i];
        }
        count++;
    }

    /** Writes the part of a box that lies within one of these. False if there is none. */
    final boolean clip(int box, double[] least, double[] most, double[] partLeast, double[] partMost) {
        for (int i = 0; i < dimension; i++) {
            partLeast[i] = Math.max(least[i], lower[box * dimension + i]);
            partMost[i] = Math.min(most[i], upper[box * dimension + i]);
            if (partLeast[i] > partMost[i]) {
                return false;
            }
        }
        return true;
    }

    /** The least of {@code sign * (a box's slopes - others) * x} between two corners. */
    final double least(int box, int sign, double[] others, int place, double[] least, double[] most) {
        double total = 0;
        for (int i = 0; i < dimension; i++) {
            double slope = sign * (slopes[box * dimension + i] - others[place + i]);
            total += slope == 0 ? 0 : slope * (slope > 0 ? least[i] : most[i]);
        }
        return total;
    }

    /** The lower or upper corner of the box around all of these. */
    final double[] corner(boolean high) {
        double[] corner = new double[dimension];
        Arrays.fill(corner, high ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        for (int place = 0; place < count * dimension; place++) {
            int i = place % dimension;
            corner[i] = high ? Math.max(corner[i], upper[place]) : Math.min(corner[i], lower[place]);
        }
        return corner;
    }
}
