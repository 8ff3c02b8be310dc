package igdp.normalform;

import igdp.Numbers;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Instants;
import igdp.model.ParameterFunction;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Notes on what a model says of a timeline that is unlikely to be meant as it is read. */
final class TimelineNotes {
    private static final int MOST_LEVELS = 6;

    private final Gdp gdp;
    private final InfiniteParameter t;
    private final boolean before;
    private final double[] edges;

    TimelineNotes(Gdp gdp, InfiniteParameter t) {
        this.gdp = gdp;
        this.t = t;
        before = t.scheme().standsForStepBefore();
        edges = t.edges();
    }

    /** The notes, given a statement for each of the model's restrictions. */
    List<String> of(Map<Restriction, Part> restricted) {
        List<String> notes = new ArrayList<>();
        Instants instants = gdp.grid().instants(t);
        instants.actingWhenIdle().forEach((control, part) -> notes.add(freeWhenIdle(control, part)));
        instants.namedInVain().forEach(control -> notes.add(namedInVain(control)));
        restricted.forEach((where, part) -> cutSteps(where)
                .forEach(end -> notes.add("The range around " + part.located() + " cuts a step at "
                        + t.supports().format(end) + ". Such a step counts as within it if its "
                        + (before ? "end" : "start") + " is.")));
        gdp.model().functions().stream()
                .filter(this::looksLikeSeries)
                .forEach(function -> notes.add(function
                        + " is read at the end of each step, so a change at a full hour may come a step early. For a value in each step, use series("
                        + t + ", list) or parameterFunction(" + t + ".hourOfDay)."));
        return notes;
    }

    private String freeWhenIdle(Expression control, Part part) {
        return before
                ? part.located() + " reads " + control
                        + " before the first step, where it is free and costs nothing. Give it there, as in constraint "
                        + control + "(0) == 0, or use delayed."
                : part.located() + " reads " + control
                        + " after the last step, where it is free and costs nothing. Under forward() a step's values stand at its start, so take previous of them.";
    }

    private String namedInVain(Variable control) {
        int last = edges.length - 1;
        return control + " at " + t + " = " + Numbers.format(edges[before ? 0 : last])
                + (before ? " lies before the first" : " lies after the last")
                + " step, and drives nothing. Its value in that step stands at "
                + Numbers.format(edges[before ? 1 : last - 1])
                + ". For data in each step, use series(" + t + ", list).";
    }

    private DoubleStream cutSteps(Restriction where) {
        double resolution = t.supports().resolution();
        return where.windows().stream()
                .filter(window -> window.data().equals(t) && window.wording() == null)
                .flatMapToDouble(window -> DoubleStream.of(window.lower(), window.upper()))
                .filter(end -> t.supports().range().contains(end)
                        && Arrays.stream(edges).noneMatch(edge -> Math.abs(edge - end) <= resolution));
    }

    /** Whether a function of the timeline jumps between a few levels, as a tariff does. */
    private boolean looksLikeSeries(ParameterFunction function) {
        if (!before || function.isSeries() || !function.parameters().equals(List.of(t))) {
            return false;
        }
        double[] values = gdp.data().at(function, gdp.grid().points(t.domain()));
        long levels = Arrays.stream(values).distinct().count();
        return levels > 1 && levels <= MOST_LEVELS && 2 * levels <= values.length;
    }
}
