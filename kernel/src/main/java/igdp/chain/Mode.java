package igdp.chain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values at one stage of the model's own logicals and integers, and of any others that its equations read. */
public final class Mode {
    public final int stage;

    /** Its place among the modes of its stage that have been met. */
    public final int number;

    /** A number that is the same at every stage for the same values of the model's own logicals and integers. */
    public final int choice;

    private final int[] columns;
    private final double[] values;

    @Nullable
    StageStep step;

    Mode(int stage, int number, int choice, int[] columns, double[] values) {
        this.stage = stage;
        this.number = number;
        this.choice = choice;
        this.columns = columns;
        this.values = values;
    }

    public double valueOf(int column) {
        return values[Arrays.binarySearch(columns, column)];
    }
}
