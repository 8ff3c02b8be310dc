package igdp.dsl.drawing;

import igdp.dsl.figure.DateTicks;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * An axis of hours with dates for ticks. JFreeChart's own date axis steps by elapsed time, and so leaves the round hours
 * at a change of the clocks.
 */
final class DateAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;

    /** How far a text may reach past an end of the axis, in pixels. */
    private static final double OVERHANG = 20;

    private final transient List<DateTicks.Tick> dates;

    DateAxis(List<DateTicks.Tick> dates) {
        this.dates = dates;
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        return dates.stream().map(date -> tick(date, area, edge)).toList();
    }

    /** A text that would run off the right of the picture is left out. Its line stays. */
    private NumberTick tick(DateTicks.Tick date, Rectangle2D area, RectangleEdge edge) {
        if (RectangleEdge.isLeftOrRight(edge)) {
            return new NumberTick(date.at(), date.text(), TextAnchor.CENTER_RIGHT, TextAnchor.CENTER, 0);
        }
        double end = valueToJava2D(date.at(), area, edge) + Lettering.width(date.text(), getTickLabelFont()) / 2;
        String text = end > area.getMaxX() + OVERHANG ? "" : date.text();
        return new NumberTick(date.at(), text, TextAnchor.TOP_CENTER, TextAnchor.CENTER, 0);
    }
}
