package igdp.reformulation;

import igdp.analysis.Bounds;
import igdp.model.Variable;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.transcription.Block;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the variables that matter only at sizes far from 1. A solver's tolerances are absolute, so it takes a variable
 * between 0 and 1e-8 for fixed, whatever its coefficients, and overlooks one whose coefficients are all 1e-6; and then
 * it proves what is false. In another unit the variable is of ordinary size.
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
        double[] heaviest = heaviest(program);
        double[] balanced = balanced(program, reach);
        Map<Variable, Double> units = new HashMap<>();
        int column = 0;
        for (Block block : normal.formulation().blocks()) {
            double size = 0;
            double widest = 0;
            double coefficient = 0;
            for (int end = column + block.lower().size(); column < end; column++) {
                boolean heavy =
                        heaviest[column] * SMALL >= 1 && Double.isFinite(heaviest[column]) && balanced[column] > 0;
                size = Math.max(size, heavy ? Math.min(reach[column], balanced[column]) : reach[column]);
                widest = Math.max(widest, reach[column]);
                coefficient = Math.max(coefficient, heaviest[column]);
            }
            double large = coefficient > NOISE ? Math.min(widest, 1 / coefficient) : 1;
            boolean small = size < SMALL && size > NOISE;
            Variable variable = block.variable();
            if ((small || large * SMALL > 1)
                    && !variable.isInteger()
                    && !normal.owners().containsKey(variable)) {
                units.put(variable, Math.scalb(1.0, Math.getExponent(small ? size : large)));
            }
        }
        return units;
    }

    /** Each column's largest coefficient in a row. In a nonlinear term it may have any weight, so there it is infinite. */
    private static double[] heaviest(Program program) {
        Rows rows = program.rows;
        double[] largest = new double[program.columnCount()];
        for (int entry = 0; entry < rows.column.length; entry++) {
            largest[rows.column[entry]] = Math.max(largest[rows.column[entry]], Math.abs(rows.coefficient[entry]));
        }
        for (Term[] terms : new Term[][] {rows.terms, program.objective.terms}) {
            for (Term term : terms) {
                Arrays.stream(term.columns).forEach(column -> largest[column] = Double.POSITIVE_INFINITY);
            }
        }
        return largest;
    }

    /** For each column, the largest size at which it weighs no more than the rest of some row or of the objective. */
    private static double[] balanced(Program program, double[] reach) {
        double[] sizes = new double[reach.length];
        for (int row = 0; row < program.rows.count(); row++) {
            weigh(program.rows, row, reach, sizes);
        }
        if (program.objective.column.length > 1) {
            weigh(program.objective, 0, reach, sizes);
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
