package igdp.dsl.drawing;

import igdp.Numbers;
import igdp.dsl.figure.Axis;
import igdp.dsl.figure.DateTicks;
import igdp.dsl.figure.Extent;
import igdp.dsl.figure.Palette;
import igdp.model.Timeline;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.LongStream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** An axis at a given length: its round ticks, its dates or its rows' names, which read the same in every locale. */
final class Ruler {
    /** The room that a label takes beside the ticks. */
    static final int LABEL = 22;

    private static final int TICK = 8;

    /** An axis may have this many ticks, and one more for every so many pixels. */
    private static final double FEW = 3.5;

    private static final double PER_TICK = 65;

    private final Axis axis;
    private final Extent extent;
    private final double length;
    private final boolean upright;
    private final double widestName;
    private final Lettering lettering;
    private final @Nullable List<DateTicks.Tick> dates;
    private double step;

    Ruler(Axis axis, Extent extent, double length, boolean upright, double widestName, Lettering lettering) {
        this.axis = axis;
        this.extent = extent;
        this.length = length;
        this.upright = upright;
        this.widestName = widestName;
        this.lettering = lettering;
        Timeline timeline = axis.timeline();
        dates = timeline == null
                ? null
                : new DateTicks(timeline, extent)
                        .fitting(
                                length,
                                text -> upright ? 2 * LABEL : Lettering.width(text, lettering.plain) + 2 * TICK);
        step = axis.rows().isEmpty()
                ? extent.roundStep(Math.min(FEW + length / PER_TICK, length / lettering.plain.getSize()))
                : 1;
        if (axis.logarithmic()) {
            step = 1;
        } else if (!upright) {
            step = Math.max(step, extent.roundStep(length / (widestTick() + 2 * TICK)));
        }
    }

    private double widestTick() {
        if (dates != null) {
            return dates.stream()
                    .mapToDouble(tick -> Lettering.width(tick.text(), lettering.plain))
                    .max()
                    .orElse(0);
        }
        return LongStream.rangeClosed((long) Math.ceil(extent.lower() / step), (long) Math.floor(extent.upper() / step))
                .mapToDouble(tick -> Lettering.width(text(tick * step), lettering.plain))
                .max()
                .orElse(0);
    }

    /** The room that an upright axis takes. */
    int breadth() {
        return (int) Math.ceil(widestTick()) + TICK + (axis.label().isEmpty() ? 0 : LABEL);
    }

    private String text(double value) {
        long tick = Math.round(value / step);
        if (!axis.rows().isEmpty()) {
            return Lettering.fitted(axis.rows().get((int) tick), lettering.plain, widestName);
        }
        if (axis.logarithmic()) {
            return Numbers.format(Math.pow(10, value));
        }
        BigDecimal exact = new BigDecimal(step, new MathContext(1))
                .multiply(BigDecimal.valueOf(tick))
                .stripTrailingZeros();
        boolean plain = tick == 0 || (step >= 1e-5 && step < 1e6);
        return plain
                ? exact.toPlainString()
                : exact.toString().replace("E+", "E").replace('E', 'e');
    }

    /** An upright axis gets its label from {@link #drawUprightLabel}, since JFreeChart would turn the text to curves. */
    NumberAxis built() {
        NumberAxis built = dates == null ? new NumberAxis() : new DateAxis(dates);
        built.setLabel(upright || axis.label().isEmpty() ? null : label());
        built.setRange(extent.lower(), extent.upper());
        built.setInverted(!axis.rows().isEmpty());
        built.setTickUnit(new NumberTickUnit(step) {
            private static final long serialVersionUID = 1L;

            @Override
            public String valueToString(double value) {
                return text(value);
            }
        });
        built.setLabelFont(lettering.plain);
        built.setLabelPaint(new Color(Palette.INK));
        built.setLabelInsets(new RectangleInsets(3, 4, 0, 4));
        built.setTickLabelFont(lettering.plain);
        built.setTickLabelPaint(new Color(axis.rows().isEmpty() ? Palette.MUTED : Palette.INK));
        built.setTickLabelInsets(new RectangleInsets(5, 6, 0, 6));
        built.setAxisLinePaint(new Color(Palette.RULE));
        built.setAxisLineStroke(new BasicStroke(1));
        built.setTickMarksVisible(false);
        return built;
    }

    private String label() {
        return Lettering.fitted(axis.label(), lettering.plain, length + LABEL);
    }

    /** Writes the label upward, centred on a point of its baseline. */
    void drawUprightLabel(Graphics2D graphics, double baseline, double middle) {
        if (!axis.label().isEmpty()) {
            AffineTransform level = graphics.getTransform();
            graphics.translate(baseline, middle + Lettering.width(label(), lettering.plain) / 2);
            graphics.rotate(-Math.PI / 2);
            graphics.setFont(lettering.plain);
            graphics.setColor(new Color(Palette.INK));
            graphics.drawString(label(), 0, 0);
            graphics.setTransform(level);
        }
    }
}
