package igdp.model;

import igdp.ModelException;
import igdp.expression.Interval;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** What the calendar of a timeline says of its steps. */
final class CalendarData {
    private final InfiniteParameter t;
    private final Map<String, ParameterFunction> made = new HashMap<>();

    CalendarData(InfiniteParameter t) {
        this.t = t;
    }

    /** A field of the date at the start of each step. */
    synchronized ParameterFunction series(String field, ToIntFunction<ZonedDateTime> reading) {
        Timeline timeline = timeline(field);
        return made.computeIfAbsent(field, any -> {
            double[] edges = t.edges();
            return new ParameterFunction(
                    t.model().name(t.name() + "." + field, ""),
                    t,
                    step -> reading.applyAsInt(timeline.dateAt(edges[step])));
        });
    }

    List<Stretch> days() {
        Timeline timeline = timeline("days");
        Interval range = t.supports().range();
        List<Stretch> days = new ArrayList<>();
        for (double from = range.lower(); from < range.upper() - t.supports().resolution(); ) {
            ZonedDateTime date = timeline.dateAt(from);
            Instant midnight =
                    date.toLocalDate().plusDays(1).atStartOfDay(date.getZone()).toInstant();
            double to = Math.min(range.upper(), timeline.hoursAt(midnight));
            days.add(Stretch.between(t, from, to));
            from = to;
        }
        return List.copyOf(days);
    }

    private Timeline timeline(String field) {
        Timeline timeline = t.timeline();
        if (timeline == null) {
            throw new ModelException(
                    t + " has no calendar, so it has no " + field + ".",
                    "Declare it as in timeline('2026-03-23 00:00', '2026-03-30 00:00', step: '1h').");
        }
        return timeline;
    }
}
