package igdp.dsl.runtime;

import igdp.ModelException;
import igdp.dsl.vocabulary.Ranges;
import igdp.model.FreeEnd;
import igdp.model.InfiniteParameter;
import igdp.model.ParameterFunction;
import igdp.model.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** A Groovy extension module that gives a timeline its calendar as properties, and a series its values. */
public final class CalendarExtensions {
    private CalendarExtensions() {}

    public static ParameterFunction getHourOfDay(InfiniteParameter self) {
        return self.hourOfDay();
    }

    public static ParameterFunction getDayOfWeek(InfiniteParameter self) {
        return self.dayOfWeek();
    }

    public static ParameterFunction getMonth(InfiniteParameter self) {
        return self.month();
    }

    /** Where an interval begins. */
    public static Number getStart(InfiniteParameter self) {
        FreeEnd free = self.freeEnd();
        return plain(free == null ? self.edges()[0] : free.start());
    }

    /** Where an interval ends: a number, or the variable of a free end. */
    public static Object getEnd(InfiniteParameter self) {
        FreeEnd free = self.freeEnd();
        double[] edges = self.edges();
        return free == null ? plain(edges[edges.length - 1]) : free.end();
    }

    /** A range of hours for each calendar day. */
    public static List<Object> getDays(InfiniteParameter self) throws Throwable {
        List<Object> days = new ArrayList<>();
        for (Stretch day : self.days()) {
            days.add(Ranges.of(plain(day.from()), plain(day.to()), false, false));
        }
        return days;
    }

    /** The value of a series in each step. */
    public static List<Number> getValues(ParameterFunction self) {
        if (!self.isSeries() || self.parameters().size() > 1) {
            throw new ModelException(
                    self + " is no series of one parameter, so it has no list of values.",
                    "After a solve, result.value(" + self + ") gives those at the supports.");
        }
        return Arrays.stream(self.values().steps().toArray())
                .mapToObj(CalendarExtensions::plain)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    public static Iterator<?> iterator(ParameterFunction self) {
        return self.isSeries() ? getValues(self).iterator() : ModelExtensions.iterator(self);
    }

    /** A whole number is an integer, so that it can be an index and can lie in a range such as 8..17. */
    public static Number plain(double value) {
        return value == (int) value ? (Number) (int) value : (Number) value;
    }
}
