package igdp.reformulation.psplit;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.model.Restriction;
import igdp.model.Variable;
import igdp.normalform.Disjunction;
import igdp.normalform.Gdp;
import igdp.normalform.GuardedRow;
import igdp.normalform.Instances;
import igdp.reformulation.Effort;
import igdp.reformulation.Lifted;
import igdp.reformulation.Lifting;
import igdp.reformulation.Reformulation;
import igdp.reformulation.hull.Copy;
import igdp.reformulation.hull.Disaggregation;
import igdp.reformulation.hull.Homogenizer;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import igdp.transcription.Points;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Splits each row {@code sum of r_p(y_p(d)) + c(d) <= 0} of a disjunct by a partition of its variables: {@code
 * r_p(y_p(d)) <= v_p(d)} holds everywhere, and only {@code sum of v_p(d) + c(d) <= 0} is put under the hull. One group
 * gives big-M; a group for each variable gives the hull of linear rows.
 *
 * @param parts how many groups each disjunction's variables form, at most
 * @param groups the user's own partition, or none
 */
public record PSplit(int parts, List<List<Variable>> groups) implements Reformulation {
    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        Lifting lifting = new Lifting(gdp);
        Splitter splitter = new Splitter(gdp, lifting, this);
        IdentityHashMap<Disjunction, Map<GuardedRow, Expression>> linked = new IdentityHashMap<>();
        Disaggregation disaggregation = new Disaggregation(gdp, lifting, "PSplit") {
            private Map<GuardedRow, Expression> links(Disjunction disjunction) {
                return linked.computeIfAbsent(disjunction, splitter::split);
            }

            @Override
            protected Map<Variable, GuardedRow> variables(Disjunction disjunction) {
                Map<Variable, GuardedRow> used = new LinkedHashMap<>();
                links(disjunction)
                        .forEach(
                                (row, link) -> Graph.find(link, Variable.class).forEach(v -> used.putIfAbsent(v, row)));
                disjunction.branches().stream()
                        .flatMap(branch -> branch.nested().stream())
                        .forEach(nested -> variables(nested).forEach(used::putIfAbsent));
                return used;
            }

            @Override
            protected IntFunction<Interval> bounds(Variable variable, Literal literal, Points points, GuardedRow user) {
                return splitter.isAuxiliary(variable)
                        ? splitter.bounds(variable, points)
                        : super.bounds(variable, literal, points, user);
            }

            @Override
            protected void write(Disjunction disjunction, Disjunction.Branch branch, Map<Variable, Copy> copies) {
                Homogenizer homogenizer = new Homogenizer(branch.literal().expression(), copies);
                links(disjunction).forEach((row, link) -> {
                    Instances at = new Instances(gdp, row, disjunction.domain());
                    Restriction where = row.guard().equals(branch.literal()) ? at.where(at.liveAnd(p -> true)) : null;
                    if (where != null) {
                        Expression body = homogenizer.apply(link).orElseThrow();
                        lifting.add(new Family(body, row.family().equality(), where, null, row.source()));
                    }
                });
            }
        };
        gdp.disjunctions.forEach(disaggregation::split);
        return lifting.finish();
    }

    @Override
    public String toString() {
        return "PSplit(" + (groups.isEmpty() ? parts : groups) + ")";
    }
}
