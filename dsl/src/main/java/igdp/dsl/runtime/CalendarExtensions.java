package igdp.dsl.runtime;

import igdp.ModelException;
import igdp.dsl.vocabulary.Ranges;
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
        if (!self.isSeries()) {
            throw new ModelException(
                    self + " is no series, so it has no list of values.",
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
    private static Number plain(double value) {
        return value == (int) value ? (Number) (int) value : (Number) value;
    }
}
