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

    void addAll(double[] source, int from, int to) {
        if (size + to - from > values.length) {
            values = Arrays.copyOf(values, Math.max(size + to - from, size + (size >> 1)));
        }
        System.arraycopy(source, from, values, size, to - from);
        size += to - from;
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
