package igdp.dsl.output;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One column of a {@link WideTable}.
 *
 * @param remark what a workbook shows after the heading, or nothing
 */
record Column(String heading, String remark, Cells cells) {
    /** The cells, by the number of their row. */
    sealed interface Cells {}

    /** A number that is not finite is an empty cell. */
    record Numbers(IntToDoubleFunction at) implements Cells {}

    record Texts(IntFunction<@Nullable String> at) implements Cells {}

    /**
     * Each row has one of the dates, or none where its index is negative.
     *
     * @param universal whether they are in UTC, which only a workbook needs, since its dates have no offset
     */
    record Stamps(SupportDates dates, IntUnaryOperator index, boolean universal) implements Cells {}
}
