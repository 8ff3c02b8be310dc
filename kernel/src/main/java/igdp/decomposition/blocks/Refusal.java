package igdp.decomposition.blocks;

import igdp.program.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Why a design does not serve a sample with some of its events true: the nearest one that does lies in a direction. */
final class Refusal {
    private static final double ROUNDING = 1e-12;

    final int sample;
    final BitSet events;
    final Recourse recourse;
    final double[] direction;
    final double distance;
    private final double[] point;
    private final double[] multipliers;

    /** The row that the direction is a multiple of, or -1. */
    private int onlyRow = -1;

    private Refusal(
            int sample,
            BitSet events,
            Recourse recourse,
            double[] found,
            double distance,
            double[] point,
            double[] multipliers) {
        this.sample = sample;
        this.events = events;
        this.recourse = recourse;
        this.distance = distance;
        this.point = point;
        double largest = Ladders.largest(found);
        direction = Ladders.normalized(found);
        this.multipliers = Arrays.stream(multipliers).map(one -> one / largest).toArray();
    }

    /** From the solution of {@link Recourse#nearest}, with a distance above zero. */
    static Refusal byNearest(int sample, BitSet events, Recourse recourse, double[] point, double[] multipliers) {
        return new Refusal(
                sample, events, recourse, recourse.direction(multipliers), point[point.length - 1], point, multipliers);
    }

    /** From a row of links alone that the design violates. */
    static Refusal byRow(int sample, BitSet events, Recourse recourse, int row, double[] design) {
        Rows rows = recourse.program.rows;
        double[] multipliers = new double[rows.count()];
        multipliers[row] = rows.value(row, design) > rows.upper[row] ? 1 : -1;
        double[] direction = new double[design.length];
        double length = 0;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            direction[rows.column[entry]] = -multipliers[row] * rows.coefficient[entry];
            length += Math.abs(rows.coefficient[entry]);
        }
        Refusal refusal = new Refusal(
                sample, events, recourse, direction, rows.violation(row, design) / length, design, multipliers);
        boolean intact = IntStream.of(rows.columnsOf(row)).allMatch(link -> refusal.direction[link] != 0);
        refusal.onlyRow = intact ? row : -1;
        return refusal;
    }

    /** Whether another sample has the same coefficients, so that these multipliers suit it. */
    boolean isLike(Recourse other) {
        return Arrays.equals(recourse.program.rows.coefficient, other.program.rows.coefficient)
                && Arrays.equals(recourse.program.rows.start, other.program.rows.start)
                && Arrays.equals(recourse.program.rows.column, other.program.rows.column);
    }

    /** A proven bound on how low a design that serves a sample can lie in about this direction. */
    double height(Recourse other, double[] along) {
        Rows rows = other.program.rows;
        if (onlyRow >= 0 && isLike(other) && Arrays.equals(along, direction)) {
            double height = -multipliers[onlyRow] * (multipliers[onlyRow] > 0 ? rows.upper : rows.lower)[onlyRow];
            return Double.isFinite(height) ? height - ROUNDING * (1 + Math.abs(height)) : height;
        }
        return other.certified(other.along(along), recourse, point, multipliers);
    }
}
