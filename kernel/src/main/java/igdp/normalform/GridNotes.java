package igdp.normalform;

import igdp.model.Part;
import igdp.model.Restriction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the user should know of how a model met its grid. */
public final class GridNotes {
    private GridNotes() {}

    public static List<String> of(Gdp gdp) {
        List<String> notes = new ArrayList<>(gdp.grid().notes());
        Map<Restriction, Part> restricted = new LinkedHashMap<>();
        gdp.model().parts().forEach(part -> restricted.putIfAbsent(part.scope().where(), part));
        restricted.forEach((where, part) -> {
            if (gdp.data().picked(where, gdp.grid().points(where.domain())).length == 0) {
                notes.add("No support has " + where + ", so " + part.located() + " holds nowhere.");
            }
        });
        return notes;
    }
}
