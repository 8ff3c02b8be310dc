package igdp.model;

import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Expression;
import igdp.expression.Relation;

/**
 * Minimum up and down times, as the turn-on and turn-off inequalities of Rajan and Takriti: the starts within the last
 * stretch add up to at most W, and the stops to at most 1 - W. Both are written with the one binary that
 * {@code startups} counts, which makes them the convex hull of the allowed schedules.
 */
final class Dwell {
    private Dwell() {}

    /**
     * The rows that keep a proposition at {@code value} for a duration after it takes that value.
     *
     * @param everywhere whether they hold at every support. Only then can a stretch not hold two changes to the value.
     */
    static Relation of(Proposition on, boolean value, InfiniteParameter t, double duration, boolean everywhere) {
        if (!(duration >= 0 && Double.isFinite(duration))) {
            throw new ModelException(
                    "A minimum time cannot be " + Numbers.format(duration) + ".",
                    "Give a length of 0 or more, in the units of " + t + ".");
        }
        Expression starts = t.starts(on, value ? "minimumUpTime" : "minimumDownTime");
        Expression changes = value ? starts : starts.minus(on.binary()).plus(t.previous(on.binary()));
        AxisOperator stretch = new AxisOperator.Recent(duration, AlongAxis.lag(changes, t));
        Expression kept = (value ? on : on.not()).binary();
        return new AlongAxis(changes, t, stretch)
                .le(everywhere ? kept : new AlongAxis(Expression.of(1), t, stretch).times(kept));
    }
}
