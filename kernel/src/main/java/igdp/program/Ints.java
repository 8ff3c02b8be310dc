package igdp.program;

import java.util.Arrays;

/** A growing list of ints, unboxed. */
public final class Ints {
    private int[] values = new int[8];
    private int size;

    public Ints add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + (size >> 1));
        }
        values[size++] = value;
        return this;
    }

    /** Adds a part of an array, with each value raised by {@code shift}. */
    void addAll(int[] source, int from, int to, int shift) {
        if (size + to - from > values.length) {
            values = Arrays.copyOf(values, Math.max(size + to - from, size + (size >> 1)));
        }
        for (int i = from; i < to; i++) {
            values[size + i - from] = source[i] + shift;
        }
        size += to - from;
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public int size() {
        return size;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
