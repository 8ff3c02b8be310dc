package igdp.analysis;

import org.jspecify.annotations.Nullable;

/**
 * Cholesky's factorisation for matrices that may be singular. The one in Commons Math pivots, which loses sparsity, and
 * takes a zero diagonal for a zero matrix, which would call {@code x * y} convex.
 */
public final class Semidefinite {
    private static final double ROUNDING = 1e-12;

    private Semidefinite() {}

    /** An upper-triangular R with {@code R'R = matrix}, or null if the symmetric matrix is not semidefinite. */
    public static double @Nullable [][] factor(double[][] matrix) {
        int size = matrix.length;
        double[][] factor = new double[size][];
        for (int i = 0; i < size; i++) {
            factor[i] = matrix[i].clone();
        }
        for (int i = 0; i < size; i++) {
            double[] row = factor[i];
            boolean singular = row[i] <= ROUNDING * matrix[i][i];
            double pivot = Math.sqrt(row[i]);
            for (int j = 0; j < size; j++) {
                boolean remains = !(Math.abs(row[j]) <= ROUNDING * Math.sqrt(matrix[i][i] * matrix[j][j]));
                if (singular && j >= i && (remains || matrix[i][i] < 0)) {
                    return null;
                }
                row[j] = singular || j < i ? 0 : row[j] / pivot;
            }
            for (int j = i + 1; j < size; j++) {
                for (int k = j; row[j] != 0 && k < size; k++) {
                    factor[j][k] -= row[j] * row[k];
                }
            }
        }
        return factor;
    }
}
