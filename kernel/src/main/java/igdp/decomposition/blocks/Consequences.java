package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Tolerances;
import java.util.BitSet;

/**
 * What follows at once from a sample's bounds: the integers that its rows decide, the rows that only bound one column, and
 * those that always hold. Other bounds are left as they are, so that like samples keep like programs.
 */
final class Consequences {
    private static final int MOST_PASSES = 12;
    private static final double ROUNDING = 1e-11;

    /** An integer is only moved off a value that misses a row clearly. */
    private static final double CLEAR = 1e-5;

    final double[] lower;
    final double[] upper;

    /** The rows that the bounds now imply. */
    final BitSet spent = new BitSet();

    boolean possible = true;

    private final Program program;
    private final Rows rows;
    private final int links;
    private boolean moved = true;

    /** The bounds of the first columns, the links, stay. */
    Consequences(Program program, int links) {
        this.program = program;
        this.links = links;
        rows = program.rows;
        lower = program.lower.clone();
        upper = program.upper.clone();
        for (int column = links; column < lower.length; column++) {
            possible &= lower[column] <= upper[column];
        }
        for (int pass = 0; pass < MOST_PASSES && moved && possible; pass++) {
            moved = false;
            for (int row = spent.nextClearBit(0); row < rows.count(); row = spent.nextClearBit(row + 1)) {
                read(row);
            }
        }
    }

    private void read(int row) {
        double least = 0;
        double most = 0;
        double constant = 0;
        double size = 1;
        int free = 0;
        int last = -1;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            int column = rows.column[entry];
            double coefficient = rows.coefficient[entry];
            double low = coefficient * (coefficient > 0 ? lower : upper)[column];
            double high = coefficient * (coefficient > 0 ? upper : lower)[column];
            least += low;
            most += high;
            size += (Double.isFinite(low) ? Math.abs(low) : 0) + (Double.isFinite(high) ? Math.abs(high) : 0);
            if (low < high) {
                free++;
                last = entry;
            } else {
                constant += low;
            }
        }
        double noise = ROUNDING * size;
        double allowed = Tolerances.FEASIBILITY + noise;
        if (least > rows.upper[row] + allowed || most < rows.lower[row] - allowed) {
            possible = false;
        } else if (free == 0 || (least >= rows.lower[row] - noise && most <= rows.upper[row] + noise)) {
            spent.set(row);
        } else if (free == 1 && rows.column[last] >= links) {
            narrow(last, rows.lower[row] - constant, rows.upper[row] - constant, allowed);
            spent.set(row);
        } else {
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                int column = rows.column[entry];
                if (column >= links && program.integer[column] && Double.isFinite(upper[column] - lower[column])) {
                    double coefficient = rows.coefficient[entry];
                    narrow(
                            entry,
                            rows.lower[row] - (most - coefficient * (coefficient > 0 ? upper : lower)[column]),
                            rows.upper[row] - (least - coefficient * (coefficient > 0 ? lower : upper)[column]),
                            allowed);
                }
            }
        }
    }

    /** Keeps an entry's term within a range, which an integer may miss by what is allowed. */
    private void narrow(int entry, double least, double most, double allowed) {
        int column = rows.column[entry];
        double coefficient = rows.coefficient[entry];
        double low = (coefficient > 0 ? least : most) / coefficient;
        double high = (coefficient > 0 ? most : least) / coefficient;
        if (program.integer[column]) {
            double room = CLEAR + allowed / Math.abs(coefficient);
            low = Math.ceil(low - room);
            high = Math.floor(high + room);
            possible &= Math.max(low, lower[column]) <= Math.min(high, upper[column]);
        }
        if (low > lower[column] || high < upper[column]) {
            lower[column] = Math.min(upper[column], Math.max(lower[column], low)) + 0.0;
            upper[column] = Math.max(lower[column], Math.min(upper[column], high)) + 0.0;
            moved = true;
        }
    }
}
