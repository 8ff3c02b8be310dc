package igdp.dsl.charts;

import igdp.dsl.figure.Axis;
import igdp.dsl.figure.Box;
import igdp.dsl.figure.Chart;
import igdp.dsl.figure.Mark;
import igdp.dsl.figure.Palette;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Where along an interval logicals are true: as bands behind other marks, or as a lane for each. */
final class Timelines {
    private static final double BAND_OPACITY = 0.2;
    private static final double LANE = 0.72;
    private static final double NOISE = 1e-6;

    private Timelines() {}

    static boolean suitBands(List<Series> logicals) {
        Series first = logicals.get(0);
        return first.along.size() == 1
                && !first.isSampled()
                && logicals.size() <= Palette.MODE_COLOURS
                && Series.areModes(logicals);
    }

    static List<Mark> bands(List<Series> modes) {
        List<Mark> marks = new ArrayList<>();
        for (int i = 0; i < modes.size(); i++) {
            marks.add(new Mark.Boxes(
                    modes.get(i).label,
                    Palette.faded(Palette.mode(i), BAND_OPACITY),
                    stretches(modes.get(i), Double.NEGATIVE_INFINITY, share -> Double.POSITIVE_INFINITY)));
        }
        return marks;
    }

    /** A lane is filled to the logical's probability, or to its fraction in a relaxation. */
    static Chart lanes(Abscissa along, List<List<Series>> groups) {
        List<String> names = new ArrayList<>();
        List<Box> tracks = new ArrayList<>();
        List<Mark> marks = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            List<Series> group = groups.get(g);
            for (int i = 0; i < group.size(); i++) {
                double base = names.size() + LANE / 2;
                names.add(group.get(i).isSampled() ? "P(" + group.get(i).label + ")" : group.get(i).label);
                tracks.add(new Box(along.start(0), along.start(along.size()), base, base - LANE));
                marks.add(new Mark.Boxes(
                        "",
                        Palette.mode(group.size() == 1 ? g : i),
                        stretches(group.get(i), base, share -> base - LANE * share)));
            }
        }
        marks.add(0, new Mark.Boxes("", Palette.FAINT, tracks));
        return new Chart(along.axis(), Axis.ofRows(names), marks);
    }

    private static List<Box> stretches(Series logical, double base, DoubleUnaryOperator top) {
        Abscissa along = logical.steps(0);
        List<Box> boxes = new ArrayList<>();
        for (int first = 0, next = 0; first < along.size(); first = next) {
            double share = logical.mean(first);
            do {
                next++;
            } while (next < along.size() && Math.abs(logical.mean(next) - share) <= NOISE);
            if (share > NOISE && along.start(next) > along.start(first)) {
                boxes.add(new Box(along.start(first), along.start(next), base, top.applyAsDouble(share)));
            }
        }
        return boxes;
    }
}
