package igdp.chain;

import java.util.Arrays;

/** Room to run a step on many states at once. It is for one thread at a time. */
public final class Lanes {
    /** So many that a loop over them outweighs its start, and so few that a step's registers stay in the cache. */
    public static final int MOST = 256;

    public final double[] cost = new double[MOST];

    /** By how much the bounds and the rows are missed, in all. */
    public final double[] violation = new double[MOST];

    /** How many lanes are in use. */
    public int count;

    double[][] registers = {};
    private double[][] outputs = {};

    public Lanes() {}

    public void reserve(int registerCount, int outputCount) {
        registers = grown(registers, registerCount);
        outputs = grown(outputs, outputCount);
    }

    private static double[][] grown(double[][] rows, int count) {
        if (rows.length >= count) {
            return rows;
        }
        double[][] more = new double[count][];
        Arrays.setAll(more, i -> i < rows.length ? rows[i] : new double[MOST]);
        return more;
    }

    /** The states before the step, and after them the wish for each control. */
    public double[] input(int place) {
        return registers[place];
    }

    /** The states after it. */
    public double[] output(int place) {
        return outputs[place];
    }
}
