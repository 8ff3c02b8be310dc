package igdp.heuristic.switched;

import igdp.program.Ints;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Takes from the labels' merits what their states explain. A fuller store has cost more, and is worth about as much more.
 * Without that, each merging of near paths favours the emptier one, and over thousands of stages no store stays full.
 */
final class Levelling {
    private static final int SAMPLE = 200;
    private static final int DEGREE = 2;
    private static final double RIDGE = 1e-6;

    private Levelling() {}

    /** Subtracts a polynomial in each state, fitted to the merits by least squares. */
    static void apply(Labels labels) {
        double least = Double.POSITIVE_INFINITY;
        for (int label = 0; label < labels.count; label++) {
            least = Double.isFinite(labels.merit[label]) ? Math.min(least, labels.missed[label]) : least;
        }
        Ints sample = new Ints();
        for (int label = 0, step = 1 + labels.count / SAMPLE; label < labels.count; label += step) {
            if (Double.isFinite(labels.merit[label]) && labels.missed[label] == least) {
                sample.add(label);
            }
        }
        int size = 1 + DEGREE * labels.dimension;
        if (sample.size() < 2 * size) {
            return;
        }
        int origin = sample.get(sample.size() / 2);
        double[] centres = new double[labels.dimension];
        double[] scales = new double[labels.dimension];
        for (int i = 0; i < labels.dimension; i++) {
            double spread = labels.spread(i);
            centres[i] = labels.states[i][origin];
            scales[i] = spread > 0 ? 1 / spread : 0;
        }
        double[] terms = new double[size];
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        for (int i = 0; i < sample.size(); i++) {
            fill(terms, labels, sample.get(i), centres, scales);
            for (int row = 0; row < size; row++) {
                right[row] += terms[row] * (labels.merit[sample.get(i)] - labels.merit[origin]);
                for (int column = 0; column < size; column++) {
                    normal[row][column] += terms[row] * terms[column] + (row == column ? RIDGE : 0);
                }
            }
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(normal, false)).getSolver();
        if (!solver.isNonSingular()) {
            return;
        }
        double[] factors = solver.solve(new ArrayRealVector(right, false)).toArray();
        for (int label = 0; label < labels.count; label++) {
            fill(terms, labels, label, centres, scales);
            for (int term = 1; term < size; term++) {
                labels.merit[label] -= factors[term] * terms[term];
            }
        }
    }

    private static void fill(double[] terms, Labels labels, int label, double[] centres, double[] scales) {
        terms[0] = 1;
        for (int i = 0, term = 1; i < labels.dimension; i++) {
            double value = (labels.states[i][label] - centres[i]) * scales[i];
            for (int power = 0; power < DEGREE; power++, term++) {
                terms[term] = power == 0 ? value : terms[term - 1] * value;
            }
        }
    }
}
