package igdp.normalform;

import igdp.analysis.Shaving;
import igdp.expression.Graph;
import igdp.model.AlongAxis;
import igdp.model.Variable;
import java.util.List;

/** Finds the states of a model: the continuous variables that a stencil ties to their values at other supports. */
public final class States {
    private States() {}

    public static List<Shaving.State> of(Gdp gdp) {
        return gdp.normal().formulation().families().stream()
                .flatMap(family -> Graph.find(family.body(), AlongAxis.class).stream())
                .filter(along -> along.operator().keepsParameter())
                .flatMap(along -> Graph.find(along, Variable.class).stream())
                .filter(variable -> !variable.isInteger())
                .distinct()
                .map(variable -> new Shaving.State(
                        gdp.layout().offset(variable), gdp.grid().size(variable.domain())))
                .toList();
    }
}
