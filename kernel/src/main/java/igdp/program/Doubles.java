package igdp.program;

import java.util.Arrays;

/** A growing list of doubles, unboxed. */
public final class Doubles {
    private double[] values = new double[8];
    private int size;

    public Doubles add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + (size >> 1));
        }
        values[size++] = value;
        return this;
    }

    public double get(int index) {
        return values[index];
    }

    public void set(int index, double value) {
        values[index] = value;
    }

    public int size() {
        return size;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public double[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
