package igdp.program;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import igdp.program.Template.Slot;
import org.junit.jupiter.api.Test;

class ProgramTest {
    private static final Term SQUARE =
            new Term(new Template(Slot.variable(0).power(2), 1), 3, new int[] {1}, new double[0]);

    /** A binary, then two reals; one row always holds, one if the binary is 1 and one if it is 0. */
    private static Program guarded() {
        Rows rows = new RowsBuilder()
                .add(1, 1)
                .add(SQUARE)
                .endRow(0, 10, Guard.NONE)
                .add(2, 1)
                .endRow(1, 1, Guard.of(0, true))
                .add(2, 1)
                .endRow(2, 2, Guard.of(0, false))
                .build();
        Rows objective = new RowsBuilder().add(2, 4).endRow(0, 0, Guard.NONE).build();
        return new Program(
                new double[] {0, -5, -5},
                new double[] {1, 5, 5},
                new boolean[] {true, false, false},
                rows,
                objective,
                7);
    }

    @Test
    void repeatedColumnsAreMergedAndZerosDroppedRowByRow() {
        Rows rows = new RowsBuilder()
                .add(40, 1)
                .add(2, 5)
                .add(40, -1)
                .add(2, 1)
                .endRow(0, 1, Guard.NONE)
                .add(7, 1)
                .add(2, 3)
                .add(40, 2)
                .add(7, 1)
                .endRow(0, 1, Guard.NONE)
                .build();
        assertArrayEquals(new int[] {0, 1, 4}, rows.start);
        assertArrayEquals(new int[] {2, 7, 2, 40}, rows.column);
        assertArrayEquals(new double[] {6, 2, 3, 2}, rows.coefficient);
    }

    @Test
    void aCopiedRowIsScaledAndRenumbered() {
        Rows copy = new RowsBuilder()
                .add(guarded().rows, 0, -2, column -> column - 1)
                .endRow(0, 0, Guard.NONE)
                .build();
        assertEquals(-2 * (2 + 3 * 4), copy.value(0, new double[] {2}));
    }

    @Test
    void aViolationIsTheDistanceToTheNearerSideAndInfiniteWhereUndefined() {
        Rows rows = guarded().rows;
        assertEquals(4, rows.violation(0, new double[] {0, 2, 0}));
        assertEquals(0, rows.violation(0, new double[] {0, 1, 0}));
        assertEquals(Double.POSITIVE_INFINITY, rows.violation(0, new double[] {0, Double.NaN, 0}));
    }

    @Test
    void fixingTheIntegersKeepsOnlyTheRowsWhoseGuardsHold() {
        Program fixed = guarded().withIntegersFixed(new double[] {1e-7, 0, 0});
        assertArrayEquals(new double[] {10, 2}, fixed.rows.upper);
        assertFalse(fixed.hasGuards() || fixed.isDiscrete());
        assertEquals(1, guarded().relaxed().rows.count());
    }

    @Test
    void aPointIsSnappedIntoItsBoundsAndPricedWithTheOffset() {
        double[] snapped = guarded().snapped(new double[] {0.9, -7, 0.5, 99});
        assertArrayEquals(new double[] {1, -5, 0.5}, snapped);
        assertEquals(9, guarded().objectiveValue(snapped));
    }
}
