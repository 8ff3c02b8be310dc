package igdp.dsl.drawing;

import igdp.dsl.figure.Box;
import igdp.dsl.figure.Point;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Leaves out what is too fine to see, so that a picture's size does not grow with the grid. No peak and no stretch of a
 * mode is lost.
 *
 * @param across the width of the finest detail, in the units of x
 * @param up its height, in the units of y
 */
record Thinning(double across, double up) {
    /** Of each run of points in one column: the first, the lowest, the highest and the last. */
    List<Point> line(List<Point> points) {
        List<Point> kept = new ArrayList<>();
        for (int first = 0, next = 0; first < points.size(); first = next) {
            int lowest = first;
            int highest = first;
            for (next = first + 1; next < points.size() && shareColumn(points.get(first), points.get(next)); next++) {
                lowest = points.get(next).y() < points.get(lowest).y() ? next : lowest;
                highest = points.get(next).y() > points.get(highest).y() ? next : highest;
            }
            IntStream.of(first, lowest, highest, next - 1).sorted().distinct().forEach(i -> add(kept, points.get(i)));
        }
        return kept;
    }

    private boolean shareColumn(Point first, Point other) {
        return first.isFinite() && other.isFinite() && Math.abs(other.x() - first.x()) < across;
    }

    /** A point in the middle of a level stretch adds nothing. */
    private static void add(List<Point> kept, Point point) {
        int last = kept.size() - 1;
        if (last > 0
                && kept.get(last - 1).y() == point.y()
                && kept.get(last).y() == point.y()
                && (kept.get(last).x() - kept.get(last - 1).x())
                                * (point.x() - kept.get(last).x())
                        >= 0) {
            kept.remove(last);
        }
        kept.add(point.isFinite() ? point : Point.GAP);
    }

    /** One of the points in each patch. */
    List<Point> dots(List<Point> points) {
        Set<Point> taken = new HashSet<>();
        return points.stream()
                .filter(point -> point.isFinite()
                        && taken.add(new Point(Math.floor(point.x() / across), Math.floor(point.y() / up))))
                .toList();
    }

    /** Joins neighbours on one base that touch and are alike, or that are too narrow to tell apart. */
    List<Box> boxes(List<Box> boxes) {
        List<Box> kept = new ArrayList<>();
        for (Box box : boxes) {
            Box last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last != null
                    && last.base() == box.base()
                    && box.left() >= last.left()
                    && (last.top() == box.top() ? box.left() - last.right() : box.right() - last.left()) < across) {
                boolean taller = Math.abs(box.top() - box.base()) > Math.abs(last.top() - last.base());
                boolean opposed = (box.top() - box.base()) * (last.top() - last.base()) < 0;
                if (!opposed) {
                    kept.set(
                            kept.size() - 1,
                            new Box(last.left(), box.right(), box.base(), taller ? box.top() : last.top()));
                    continue;
                }
            }
            kept.add(box);
        }
        return kept;
    }
}
