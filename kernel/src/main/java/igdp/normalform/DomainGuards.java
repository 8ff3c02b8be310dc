package igdp.normalform;

import igdp.ModelException;
import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.model.AlongAxis;
import igdp.model.TailMean;
import igdp.model.Variable;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import java.util.List;
import java.util.Objects;

/**
 * Keeps the domain of a function in a disjunct from binding where the disjunct is false. Every method evaluates a
 * disjunct's rows at all points, so {@code sqrt(x - 1)} there would silently force {@code x >= 1} on the whole model.
 * Such an argument gets a variable of its own inside the domain, which equals it only where the disjunct is true.
 */
public final class DomainGuards {
    /** A point in the domain of every function. */
    public static final double SAFE = 1;

    private final NormalFormBuilder builder;

    DomainGuards(NormalFormBuilder builder) {
        this.builder = builder;
    }

    /** Whether the declared bounds keep every function in an expression within its domain. */
    static boolean isDefined(Expression expression, NormalFormBuilder builder) {
        return Graph.find(expression, Call.class).stream().allMatch(call -> isDefined(call, builder));
    }

    private static boolean isDefined(Call call, NormalFormBuilder builder) {
        return call.isData()
                || call.operator().isDefinedOn(Interval.ALL)
                || call.operator().isDefinedOn(builder.range(call.operand(0)));
    }

    /** Refuses the one case that a variable at the row's own support cannot serve. */
    void requireDefinedAlongAxes(Family family) {
        if (family.guard() == null || family.body().degree() < Expression.NONLINEAR) {
            return;
        }
        for (Expression along : Graph.postOrder(family.body(), any -> true)) {
            if ((along instanceof AlongAxis || along instanceof TailMean) && !isDefined(along, builder)) {
                throw new ModelException(
                        along + " stands in a disjunct, and the declared bounds let a function in it be undefined.",
                        "Bound its variables so that the function is defined everywhere.");
            }
        }
    }

    Family protect(Family family) {
        if (family.guard() == null || family.body().degree() < Expression.NONLINEAR) {
            return family;
        }
        return family.withBody(Graph.<Expression>fold(
                family.body(), node -> node.isData() ? node : null, (node, operands) -> {
                    Expression rebuilt = Graph.rebuilt(node, operands);
                    if (!(rebuilt instanceof Call call) || isDefined(call, builder)) {
                        return rebuilt;
                    }
                    Expression argument = call.operand(0);
                    Interval domain = call.operator().closedDomain();
                    return call.withOperands(
                            List.of(standIn(NormalFormBuilder.standingFor(argument), argument, domain, family)));
                }));
    }

    /**
     * A variable within some bounds that equals an expression where a family's guard is true, and is free elsewhere.
     */
    Variable standIn(String name, Expression value, Interval bounds, Family family) {
        Literal guard = Objects.requireNonNull(family.guard());
        Variable inside = builder.auxiliary(name, family.domain(), false, bounds, family.where(), SAFE);
        builder.owners.put(inside, guard);
        builder.families.add(new Family(inside.minus(value), true, family.where(), guard, family.source()));
        return inside;
    }
}
