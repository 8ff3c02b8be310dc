package igdp.normalform;

import igdp.analysis.CurveNotes;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Part;
import igdp.model.Restriction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** What the user should know of how a model met its grid. */
public final class GridNotes {
    private GridNotes() {}

    public static List<String> of(Gdp gdp) {
        List<String> notes = new ArrayList<>(gdp.grid().notes());
        notes.addAll(new CurveNotes(gdp.model(), gdp.data()).ofBounds());
        Map<Restriction, Part> restricted = new LinkedHashMap<>();
        gdp.model().parts().forEach(part -> restricted.putIfAbsent(part.scope().where(), part));
        restricted.forEach((where, part) -> {
            if (gdp.data().picked(where, gdp.grid().points(where.domain())).length == 0) {
                notes.add("No support has " + where + ", so " + part.located() + " holds nowhere.");
            }
        });
        for (InfiniteParameter t : gdp.model().parameters()) {
            if (t.timeline() != null) {
                gdp.grid()
                        .instants(t)
                        .actingWhenIdle()
                        .forEach((control, part) -> notes.add(freeWhenIdle(control, part, t)));
                restricted.forEach((where, part) -> noteCutSteps(where, part, t, notes));
            }
        }
        return notes.stream().distinct().toList();
    }

    private static String freeWhenIdle(Expression control, Part part, InfiniteParameter t) {
        return t.scheme().standsForStepBefore()
                ? part.located() + " reads " + control
                        + " before the first step, where it is free and costs nothing. Give it there, as in constraint "
                        + control + "(0) == 0, or use delayed."
                : part.located() + " reads " + control
                        + " after the last step, where it is free and costs nothing. Under forward() a step's values stand at its start, so take previous of them.";
    }

    private static void noteCutSteps(Restriction where, Part part, InfiniteParameter t, List<String> notes) {
        double[] edges = t.edges();
        double resolution = t.supports().resolution();
        where.windows().stream()
                .filter(window -> window.data().equals(t) && window.wording() == null)
                .flatMapToDouble(window -> DoubleStream.of(window.lower(), window.upper()))
                .filter(end -> t.supports().range().contains(end)
                        && Arrays.stream(edges).noneMatch(edge -> Math.abs(edge - end) <= resolution))
                .forEach(end -> notes.add("The range around " + part.located() + " cuts a step at "
                        + t.supports().format(end) + ". Such a step counts as within it if its "
                        + (t.scheme().standsForStepBefore() ? "end" : "start") + " is."));
    }
}
