package igdp.program;

/** A binary column or its complement, packed in an int. A row with a guard holds only where the guard is true. */
public final class Guard {
    /** The guard of a row that always holds. */
    public static final int NONE = 0;

    private Guard() {}

    /** The guard that is true where {@code column} has this truth value. Its complement is its negation. */
    public static int of(int column, boolean value) {
        return value ? column + 1 : -column - 1;
    }

    public static int column(int guard) {
        return Math.abs(guard) - 1;
    }

    /** The value, 0 or 1, that the column has where the guard is true. */
    public static int value(int guard) {
        return guard > 0 ? 1 : 0;
    }

    /** Whether these column bounds force the guard to be true. */
    public static boolean isForced(int guard, double[] lower, double[] upper) {
        return guard == NONE || (guard > 0 ? lower[column(guard)] > 0.5 : upper[column(guard)] < 0.5);
    }

    /** How true the guard is at a point whose binaries may be fractions. */
    public static double share(int guard, double[] point) {
        return guard == NONE ? 1 : guard > 0 ? point[column(guard)] : 1 - point[column(guard)];
    }
}
