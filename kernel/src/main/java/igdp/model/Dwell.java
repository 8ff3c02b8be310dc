package igdp.model;

import igdp.expression.Expression;
import igdp.expression.Relation;

/**
 * Limits on how long a logical keeps its value. Minimum up and down times are written as the turn-on and turn-off inequalities of Rajan and Takriti: the starts within the last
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

        Expression starts = t.starts(on, value ? "minimumUpTime" : "minimumDownTime");
        Expression changes = value ? starts : starts.minus(on.binary()).plus(t.previous(on.binary()));
        AxisOperator stretch = new AxisOperator.Recent(duration, AlongAxis.lag(changes, t), false);
        Expression kept = (value ? on : on.not()).binary();
        return new AlongAxis(changes, t, stretch)
                .le(everywhere ? kept : new AlongAxis(Expression.of(1), t, stretch).times(kept));
    }

    /** The rows that let a proposition be true only in steps that end within a duration of its last start. */
    static Relation atMost(Proposition on, InfiniteParameter t, double duration) {
        Expression starts = t.starts(on, "maximumUpTime");
        return on.binary()
                .le(new AlongAxis(starts, t, new AxisOperator.Recent(duration, AlongAxis.lag(starts, t), true)));
    }
}
