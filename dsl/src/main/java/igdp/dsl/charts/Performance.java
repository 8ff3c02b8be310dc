package igdp.dsl.charts;

import igdp.algorithm.Progress;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonRow;
import igdp.dsl.ComparisonTable;
import igdp.dsl.figure.Axis;
import igdp.dsl.figure.Box;
import igdp.dsl.figure.Chart;
import igdp.dsl.figure.Extent;
import igdp.dsl.figure.Mark;
import igdp.dsl.figure.Palette;
import igdp.dsl.figure.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** How solves went: their objectives and bounds against time, and where the time went. */
public final class Performance {
    private static final String SECONDS = "seconds";

    /** An early value further from the last ones than this many times their size would flatten all the others. */
    private static final double FAR = 3;

    /** Where one method takes this many times as long as another, time runs in powers of ten. */
    private static final double WIDE_SPREAD = 20;

    private static final double BRIEFEST = 1e-3;

    private Performance() {}

    /** The objective and the bound as they improved; no chart if neither ever had a value. */
    public static List<Chart> of(Result result) {
        List<Point> objective = steps(result, Progress::objective);
        List<Point> bound = steps(result, Progress::bound);
        List<Mark> marks = new ArrayList<>();
        addCurve(marks, "best objective", Palette.line(0), Mark.Pen.SOLID, objective);
        addCurve(marks, "bound", Palette.line(1), Mark.Pen.DASHED, bound);
        return marks.isEmpty()
                ? List.of()
                : List.of(new Chart(clock(seconds(result)), values(List.of(objective, bound)), marks));
    }

    /** Each method's progress, its best objective, and its two times. */
    public static List<Chart> of(ComparisonTable table) {
        List<Mark> closing = new ArrayList<>();
        List<Mark> improving = new ArrayList<>();
        List<List<Point>> objectives = new ArrayList<>();
        double longest = 0;
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < table.size(); i++) {
            Result result = table.getAt(i).getResult();
            if (result != null) {
                String label = table.getAt(i).getLabel();
                List<Point> objective = steps(result, Progress::objective);
                List<Point> closed = steps(result, Performance::closed);
                if (!closed.isEmpty()) {
                    closed.addAll(
                            0, List.of(new Point(0, 0), new Point(closed.get(0).x(), 0)));
                }
                addCurve(closing, label, Palette.line(i), Mark.Pen.SOLID, closed);
                addCurve(improving, label, Palette.line(i), Mark.Pen.SOLID, objective);
                objectives.add(objective);
                longest = Math.max(longest, seconds(result));
                shortest = Math.min(shortest, Math.max(BRIEFEST, seconds(result)));
            }
        }
        List<Chart> charts = new ArrayList<>();
        if (!closing.isEmpty()) {
            charts.add(new Chart(clock(longest), Axis.spanning("1 - gap", new Extent(-0.03, 1.05)), closing)
                    .titled("Solution progress"));
        }
        if (!improving.isEmpty()) {
            charts.add(new Chart(clock(longest), values(objectives), improving).titled("Best objective"));
        }
        if (longest > WIDE_SPREAD * shortest) {
            Extent powers = new Extent(Math.floor(Math.log10(shortest / 2)), Math.log10(longest) + 0.1);
            charts.replaceAll(chart -> logarithmic(chart, powers));
        }
        charts.add(times(table, longest).titled("Time"));
        return charts;
    }

    private static Chart logarithmic(Chart chart, Extent powers) {
        List<Mark> marks = new ArrayList<>();
        for (Mark mark : chart.marks()) {
            Mark.Line line = (Mark.Line) mark;
            List<Point> points = line.reach()
                    .map(point -> new Point(powers.clamp(Math.log10(point.x())), point.y()))
                    .toList();
            marks.add(new Mark.Line(line.name(), line.colour(), line.pen(), points));
        }
        return new Chart(Axis.ofPowers(SECONDS, powers), chart.y(), marks).titled(chart.title());
    }

    private static Chart times(ComparisonTable table, double longest) {
        List<Box> reformulating = new ArrayList<>();
        List<Box> solving = new ArrayList<>();
        List<Mark> marks = new ArrayList<>(List.of(
                new Mark.Boxes("reformulation", Palette.mode(1), reformulating),
                new Mark.Boxes("solver", Palette.line(0), solving)));
        for (int row = 0; row < table.size(); row++) {
            Result result = table.getAt(row).getResult();
            if (result == null) {
                marks.add(new Mark.Text(new Point(0, row), "failed"));
            } else {
                double split = result.reformulationSeconds();
                reformulating.add(new Box(0, split, row + Bars.HALF, row - Bars.HALF));
                solving.add(new Box(split, seconds(result), row + Bars.HALF, row - Bars.HALF));
                marks.add(new Mark.Text(
                        new Point(seconds(result), row), String.format(Locale.ROOT, "%.2f s", seconds(result))));
            }
        }
        return new Chart(
                Axis.spanning(SECONDS, new Extent(0, longest > 0 ? longest : 1)),
                Axis.ofRows(
                        table.getRows().stream().map(ComparisonRow::getLabel).toList()),
                marks);
    }

    /** One minus the gap, and no less than 0; null until there is both an objective and a bound. */
    private static @Nullable Double closed(Progress state) {
        Double gap = state.gap();
        return gap == null ? null : Math.max(0, 1 - gap);
    }

    private static double seconds(Result result) {
        return result.reformulationSeconds() + result.solverSeconds();
    }

    private static Axis clock(double seconds) {
        return Axis.spanning(SECONDS, new Extent(0, 1.03 * Math.max(seconds, BRIEFEST)));
    }

    /** Each value holds until the next, and the last until the solve ended. */
    private static List<Point> steps(Result result, Function<Progress, @Nullable Double> figure) {
        List<Progress> states = new ArrayList<>(result.progress());
        states.add(new Progress(seconds(result), result.objective(), result.bound()));
        List<Point> points = new ArrayList<>();
        for (Progress state : states) {
            Double value = figure.apply(state);
            if (value != null && Double.isFinite(value)) {
                if (!points.isEmpty()) {
                    points.add(new Point(state.seconds(), last(points).y()));
                }
                points.add(new Point(state.seconds(), value));
            }
        }
        return points;
    }

    private static void addCurve(List<Mark> marks, String name, int colour, Mark.Pen pen, List<Point> points) {
        if (!points.isEmpty()) {
            marks.add(new Mark.Line(name, colour, pen, points));
            marks.add(new Mark.Line("", colour, Mark.Pen.DOTS, List.of(last(points))));
        }
    }

    private static Axis values(List<List<Point>> curves) {
        double[] ends = curves.stream()
                .filter(curve -> !curve.isEmpty())
                .mapToDouble(curve -> last(curve).y())
                .toArray();
        double size = DoubleStream.of(ends).map(Math::abs).max().orElse(0);
        DoubleStream near = curves.stream()
                .flatMap(List::stream)
                .mapToDouble(Point::y)
                .filter(value ->
                        size < 1e-6 || DoubleStream.of(ends).anyMatch(end -> Math.abs(value - end) <= FAR * size));
        return Axis.spanning("objective", Extent.of(near).padded(0.06));
    }

    private static Point last(List<Point> points) {
        return points.get(points.size() - 1);
    }
}
