package igdp.chain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which equations of a stage determine which of its columns. What they leave open are the <em>controls</em>. An equation
 * that is left over, such as an end condition, can only be checked.
 */
final class Causality {
    private final StageShape shape;
    private final int[][] valuesOf;

    /** For each value the row that determines it, and for each row that value; or -1. */
    private final int[] rowOf;

    private final int[] valueOf;

    Causality(StageShape shape) {
        this.shape = shape;
        valuesOf = shape.rows().stream().map(row -> row.total().values()).toArray(int[][]::new);
        rowOf = new int[shape.valueCount()];
        valueOf = new int[valuesOf.length];
        Arrays.fill(rowOf, -1);
        Arrays.fill(valueOf, -1);
        List<Integer> repeated = equations(false);
        BitSet handedOn = new BitSet();
        shape.outputs().forEach(output -> Arrays.stream(output.values()).forEach(handedOn::set));
        List<Integer> single = equations(true);
        Predicate<Integer> isPinned =
                value -> single.stream().anyMatch(row -> valuesOf[row].length == 1 && uses(row, value));
        boolean first = shape.stateCount() == 0;
        // A column that is matched stays so, and those that nobody would call a control come first. Initial states come
        // last.
        List<Integer> inOrder = IntStream.range(shape.stateCount(), shape.valueCount())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                value -> shape.unknown(value).seed() < 0)
                        .thenComparing(value -> !shape.unknown(value).computed())
                        .thenComparing(value -> first && (handedOn.get(value) || isPinned.test(value)))
                        .thenComparing(value -> !isResult(value, repeated))
                        .thenComparing(value -> shape.unknown(value).checked())
                        .thenComparing(value -> !handedOn.get(value))
                        .thenComparingLong(this::limitCount)
                        .thenComparingLong(value -> -repeated.stream()
                                .filter(row -> uses(row, value))
                                .count()))
                .toList();
        inOrder.forEach(value -> match(value, repeated, new BitSet()));
        // An end condition must not take a state's equation for a control, but an initial one may take any.
        List<Integer> others =
                first ? Stream.concat(single.stream(), repeated.stream()).toList() : single;
        for (int value : inOrder) {
            if (rowOf[value] < 0) {
                match(value, others, new BitSet());
            }
        }
    }

    /** Equations with the longest first, so that a row that pins a state is left over, and not its dynamics. */
    private List<Integer> equations(boolean single) {
        return IntStream.range(0, valuesOf.length)
                .filter(row -> shape.rows().get(row).equality()
                        && shape.rows().get(row).single() == single)
                .boxed()
                .sorted(Comparator.comparingInt(row -> -valuesOf[row].length))
                .toList();
    }

    /** Whether a column is the only linear one of a nonlinear equation, as power is in {@code power == flow * head}. */
    private boolean isResult(int value, List<Integer> equations) {
        return equations.stream()
                .map(row -> shape.rows().get(row).total())
                .anyMatch(total -> !total.curves().isEmpty()
                        && total.soleEntry(value) != null
                        && total.entries().stream()
                                .allMatch(entry -> total.soleEntry(entry.value()) == null || entry.value() == value));
    }

    /** How many inequalities have a column linearly. A control is kept within those, and any other column only checked. */
    private long limitCount(int value) {
        return shape.rows().stream()
                .filter(row -> !row.equality() && row.total().soleEntry(value) != null)
                .count();
    }

    private boolean match(int value, List<Integer> rows, BitSet seen) {
        for (int row : rows) {
            if (!seen.get(row) && uses(row, value)) {
                seen.set(row);
                if (valueOf[row] < 0 || match(valueOf[row], rows, seen)) {
                    pair(value, row);
                    return true;
                }
            }
        }
        return false;
    }

    private void pair(int value, int row) {
        rowOf[value] = row;
        valueOf[row] = value;
    }

    private boolean uses(int row, int value) {
        for (int used : valuesOf[row]) {
            if (used == value) {
                return true;
            }
        }
        return false;
    }

    /** The values in a row. The array must not be written to. */
    int[] valuesOf(int row) {
        return valuesOf[row];
    }

    boolean determines(int row) {
        return valueOf[row] >= 0;
    }

    int[] controls() {
        return IntStream.range(shape.stateCount(), rowOf.length)
                .filter(value -> rowOf[value] < 0)
                .toArray();
    }

    /**
     * Whether a control is only a slack: it is in no equation, is not handed on, and costs in proportion. It is best
     * as near to its cheaper bound as the inequalities allow.
     */
    boolean isSlack(int control) {
        return IntStream.range(0, valuesOf.length)
                        .noneMatch(row -> uses(row, control)
                                && (shape.rows().get(row).equality()
                                        || shape.rows().get(row).total().soleEntry(control) == null))
                && shape.outputs().stream()
                        .flatMapToInt(output -> Arrays.stream(output.values()))
                        .noneMatch(v -> v == control)
                && shape.cost().curvedValues().noneMatch(value -> value == control);
    }
}
