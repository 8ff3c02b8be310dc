package igdp.chain;

import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Encloses the implicit columns of a step, for a box of its other inputs. The equations are enclosed by planes over a
 * box that holds the solutions, and solving those gives a smaller one (Krawczyk, 1969). That assumes neither that a
 * solution exists nor that there is only one.
 */
final class ImplicitRoots {
    private static final int MOST_ROUNDS = 12;

    /** A round that leaves more than this share of the box is the last. */
    private static final double SHRINKS = 0.7;

    /** The box of the implicit columns. */
    final double[] lower;

    final double[] upper;

    private final StageCode code;
    private final AffineForms forms;
    private final int[] operations;
    private final int count;
    private final int first;
    private final int width;

    /** The equations' slopes along the implicit columns, and beside them what becomes their inverse. */
    private final double[][] matrix;

    /** Each column as a plane in the other inputs: its slopes, then its centre and its remainder. */
    private final double[][] planes;

    ImplicitRoots(StageCode code, AffineForms forms) {
        this.code = code;
        this.forms = forms;
        operations = forms.operationsFor(code.residuals, true);
        count = code.implicit.length;
        width = code.inputCount();
        first = width - count;
        lower = new double[count];
        upper = new double[count];
        matrix = new double[count][2 * count];
        planes = new double[count][first + 2];
    }

    /** Shrinks the box, and leaves each column's node as a plane. False if the box holds no solution. */
    boolean contract(double[] data) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (int i = 0; i < count; i++) {
                forms.setInput(code.values[code.implicit[i]], first + i, lower[i], upper[i]);
            }
            forms.evaluate(operations, data);
            for (int residual : code.residuals) {
                if (forms.lower(residual) > 0 || forms.upper(residual) < 0) {
                    return false;
                }
            }
            invert();
            boolean shrinks = false;
            for (int i = 0; i < count; i++) {
                double before = upper[i] - lower[i];
                if (!narrow(i)) {
                    return false;
                }
                shrinks |= upper[i] - lower[i] < SHRINKS * before && before > Tolerances.TINY;
            }
            if (!shrinks) {
                break;
            }
        }
        IntStream.range(0, count).filter(this::isPlane).forEach(this::usePlane);
        return true;
    }

    /** Whether every column follows the other inputs more than it is in doubt, so that splitting its box is of no use. */
    boolean isResolved() {
        return IntStream.range(0, count).allMatch(this::isPlane);
    }

    private boolean isPlane(int column) {
        return planes[column][first + 1] <= (upper[column] - lower[column]) / 4 + Tolerances.TINY;
    }

    /** Gauss and Jordan's elimination. The result is used only as a guess, so it need not be exact. */
    private void invert() {
        for (int row = 0; row < count; row++) {
            System.arraycopy(forms.slopes, code.residuals[row] * width + first, matrix[row], 0, count);
            Arrays.fill(matrix[row], count, 2 * count, 0);
            matrix[row][count + row] = 1;
        }
        for (int k = 0; k < count; k++) {
            for (int row = k + 1; row < count; row++) {
                if (Math.abs(matrix[row][k]) > Math.abs(matrix[k][k])) {
                    double[] larger = matrix[row];
                    matrix[row] = matrix[k];
                    matrix[k] = larger;
                }
            }
            double[] pivot = matrix[k];
            double inverse = 1 / pivot[k];
            for (int j = k; j < pivot.length; j++) {
                pivot[j] *= inverse;
            }
            for (int row = 0; row < count; row++) {
                double factor = row == k ? 0 : matrix[row][k];
                for (int j = k; factor != 0 && j < pivot.length; j++) {
                    matrix[row][j] -= factor * pivot[j];
                }
            }
        }
    }

    /** A column less a combination of the equations, which is the column itself at any solution. */
    private boolean narrow(int column) {
        double[] plane = planes[column];
        double centre = forms.centre[code.values[code.implicit[column]]];
        double rest = AffineForms.ROUNDING * Math.abs(centre);
        for (int row = 0; row < count; row++) {
            int residual = code.residuals[row];
            double factor = matrix[column][count + row];
            centre -= factor * forms.centre[residual];
            rest += Math.abs(factor)
                    * (forms.remainder[residual]
                            + AffineForms.ROUNDING * (Math.abs(forms.centre[residual]) + forms.radius[residual]));
        }
        double spread = 0;
        for (int input = 0; input < width; input++) {
            double slope = input == first + column ? 1 : 0;
            for (int row = 0; row < count; row++) {
                slope -= matrix[column][count + row] * forms.slopes[code.residuals[row] * width + input];
            }
            if (input < first) {
                plane[input] = slope;
                spread += Math.abs(slope) * forms.reach[input];
            } else {
                rest += Math.abs(slope) * forms.reach[input];
            }
        }
        plane[first] = centre;
        plane[first + 1] = Double.isFinite(centre + spread + rest) ? rest : Double.POSITIVE_INFINITY;
        if (Double.isFinite(plane[first + 1])) {
            lower[column] = Math.max(lower[column], centre - spread - rest);
            upper[column] = Math.min(upper[column], centre + spread + rest);
        }
        return lower[column] <= upper[column];
    }

    private void usePlane(int column) {
        int node = code.values[code.implicit[column]];
        Arrays.fill(forms.slopes, node * width, (node + 1) * width, 0);
        System.arraycopy(planes[column], 0, forms.slopes, node * width, first);
        forms.centre[node] = planes[column][first];
        forms.finish(node, planes[column][first + 1]);
    }
}
