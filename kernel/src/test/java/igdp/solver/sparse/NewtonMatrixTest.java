package igdp.solver.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import igdp.program.Guard;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NewtonMatrixTest {
    private static final int SIZE = 30;
    private static final double SHIFT = 0.5;

    /** Each solve is checked by multiplying back. Every tenth row is full, and so borders the matrix. */
    @Test
    void solvesAfterAnyChangeOfWeights() {
        Random random = new Random(1);
        RowsBuilder builder = new RowsBuilder();
        for (int row = 0; row < 40; row++) {
            for (int k = 0; k < (row % 10 == 0 ? SIZE : 3); k++) {
                builder.add(row % 10 == 0 ? k : random.nextInt(SIZE), random.nextGaussian());
            }
            builder.endRow(0, 0, Guard.NONE);
        }
        Rows rows = builder.build();
        Rows hessian = secondDifferences(SIZE);
        NewtonMatrix matrix = NewtonMatrix.of(hessian, rows, SHIFT, Long.MAX_VALUE);
        double[] weights = new double[rows.count()];
        for (int change = 0; change < 200; change++) {
            int changed = random.nextInt(rows.count());
            weights[changed] = 10 * random.nextInt(3);
            matrix.weigh(changed, weights[changed]);
            double[] target = random.doubles(SIZE).toArray();
            double[] x = target.clone();
            matrix.solve(x);

            double[] product = new double[SIZE];
            Arrays.setAll(product, column -> hessian.value(column, x) + SHIFT * x[column]);
            for (int row = 0; row < rows.count(); row++) {
                for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                    product[rows.column[entry]] += weights[row] * rows.coefficient[entry] * rows.value(row, x);
                }
            }
            assertArrayEquals(target, product, 1e-9);
        }
    }

    /** Each column of a chain but the last has one entry below its diagonal, which makes three multiplications. */
    @Test
    void aChainTakesWorkInProportionToItsLength() {
        Rows none = new RowsBuilder().build();
        assertNotNull(NewtonMatrix.of(secondDifferences(1000), none, SHIFT, 3000));
        assertNull(NewtonMatrix.of(secondDifferences(1000), none, SHIFT, 2900));
    }

    private static Rows secondDifferences(int size) {
        RowsBuilder builder = new RowsBuilder();
        for (int column = 0; column < size; column++) {
            for (int other = Math.max(0, column - 1); other <= Math.min(size - 1, column + 1); other++) {
                builder.add(other, other == column ? 2 : -1);
            }
            builder.endRow(0, 0, Guard.NONE);
        }
        return builder.build();
    }
}
