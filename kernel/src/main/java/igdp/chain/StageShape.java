package igdp.chain;

import igdp.program.Template;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equations of one stage in one mode, without their numbers. Most stages of a model have the same shapes, so each
 * is compiled once. Its <em>values</em> are numbered: first the states that come in, then its own columns. A number is
 * named by its place in the stage's data.
 *
 * @param outputs the states that it hands on
 */
record StageShape(int stateCount, List<Unknown> unknowns, List<Condition> rows, Total cost, List<Total> outputs) {
    /** The operand of a term that is known to be zero. Any lower operand stands for the datum {@code -2 - operand}. */
    static final int ZERO = -1;

    /**
     * A continuous column of the stage.
     *
     * @param bounds the datum of its lower bound, which that of its upper one follows
     * @param checked whether the model gives it a bound
     * @param computed whether it is surely no control, as a derivative or the end of an explicit step is not
     * @param seed the state that holds its variable's value before the stage, or -1
     */
    record Unknown(int bounds, boolean checked, boolean computed, int seed) {}

    /** A value times a datum, which is positive or not. */
    record Entry(int value, int coefficient, boolean positive) {}

    /** A template times the datum {@code scale}, which the term's own data follow. */
    record Curve(Template template, List<Integer> operands, int scale) {}

    /** A datum plus entries and curves. */
    record Total(int constant, List<Entry> entries, List<Curve> curves) {
        IntStream curvedValues() {
            return curves.stream()
                    .flatMap(curve -> curve.operands.stream())
                    .mapToInt(Integer::intValue)
                    .filter(operand -> operand >= 0);
        }

        int[] values() {
            return IntStream.concat(entries.stream().mapToInt(Entry::value), curvedValues())
                    .distinct()
                    .toArray();
        }

        /** A value's entry, if that is all that the total has of it; otherwise null. */
        @Nullable
        Entry soleEntry(int value) {
            return curvedValues().anyMatch(other -> other == value)
                    ? null
                    : entries.stream()
                            .filter(entry -> entry.value == value)
                            .findAny()
                            .orElse(null);
        }
    }

    /**
     * A row.
     *
     * @param bounds as for an unknown
     * @param single whether the model states it once, as it does an end condition, and not at each support
     */
    record Condition(Total total, int bounds, boolean hasLower, boolean hasUpper, boolean equality, boolean single) {}

    int valueCount() {
        return stateCount + unknowns.size();
    }

    Unknown unknown(int value) {
        return unknowns.get(value - stateCount);
    }
}
