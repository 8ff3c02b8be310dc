package igdp.chain;

import java.util.stream.IntStream;

/** Values for all the integer columns of a stage that the logic allows from some state of the {@link Automaton}. */
public final class Move {
    public final Mode mode;

    /** The automaton's state after it. */
    public final int next;

    /** What those columns add to the objective by themselves, as the cost of a start does. */
    public final double cost;

    private final int[] columns;
    private final double[] values;

    Move(Mode mode, int next, double cost, int[] columns, double[] values) {
        this.mode = mode;
        this.next = next;
        this.cost = cost;
        this.columns = columns;
        this.values = values;
    }

    public void writeTo(double[] point) {
        for (int i = 0; i < columns.length; i++) {
            point[columns[i]] = values[i];
        }
    }

    public boolean isTakenIn(double[] point) {
        return IntStream.range(0, columns.length).allMatch(i -> point[columns[i]] == values[i]);
    }
}
