package igdp.normalform;

import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.expression.PiecewiseLinear;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Points joined by straight lines, with no point that is not a corner. */
final class Polyline {
    /** Slopes that differ by less than this share are the same but for rounding. */
    private static final double STRAIGHT = 1e-12;

    private final List<Corner> corners = new ArrayList<>();

    private record Corner(double x, double y) {}

    private Polyline() {}

    /** A multiple of a function, over the segments that an argument in this range can reach; at least one. */
    static Polyline of(PiecewiseLinear curve, double factor, Interval reach) {
        double[] xs = curve.points();
        int first = 0;
        int last = xs.length - 1;
        while (last - first > 1 && xs[first + 1] <= reach.lower()) {
            first++;
        }
        while (last - first > 1 && xs[last - 1] >= reach.upper()) {
            last--;
        }
        Polyline line = new Polyline();
        for (int i = first; i <= last; i++) {
            line.extend(new Corner(xs[i], factor * curve.at(xs[i])), bend -> bend == 0);
        }
        return line;
    }

    /** Adds a corner, and drops those before it at which the line would then bend in a way that the test names. */
    private void extend(Corner next, IntPredicate dropped) {
        for (int n = corners.size(); n > 1 && dropped.test(bend(corners.get(n - 2), corners.get(n - 1), next)); n--) {
            corners.remove(n - 1);
        }
        corners.add(next);
    }

    /** 1 where the slope rises, -1 where it falls, and 0 on a straight line. */
    private static int bend(Corner before, Corner at, Corner after) {
        double left = slope(before, at);
        double right = slope(at, after);
        return Math.abs(right - left) <= STRAIGHT * Math.max(Math.abs(left), Math.abs(right))
                ? 0
                : right > left ? 1 : -1;
    }

    private static double slope(Corner from, Corner to) {
        return (to.y - from.y) / (to.x - from.x);
    }

    Interval covered() {
        return new Interval(corners.get(0).x, corners.get(corners.size() - 1).x);
    }

    /** The line through each segment, as a function of an argument. */
    List<Expression> lines(Expression argument) {
        return IntStream.range(1, corners.size())
                .mapToObj(i -> argument.minus(corners.get(i - 1).x)
                        .times(slope(corners.get(i - 1), corners.get(i)))
                        .plus(corners.get(i - 1).y))
                .toList();
    }

    /** The segments one by one or, if {@code convex}, in the longest runs whose slopes rise. */
    List<Polyline> pieces(boolean convex) {
        List<Polyline> pieces = new ArrayList<>();
        for (int from = 0, i = 1; i < corners.size(); i++) {
            if (i == corners.size() - 1
                    || !convex
                    || bend(corners.get(i - 1), corners.get(i), corners.get(i + 1)) < 0) {
                Polyline piece = new Polyline();
                piece.corners.addAll(corners.subList(from, i + 1));
                pieces.add(piece);
                from = i;
            }
        }
        return pieces;
    }

    /** The highest convex line that lies nowhere above this one. */
    Polyline envelope() {
        Polyline envelope = new Polyline();
        corners.forEach(corner -> envelope.extend(corner, bend -> bend <= 0));
        return envelope;
    }
}
