package igdp.solver;

import igdp.program.Program;
import igdp.program.Rows;

/** Row multipliers being adjusted at a point, with the gradient of the Lagrangian kept in step. */
final class Multipliers {
    private final Rows rows;
    private final double[] point;
    private final double[] values;
    private final double[] slopes;

    /** Takes {@code values}, one for each row, and changes them in place. */
    Multipliers(Program program, double[] point, double[] values) {
        rows = program.rows;
        this.point = point;
        this.values = values;
        slopes = new double[point.length];
        addGradient(program.objective, 0, 1);
        for (int row = 0; row < values.length; row++) {
            addGradient(rows, row, values[row]);
        }
    }

    double of(int row) {
        return values[row];
    }

    /** The derivative of the Lagrangian along a column: positive where a lower bound holds it, negative for an upper. */
    double slope(int column) {
        return slopes[column];
    }

    /** Changes a multiplier. Where a derivative is infinite, as for a root fixed at zero, none exists to be given. */
    void add(int row, double change) {
        if (Double.isFinite(change)) {
            values[row] += change;
            addGradient(rows, row, change);
        }
    }

    private void addGradient(Rows source, int row, double weight) {
        if (weight == 0) {
            return;
        }
        for (int entry = source.start[row]; entry < source.start[row + 1]; entry++) {
            slopes[source.column[entry]] += weight * source.coefficient[entry];
        }
        for (int term = source.termStart[row]; term < source.termStart[row + 1]; term++) {
            double[] gradient = source.terms[term].gradient(point);
            for (int slot = 0; slot < gradient.length; slot++) {
                slopes[source.terms[term].columns[slot]] += weight * gradient[slot];
            }
        }
    }
}
