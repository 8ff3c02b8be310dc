package igdp.analysis;

import igdp.program.Ints;
import java.util.Arrays;

/** Bounds on a few columns that are tighter than the ones around them. */
final class Box {
    final int[] columns;
    final double[] lower;
    final double[] upper;

    private Box(int[] columns, double[] lower, double[] upper) {
        this.columns = columns;
        this.lower = lower;
        this.upper = upper;
    }

    /** The present bounds of the columns listed from {@code first} on. */
    static Box of(Ints listed, int first, double[] lower, double[] upper) {
        int[] columns = new int[listed.size() - first];
        Arrays.setAll(columns, i -> listed.get(first + i));
        Arrays.sort(columns);
        int count = 0;
        for (int column : columns) {
            if (count == 0 || columns[count - 1] != column) {
                columns[count++] = column;
            }
        }
        Box box = new Box(Arrays.copyOf(columns, count), new double[count], new double[count]);
        for (int i = 0; i < count; i++) {
            box.lower[i] = lower[columns[i]];
            box.upper[i] = upper[columns[i]];
        }
        return box;
    }

    /** The place of a column here, or a negative number. */
    int find(int column) {
        return Arrays.binarySearch(columns, column);
    }
}
