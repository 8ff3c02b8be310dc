package igdp.dsl.series;

import igdp.ModelException;
import igdp.Numbers;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.model.FiniteParameter;
import igdp.model.InfiniteParameter;
import igdp.model.Model;
import igdp.model.ParameterFunction;
import igdp.model.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A list with a number or a finite parameter for each step of an interval, in which null or NaN is a gap. */
public final class ListSeries {
    private static final String ROLE = "The list of a series";

    private final InfiniteParameter t;
    private final Filling filling;
    private final List<?> elements;
    private final double[] edges;
    private final double shortest;

    /** With NaN for a gap, and each parameter's value when it was listed. */
    private final double[] numbers;

    private ListSeries(@Nullable Object list, InfiniteParameter t, Filling filling) {
        this.t = t;
        this.filling = filling;
        boolean listed = Values.isGroup(list) && !(list instanceof Map);
        elements = listed ? Values.elements(list) : List.of();
        numbers = Values.numbers(
                listed ? elements.stream().map(ListSeries::present).toList() : list, ROLE);
        edges = t.edges();
        shortest = IntStream.range(1, edges.length)
                .mapToDouble(i -> edges[i] - edges[i - 1])
                .min()
                .orElse(0);
    }

    /** Declares the series, with its gaps filled. It follows the finite parameters in the list. */
    public static ParameterFunction declare(
            Model model, @Nullable Object list, InfiniteParameter t, NamedArguments options) {
        ListSeries series = new ListSeries(list, t, Filling.of(options));
        double[] numbers = series.numbers;
        // One of the wrong length is left for the model to refuse.
        boolean fits = numbers.length == series.edges.length - 1;
        double[] values = fits && Arrays.stream(numbers).anyMatch(Double::isNaN) ? series.filled(0, numbers) : numbers;
        boolean follows = fits
                && Arrays.stream(values).allMatch(Double::isFinite)
                && series.elements.stream().anyMatch(FiniteParameter.class::isInstance);
        return follows
                ? model.series(options.text("name"), t, series::at)
                : model.series(options.text("name"), t, values);
    }

    private static Object present(@Nullable Object element) {
        if (element instanceof FiniteParameter parameter) {
            return parameter.getValue();
        }
        if (element instanceof Expression) {
            throw new ModelException(
                    ROLE + " holds " + Values.describe(element) + ".",
                    "Give only numbers and finite parameters, and compute with the series, as in 2 * series(t, list).");
        }
        return element == null ? Double.NaN : element;
    }

    /** A step's value under the parameters as they stand. A gap is filled from the values on each side of it. */
    private double at(int step) {
        if (!Double.isNaN(numbers[step])) {
            return now(step);
        }
        int first = step;
        while (first > 0 && Double.isNaN(numbers[first])) {
            first--;
        }
        int last = step;
        while (last < numbers.length - 1 && Double.isNaN(numbers[last])) {
            last++;
        }
        double[] around =
                IntStream.rangeClosed(first, last).mapToDouble(this::now).toArray();
        return filled(first, around)[step - first];
    }

    private double now(int step) {
        return elements.get(step) instanceof FiniteParameter parameter ? parameter.getValue() : numbers[step];
    }

    /** The values of the steps from one on, with their gaps filled. */
    private double[] filled(int first, double[] values) {
        double[] own = Arrays.copyOfRange(edges, first, first + values.length + 1);
        return new Profile(
                        Arrays.copyOf(own, values.length),
                        Arrays.copyOfRange(own, 1, own.length),
                        values,
                        step -> shortest,
                        false,
                        filling)
                .over(own, this::meet);
    }

    private void meet(Profile.Gap gap) {
        if (!filling.fills(gap)) {
            Timeline calendar = t.timeline();
            throw new ModelException(
                    "The list has no value at index " + Arrays.binarySearch(edges, gap.met()) + ", for the step from "
                            + (calendar == null ? Numbers.format(gap.met()) : calendar.format(gap.met())) + ".",
                    filling.remedy(gap));
        }
    }
}
