package igdp.dsl.figure;

import igdp.model.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a chart.
 *
 * @param extent what it spans, or null to fit the marks
 * @param rows the names of the rows 0, 1, ... from the top; none on an axis of numbers
 * @param logarithmic whether a place on it, in its extent too, is the power of ten of the value
 * @param timeline the calendar on which its places are hours, or null
 */
public record Axis(
        String label,
        @Nullable Extent extent,
        List<String> rows,
        boolean logarithmic,
        @Nullable Timeline timeline) {
    /** Beyond this many hours from its start, a timeline has no dates that anyone means. */
    private static final double FARTHEST_HOUR = 1e8;

    public static Axis fitted(String label) {
        return new Axis(label, null, List.of(), false, null);
    }

    public static Axis spanning(String label, Extent extent) {
        return new Axis(label, extent, List.of(), false, null);
    }

    public static Axis ofPowers(String label, Extent powers) {
        return new Axis(label, powers, List.of(), true, null);
    }

    public static Axis ofRows(List<String> rows) {
        return new Axis("", new Extent(-0.6, rows.size() - 0.4), rows, false, null);
    }

    public static Axis ofDates(Timeline timeline, Extent hours) {
        return new Axis(new DateTicks(timeline, hours).caption(), hours, List.of(), false, timeline);
    }

    /** This axis with whichever of the two is not null. Rows and logarithms keep their extent. */
    public Axis with(@Nullable String newLabel, @Nullable Extent newExtent) {
        if (newExtent != null && rows.isEmpty() && !logarithmic) {
            boolean near = Math.max(-newExtent.lower(), newExtent.upper()) < FARTHEST_HOUR;
            return (timeline != null && near
                            ? ofDates(timeline, newExtent)
                            : spanning(timeline == null ? label : "hours", newExtent))
                    .with(newLabel, null);
        }
        return new Axis(newLabel == null ? label : newLabel, extent, rows, logarithmic, timeline);
    }
}
