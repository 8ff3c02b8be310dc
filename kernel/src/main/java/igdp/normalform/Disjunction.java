package igdp.normalform;

import igdp.expression.Domain;
import igdp.expression.Graph;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.Variable;
import igdp.transcription.Literal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An exclusive disjunction as methods see it: at each support in {@code where}, one branch is taken if the enclosing
 * branch is, and none otherwise. All rows below it lie within {@code where}.
 *
 * @param domain the parameters of this choice and of those around it
 */
public record Disjunction(List<Branch> branches, Restriction where, Domain domain, Part source) {
    /** A disjunct: its literal, its own rows and the disjunctions nested in it. */
    public record Branch(Literal literal, List<GuardedRow> rows, List<Disjunction> nested) {}

    /** The variables in the rows below, each with the first row that uses it. */
    public Map<Variable, GuardedRow> variables() {
        Map<Variable, GuardedRow> used = new LinkedHashMap<>();
        for (Branch branch : branches) {
            for (GuardedRow row : branch.rows) {
                Graph.find(row.family().body(), Variable.class).forEach(variable -> used.putIfAbsent(variable, row));
            }
            branch.nested.forEach(disjunction -> disjunction.variables().forEach(used::putIfAbsent));
        }
        return used;
    }
}
