package igdp.dsl.input;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a zone's clocks showed into instants, both in seconds since 1970. The order of the rows tells the two
 * passes of a repeated hour apart.
 */
final class ClockChanges {
    /** In place of an instant, for a time that the clocks skipped. */
    static final long SKIPPED = Long.MIN_VALUE;

    private final ZoneRules rules;

    /** The clock times around the latest one that are far from any change, and their offset. */
    private long steadyFrom = Long.MAX_VALUE;

    private long steadyTo;
    private int steadyOffset;

    ClockChanges(ZoneId zone) {
        rules = zone.getRules();
    }

    /**
     * The instants of clock times, which come oldest first.
     *
     * @param areEnds whether they end periods. The moment of a change may then be given by the clock before it.
     */
    long[] instants(long[] clocks, boolean areEnds) {
        long[] instants = new long[clocks.length];
        int next = 0;
        while (next < clocks.length) {
            long clock = clocks[next];
            ZoneOffsetTransition change = isSteady(clock) ? null : changeAt(clock, areEnds);
            if (change == null) {
                instants[next++] = clock - offsetAt(clock);
            } else if (change.isGap()) {
                instants[next++] = areEnds && clock == before(change) ? change.toEpochSecond() : SKIPPED;
            } else {
                int from = next;
                while (next < clocks.length && change.equals(changeAt(clocks[next], areEnds))) {
                    next++;
                }
                shareOut(clocks, from, next, change, instants);
            }
        }
        return instants;
    }

    /** The first pass lasts until the clock goes back. In a file sorted by clock time, the passes take turns. */
    private static void shareOut(long[] clocks, int from, int to, ZoneOffsetTransition change, long[] instants) {
        int back = from + 1;
        while (back < to && clocks[back] >= clocks[back - 1]) {
            back++;
        }
        int same = from;
        int after = from;
        for (int i = from; i < to; i++) {
            same = i == after ? i : same;
            while (after < to && clocks[after] == clocks[same]) {
                after++;
            }
            int inFirstPass = (after - same + (clocks[i] == before(change) ? 0 : 1)) / 2;
            boolean first = back < to ? i < back : i - same < inFirstPass;
            instants[i] = clocks[i] - (first ? change.getOffsetBefore() : change.getOffsetAfter()).getTotalSeconds();
        }
    }

    /** The end of a period, which is the first instant after its start at which the clocks show this time. */
    long end(long start, long clock) {
        if (isSteady(clock) || changeAt(clock, true) == null) {
            return clock - offsetAt(clock);
        }
        ZoneOffsetTransition change = Objects.requireNonNull(changeAt(clock, true));
        long early = clock - change.getOffsetBefore().getTotalSeconds();
        return change.isGap() || early > start
                ? early
                : clock - change.getOffsetAfter().getTotalSeconds();
    }

    private @Nullable ZoneOffsetTransition changeAt(long clock, boolean areEnds) {
        ZoneOffsetTransition change = rules.getTransition(local(clock));
        ZoneOffsetTransition justOver = change == null && areEnds ? rules.getTransition(local(clock - 1)) : null;
        return justOver != null && justOver.isOverlap() ? justOver : change;
    }

    private boolean isSteady(long clock) {
        return clock > steadyFrom && clock < steadyTo;
    }

    private int offsetAt(long clock) {
        if (!isSteady(clock)) {
            steadyOffset = rules.getOffset(local(clock)).getTotalSeconds();
            Instant instant = Instant.ofEpochSecond(clock - steadyOffset);
            ZoneOffsetTransition previous = rules.previousTransition(instant.plusSeconds(1));
            ZoneOffsetTransition next = rules.nextTransition(instant);
            steadyFrom = previous == null ? Long.MIN_VALUE : Math.max(before(previous), after(previous));
            steadyTo = next == null ? Long.MAX_VALUE : Math.min(before(next), after(next));
        }
        return steadyOffset;
    }

    private static long before(ZoneOffsetTransition change) {
        return change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC);
    }

    private static long after(ZoneOffsetTransition change) {
        return change.getDateTimeAfter().toEpochSecond(ZoneOffset.UTC);
    }

    private static LocalDateTime local(long clock) {
        return LocalDateTime.ofEpochSecond(clock, 0, ZoneOffset.UTC);
    }
}
