package igdp.dsl.drawing;

import igdp.ModelException;
import igdp.dsl.figure.Axis;
import igdp.dsl.figure.Chart;
import igdp.dsl.figure.Figure;
import igdp.dsl.figure.Mark;
import igdp.dsl.figure.Palette;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays a figure out: its title, the keys that several charts share, and the charts with their data areas in line. */
final class Sheet {
    private static final int MARGIN = 16;
    private static final int TITLE = 32;
    private static final int HEADING = 24;
    private static final int TICKS = 22;
    private static final int BETWEEN = 14;
    private static final int LEAST_DATA = 20;
    private static final int TALLEST_DATA = 300;
    private static final int TALLEST = 10_000;

    final int width;
    final int height;

    private final Figure figure;
    private final Lettering lettering;
    private final int cell;
    private final Map<Axis, Margins> margins = new HashMap<>();
    private final Legend shared;
    private final List<Row> rows = new ArrayList<>();

    /** What the height of every row's data is multiplied by, to reach the height asked for. */
    private final double stretch;

    /** Panels side by side, with the heights of what is above their data, of the data, and of what is below. */
    private record Row(
            List<Panel> panels, List<Legend> legends, int above, double data, boolean withTicks, int below) {}

    /** The room on either side of the data, which is the same for all panels with one x axis. */
    private record Margins(int left, int right) {
        Margins and(Margins other) {
            return new Margins(Math.max(left, other.left), Math.max(right, other.right));
        }
    }

    Sheet(Figure figure, Lettering lettering, int width, @Nullable Integer askedHeight) {
        this.figure = figure;
        this.lettering = lettering;
        this.width = width;
        cell = (width - MARGIN) / figure.columns();
        List<Panel> panels = figure.charts().stream()
                .map(chart -> new Panel(chart, lettering, cell, figure.equalAxes()))
                .toList();
        double usual = usualHeight();
        // The ticks of a stretched axis may be finer, and so longer.
        for (double tall : new double[] {usual, askedHeight == null ? usual : askedHeight}) {
            panels.forEach(panel ->
                    margins.merge(panel.chart.x(), new Margins(panel.left(tall), panel.right(tall)), Margins::and));
        }
        Set<Legend.Key> repeated = repeatedKeys();
        shared = new Legend(repeated, lettering, width - 2 * MARGIN);
        for (int first = 0; first < panels.size(); first += figure.columns()) {
            int end = Math.min(panels.size(), first + figure.columns());
            boolean continued = figure.columns() == 1
                    && end < panels.size()
                    && shareAxis(panels.get(first).chart, panels.get(end).chart);
            rows.add(row(panels.subList(first, end), repeated, usual, !continued));
        }
        double data = rows.stream().mapToDouble(Row::data).sum();
        double fixed =
                top() + rows.stream().mapToInt(row -> row.above + row.below).sum();
        height = askedHeight == null ? (int) Math.ceil(fixed + data) : askedHeight;
        if (height > TALLEST) {
            throw new ModelException(
                    "This picture would be " + height + " pixels tall, and the limit is " + TALLEST + ".",
                    "Draw fewer panels or lanes at a time, or set panels side by side with columns:.");
        }
        stretch = (height - fixed) / data;
        if (panels.stream().anyMatch(panel -> dataWidth(panel) < LEAST_DATA)
                || rows.stream().anyMatch(row -> row.data * stretch < LEAST_DATA)) {
            throw new ModelException(
                    "A picture of " + width + " by " + height + " leaves no room for its charts.",
                    "Give a larger width: or height:, or draw fewer panels.");
        }
    }

    static void prepare(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    }

    private double usualHeight() {
        long tall = figure.charts().stream()
                .filter(chart -> chart.y().rows().isEmpty())
                .count();
        double stacked = Math.ceil((double) tall / figure.columns());
        return Math.max(
                120,
                Math.min(
                        TALLEST_DATA,
                        cell * (figure.columns() > 1 ? 0.55 : stacked <= 1 ? 0.45 : stacked == 2 ? 0.25 : 0.18)));
    }

    private Set<Legend.Key> repeatedKeys() {
        Set<Legend.Key> seen = new HashSet<>();
        Set<Legend.Key> repeated = new LinkedHashSet<>();
        figure.charts()
                .forEach(chart ->
                        Legend.Key.of(chart.marks().stream()
                                        .filter(mark -> !(mark instanceof Mark.Level))
                                        .toList())
                                .stream()
                                .filter(key -> !seen.add(key))
                                .forEach(repeated::add));
        return repeated;
    }

    private boolean shareAxis(Chart upper, Chart lower) {
        return !figure.equalAxes()
                && upper.x().extent() != null
                && !upper.x().label().isEmpty()
                && upper.x().equals(lower.x());
    }

    private Row row(List<Panel> panels, Set<Legend.Key> repeated, double usual, boolean withTicks) {
        List<Legend> legends = panels.stream()
                .map(panel -> Legend.Key.of(panel.chart.marks()).stream()
                        .filter(key -> !repeated.contains(key))
                        .toList())
                .map(keys -> new Legend(keys, lettering, cell - MARGIN))
                .toList();
        boolean headed = panels.stream().anyMatch(panel -> !panel.chart.title().isEmpty());
        boolean labelled =
                panels.stream().anyMatch(panel -> !panel.chart.x().label().isEmpty());
        return new Row(
                panels,
                legends,
                (headed ? HEADING : 0)
                        + (int) legends.stream()
                                .mapToDouble(legend -> legend.height)
                                .max()
                                .orElseThrow(),
                panels.stream()
                        .mapToDouble(panel -> panel.height(usual, dataWidth(panel)))
                        .max()
                        .orElseThrow(),
                withTicks,
                BETWEEN + (withTicks ? TICKS + (labelled ? Ruler.LABEL - 4 : 0) : 0));
    }

    private Margins marginsOf(Panel panel) {
        return Objects.requireNonNull(margins.get(panel.chart.x()));
    }

    private int dataWidth(Panel panel) {
        return cell - MARGIN - marginsOf(panel).left - marginsOf(panel).right;
    }

    private int top() {
        return MARGIN + (figure.title().isEmpty() ? 0 : TITLE) + (int) shared.height;
    }

    void draw(Graphics2D graphics) {
        prepare(graphics);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        write(graphics, figure.title(), lettering.title, MARGIN, MARGIN, width - 2 * MARGIN);
        shared.draw(graphics, MARGIN, top() - shared.height);
        int y = top();
        for (Row row : rows) {
            int data = (int) (row.data * stretch);
            for (int column = 0; column < row.panels.size(); column++) {
                Panel panel = row.panels.get(column);
                Legend legend = row.legends.get(column);
                int x = MARGIN + column * cell;
                write(graphics, panel.chart.title(), lettering.heading, x, y, cell - MARGIN);
                legend.draw(graphics, x, y + row.above - legend.height);
                int left = marginsOf(panel).left;
                panel.draw(
                        graphics,
                        new Rectangle2D.Double(x + left, y + row.above, dataWidth(panel), data),
                        left,
                        row.withTicks);
            }
            y += row.above + data + row.below;
        }
    }

    private static void write(Graphics2D graphics, String text, Font font, int x, int top, int room) {
        if (!text.isEmpty()) {
            graphics.setFont(font);
            graphics.setColor(new Color(Palette.INK));
            graphics.drawString(Lettering.fitted(text, font, room), x, top + font.getSize());
        }
    }
}
