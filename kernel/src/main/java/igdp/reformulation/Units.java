package igdp.reformulation;

import igdp.analysis.Bounds;
import igdp.model.Variable;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.transcription.Block;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the variables that matter only at sizes far below 1. A solver's tolerance on a value is absolute, so it takes a
 * variable between 0 and 1e-8 for fixed, whatever its coefficients, and proves what is false. In a smaller unit the
 * variable is of ordinary size.
 */
final class Units {
    private static final double SMALL = 1e-3;

    /** Smaller still is what rounding leaves of zero. */
    private static final double NOISE = 1e-14;

    private Units() {}

    /** A power of two for each variable that needs one. */
    static Map<Variable, Double> of(NormalForm normal, Program program, Bounds bounds) {
        double[] reach = new double[program.columnCount()];
        Arrays.setAll(reach, column -> Math.max(Math.abs(bounds.lower[column]), Math.abs(bounds.upper[column])));
        double[] balanced = balanced(program, reach);
        Map<Variable, Double> units = new HashMap<>();
        int column = 0;
        for (Block block : normal.formulation().blocks()) {
            double size = 0;
            for (int end = column + block.lower().size(); column < end; column++) {
                size = Math.max(size, balanced[column] > 0 ? Math.min(reach[column], balanced[column]) : reach[column]);
            }
            Variable variable = block.variable();
            if (size < SMALL
                    && size > NOISE
                    && !variable.isInteger()
                    && !normal.owners().containsKey(variable)) {
                units.put(variable, Math.scalb(1.0, Math.getExponent(size)));
            }
        }
        return units;
    }

    /**
     * For each column with a large coefficient, the largest size at which it weighs no more than the rest of some row or
     * of the objective. For any other column it is infinite.
     */
    private static double[] balanced(Program program, double[] reach) {
        Rows rows = program.rows;
        double[] sizes = new double[reach.length];
        for (int row = 0; row < rows.count(); row++) {
            weigh(rows, row, reach, sizes);
        }
        if (program.objective.column.length > 1) {
            weigh(program.objective, 0, reach, sizes);
        }
        BitSet heavy = new BitSet();
        for (int entry = 0; entry < rows.column.length; entry++) {
            if (Math.abs(rows.coefficient[entry]) * SMALL >= 1) {
                heavy.set(rows.column[entry]);
            }
        }
        Arrays.setAll(sizes, column -> heavy.get(column) ? sizes[column] : Double.POSITIVE_INFINITY);
        for (Term[] terms : new Term[][] {rows.terms, program.objective.terms}) {
            for (Term term : terms) {
                Arrays.stream(term.columns).forEach(column -> sizes[column] = Double.POSITIVE_INFINITY);
            }
        }
        return sizes;
    }

    private static void weigh(Rows rows, int row, double[] reach, double[] sizes) {
        double largest = rows.isLinear(row) ? Math.abs(rows.upper[row]) : Double.POSITIVE_INFINITY;
        double second = 0;
        int heaviest = -1;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            double weight = Math.abs(rows.coefficient[entry]) * Math.min(1, reach[rows.column[entry]]);
            second = Math.max(second, Math.min(weight, largest));
            heaviest = weight > largest ? entry : heaviest;
            largest = Math.max(largest, weight);
        }
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            double size = (entry == heaviest ? second : largest) / Math.abs(rows.coefficient[entry]);
            sizes[rows.column[entry]] = Math.max(sizes[rows.column[entry]], size);
        }
    }
}
