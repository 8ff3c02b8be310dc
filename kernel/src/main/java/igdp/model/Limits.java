package igdp.model;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Domain;
import java.util.List;
import java.util.function.ToIntFunction;

/** Refuses a grid too large to hold, before anything is allocated for it. */
@Internal
public final class Limits {
    private static final int MOST_POINTS = 100_000_000;

    private Limits() {}

    /** The number of points in the product of these parameters' grids. */
    public static int points(List<InfiniteParameter> parameters, ToIntFunction<InfiniteParameter> size) {
        double points = 1;
        for (InfiniteParameter parameter : parameters) {
            points *= size.applyAsInt(parameter);
        }
        if (points > MOST_POINTS) {
            throw new ModelException(
                    "The grid over " + Domain.of(parameters) + " has " + Numbers.format(points)
                            + " points, and the limit is " + Numbers.format(MOST_POINTS) + ".",
                    "Use fewer supports.");
        }
        return (int) points;
    }
}
