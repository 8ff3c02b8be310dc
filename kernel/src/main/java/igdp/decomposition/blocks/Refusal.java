package igdp.decomposition.blocks;

import java.util.Arrays;
import java.util.BitSet;

/** Why a design does not serve a sample with some of its events true: the nearest one that does lies in a direction. */
final class Refusal {
    final int sample;
    final BitSet events;
    final Recourse recourse;
    final double[] direction;
    final double distance;
    private final double[] point;
    private final double[] multipliers;

    /** From the solution of {@link Recourse#nearest}, with a distance above zero. */
    Refusal(int sample, BitSet events, Recourse recourse, double[] point, double[] multipliers) {
        this.sample = sample;
        this.events = events;
        this.recourse = recourse;
        this.point = point;
        double[] found = recourse.direction(multipliers);
        double largest = Ladders.largest(found);
        direction = Ladders.normalized(found);
        distance = point[point.length - 1];
        this.multipliers = Arrays.stream(multipliers).map(one -> one / largest).toArray();
    }

    /** Whether another sample has the same coefficients, so that these multipliers suit it. */
    boolean isLike(Recourse other) {
        return Arrays.equals(recourse.program.rows.coefficient, other.program.rows.coefficient);
    }

    /** A proven bound on how low a design that serves a sample can lie in about this direction. */
    double height(Recourse other, double[] along) {
        return other.certified(other.along(along), recourse, point, multipliers);
    }
}
