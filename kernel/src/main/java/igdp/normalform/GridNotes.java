package igdp.normalform;

import igdp.analysis.CurveNotes;
import igdp.model.InfiniteParameter;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
                notes.addAll(new TimelineNotes(gdp, t).of(restricted));
            }
        }
        gdp.normal().derivatives().keySet().stream()
                .filter(derivative -> derivative.operand(0) instanceof Variable held
                        && held.isPiecewiseConstant()
                        && derivative.parameter().scheme().nodesPerStep() > 1)
                .forEach(derivative -> notes.add(derivative.operand(0) + " jumps between elements, so " + derivative
                        + " is not its rate of change. For a ramp, limit its difference from previous("
                        + derivative.operand(0) + ", " + derivative.parameter() + ")."));
        return notes.stream().distinct().toList();
    }
}
