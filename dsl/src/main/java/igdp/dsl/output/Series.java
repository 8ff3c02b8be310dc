package igdp.dsl.output;

import igdp.algorithm.Result;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Named;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** The values of one variable or logical, nested in the order of its parameters. */
record Series(String name, List<InfiniteParameter> parameters, Object values) {
    /** Every variable and then every logical, under distinct names; none if there is no solution. */
    static List<Series> of(Result result) {
        List<Named> decisions = new ArrayList<>();
        if (result.hasSolution()) {
            decisions.addAll(result.variables());
            decisions.addAll(result.logicals());
        }
        List<Series> all = new ArrayList<>();
        UniqueNames.of(decisions).forEach((decision, name) -> {
            if (decision instanceof Variable variable) {
                all.add(new Series(name, variable.parameters(), result.value(variable)));
            } else if (decision instanceof Logical logical) {
                all.add(new Series(name, logical.parameters(), result.value(logical)));
            }
        });
        return all;
    }
}
