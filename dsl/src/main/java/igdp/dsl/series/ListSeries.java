package igdp.dsl.series;

import igdp.ModelException;
import igdp.Numbers;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.Values;
import igdp.model.InfiniteParameter;
import igdp.model.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A list with one value for each step of an interval, in which null or NaN is a gap. */
public final class ListSeries {
    private ListSeries() {}

    /** The list's numbers with their gaps filled. One of the wrong length is left for the model to refuse. */
    public static double[] values(@Nullable Object list, InfiniteParameter t, NamedArguments options) {
        Filling filling = Filling.of(options);
        List<?> elements = Values.isGroup(list) && !(list instanceof Map) ? Values.elements(list) : null;
        double[] values = Values.numbers(
                elements == null
                        ? list
                        : elements.stream()
                                .map(each -> each == null ? (Object) Double.NaN : each)
                                .toList(),
                "The list of a series");
        double[] edges = t.edges();
        int steps = edges.length - 1;
        if (values.length != steps || Arrays.stream(values).noneMatch(Double::isNaN)) {
            return values;
        }
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < steps; i++) {
            shortest = Math.min(shortest, edges[i + 1] - edges[i]);
        }
        return new Profile(edges, Arrays.copyOfRange(edges, 1, steps + 1), values, shortest, false, filling)
                .over(edges, gap -> {
                    if (!filling.fills(gap)) {
                        Timeline calendar = t.timeline();
                        throw new ModelException(
                                "The list has no value at index " + Arrays.binarySearch(edges, gap.met())
                                        + ", for the step from "
                                        + (calendar == null ? Numbers.format(gap.met()) : calendar.format(gap.met()))
                                        + ".",
                                filling.remedy(gap));
                    }
                });
    }
}
