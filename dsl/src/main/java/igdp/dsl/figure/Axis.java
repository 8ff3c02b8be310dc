package igdp.dsl.figure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a chart.
 *
 * @param extent what it spans, or null to fit the marks
 * @param rows the names of the rows 0, 1, ... from the top; none on an axis of numbers
 * @param logarithmic whether a place on it, in its extent too, is the power of ten of the value
 */
public record Axis(String label, @Nullable Extent extent, List<String> rows, boolean logarithmic) {
    public static Axis fitted(String label) {
        return new Axis(label, null, List.of(), false);
    }

    public static Axis spanning(String label, Extent extent) {
        return new Axis(label, extent, List.of(), false);
    }

    public static Axis ofRows(List<String> rows) {
        return new Axis("", new Extent(-0.6, rows.size() - 0.4), rows, false);
    }

    /** This axis with whichever of the two is not null. Rows and logarithms keep their extent. */
    public Axis with(@Nullable String newLabel, @Nullable Extent newExtent) {
        String text = newLabel == null ? label : newLabel;
        return newExtent == null || !rows.isEmpty() || logarithmic
                ? new Axis(text, extent, rows, logarithmic)
                : spanning(text, newExtent);
    }
}
