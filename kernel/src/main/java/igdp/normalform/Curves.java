package igdp.normalform;

import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.PiecewiseLinear;
import igdp.expression.Terms;
import igdp.model.AlongAxis;
import igdp.model.AxisOperator;
import igdp.model.InfiniteParameter;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.TailMean;
import igdp.model.Variable;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes piecewise linear functions as linear rows. A row that is linear in one such function becomes a row for each
 * segment, and any other use gets a variable that such a row ties. Where the row only wants the function small, a convex
 * run of segments needs no choice among them; the runs are the disjuncts of a disjunction within the row's own.
 */
final class Curves {
    private final NormalFormBuilder builder;
    private final Sink sink;
    private final Map<Use, Variable> values = new HashMap<>();
    private final Map<Division, List<Literal>> divisions = new HashMap<>();

    /** Takes rows that hold no such function, and the choices among pieces. */
    interface Sink {
        /** Takes a family, with the subject of the one that it stands for. */
        void add(Family family, @Nullable Object subject);

        void addExclusive(List<Literal> members, @Nullable Literal parent, Restriction where, Part source);
    }

    private record Use(
            Expression curve,
            int hurts,
            Restriction where,
            @Nullable Literal guard) {}

    private record Division(
            Expression argument,
            List<Interval> pieces,
            Restriction where,
            @Nullable Literal guard) {}

    Curves(NormalFormBuilder builder, Sink sink) {
        this.builder = builder;
        this.sink = sink;
    }

    /** Hands on a family, in terms of linear pieces. */
    void add(Family family, @Nullable Object subject) {
        List<PiecewiseLinear> curves = curvesIn(family.body());
        if (curves.size() == 1 && curves.get(0).domain().covers(family.domain())) {
            Terms terms = Terms.of(family.body());
            Expression rest = terms.without(curves.get(0)).expression();
            // Each piece repeats the rest, which therefore should be short and simple.
            if (rest.degree() <= 1 && Graph.find(rest, AlongAxis.class).isEmpty()) {
                expand(family, curves.get(0), terms.weights().getOrDefault(curves.get(0), 0.0), rest, subject);
                return;
            }
        }
        sink.add(curves.isEmpty() ? family : family.withBody(lifted(family)), subject);
    }

    /** The objective's body with a variable for each such function. */
    Expression inObjective(Family family) {
        return curvesIn(family.body()).isEmpty() ? family.body() : lifted(family);
    }

    /** The functions of unknowns. */
    private List<PiecewiseLinear> curvesIn(Expression body) {
        if (body.nesting() == 0) {
            return List.of();
        }
        return Graph.find(body, PiecewiseLinear.class).stream()
                .filter(curve -> !curve.isData())
                .toList();
    }

    private Expression lifted(Family family) {
        Roles roles = new Roles(family, builder.data);
        Map<Expression, Restriction> places = places(family);
        return Graph.<Expression>fold(family.body(), node -> node.isData() ? node : null, (node, operands) -> {
            Expression rebuilt = Graph.rebuilt(node, operands);
            if (!(rebuilt instanceof PiecewiseLinear curve)) {
                return rebuilt;
            }
            boolean elsewhere = (roles.of(node) & Roles.ELSEWHERE) != 0;
            boolean covered = isWithin(builder.range(curve.operand(0)), curve.covered());
            if (elsewhere && !covered && family.guard() != null) {
                throw new ModelException(
                        curve
                                + " is read along a parameter in a disjunct, and the bounds let its argument leave the data.",
                        "Bound the argument within the data, or extend them.");
            }
            Restriction where = places.getOrDefault(node, Restriction.NONE).and(Restriction.whereDefined(node));
            // Under a finite guard, or one of the same supports, the pieces are needed only where it is true.
            Literal guard = family.guard();
            boolean local =
                    !elsewhere && guard != null && (!covered || node.domain().covers(guard.domain()));
            Use use = new Use(
                    curve,
                    roles.of(node) & Roles.EITHER,
                    local ? where : where.on(node.domain()),
                    local ? guard : null);
            Variable known = values.get(use);
            return known == null ? tie(curve, use, family.source()) : known;
        });
    }

    /** The supports at which a row reads each of its nodes, or some more. */
    private Map<Expression, Restriction> places(Family family) {
        Map<Expression, Restriction> places = new HashMap<>(Map.of(family.body(), family.where()));
        List<Expression> order = Graph.postOrder(family.body(), node -> !node.isData());
        for (int n = order.size() - 1; n >= 0; n--) {
            Expression node = order.get(n);
            Restriction own = places.getOrDefault(node, Restriction.NONE);
            Restriction below = own;
            if (node instanceof AlongAxis along) {
                below = along(own, along.parameter(), along.operator());
            } else if (node instanceof TailMean risk) {
                below = along(own, risk.parameter(), risk.mean());
            }
            for (Expression operand : node.isData() ? List.<Expression>of() : node.operands()) {
                places.merge(operand, below, Restriction::shared);
            }
        }
        return places;
    }

    private Restriction along(Restriction outer, InfiniteParameter parameter, AxisOperator operator) {
        return outer.on(outer.domain().without(parameter))
                .and(builder.data.grid().readBy(parameter, operator));
    }

    private Variable tie(PiecewiseLinear curve, Use use, Part source) {
        Family row = new Family(
                curve, (use.hurts != Roles.RISE_HURTS && use.hurts != Roles.FALL_HURTS), use.where, use.guard, source);
        Variable value = builder.auxiliary(
                NormalFormBuilder.standingFor(curve),
                row.domain(),
                false,
                builder.range(curve),
                use.where,
                builder.range(curve).lower());
        values.put(use, value);
        double sign = use.hurts == Roles.FALL_HURTS ? -1 : 1;
        expand(row, curve, sign, value.times(-sign), null);
        return value;
    }

    /** Writes {@code weight * curve + rest}, held as a family is, piece by piece. */
    private void expand(Family row, PiecewiseLinear curve, double weight, Expression rest, @Nullable Object subject) {
        Expression argument = curve.operand(0);
        Interval reach = builder.range(argument);
        Polyline whole = Polyline.of(curve, weight, reach);
        List<Polyline> pieces = whole.pieces(!row.equality());
        List<Literal> members = members(
                new Division(argument, pieces.stream().map(Polyline::covered).toList(), row.where(), row.guard()),
                row,
                reach);
        for (int i = 0; i < pieces.size(); i++) {
            Literal guard = members.isEmpty() ? row.guard() : members.get(i);
            for (Expression line : pieces.get(i).lines(argument)) {
                sink.add(
                        new Family(Terms.flattened(line.plus(rest)), row.equality(), row.where(), guard, row.source()),
                        subject);
            }
        }
        // The envelope makes any M as tight as the hull here. Equations go to the hull anyway, which it would only
        // enlarge.
        if (pieces.size() > 1 && !row.equality()) {
            whole.envelope().lines(argument).forEach(line -> limit(line.plus(rest), row, row.guard(), subject));
        }
    }

    /** A literal for each piece, which keeps the argument within it; none if there is one piece. */
    private List<Literal> members(Division division, Family row, Interval reach) {
        List<Literal> known = divisions.get(division);
        if (known != null) {
            return known;
        }
        List<Interval> pieces = division.pieces;
        Interval all = pieces.get(0).hull(pieces.get(pieces.size() - 1));
        confine(division.argument, all, reach, row, row.guard());
        List<Literal> members = new ArrayList<>();
        for (int i = 0; pieces.size() > 1 && i < pieces.size(); i++) {
            Interval piece = pieces.get(i);
            String name = "{" + division.argument + " in " + Numbers.format(piece.lower()) + ".."
                    + Numbers.format(piece.upper()) + "}";
            boolean complement = i == 1 && pieces.size() == 2 && row.guard() == null;
            members.add(
                    complement
                            ? members.get(0).not()
                            : new Literal(
                                    builder.auxiliary(name, row.domain(), true, new Interval(0, 1), row.where(), 0),
                                    true));
            confine(division.argument, piece, all, row, members.get(i));
        }
        if (!members.isEmpty()) {
            sink.addExclusive(members, row.guard(), row.where(), row.source());
        }
        divisions.put(division, members);
        return members;
    }

    /** Keeps an argument that is known to lie in one range within another. */
    private void confine(Expression argument, Interval wanted, Interval known, Family row, @Nullable Literal guard) {
        if (known.lower() < wanted.lower()) {
            limit(Expression.of(wanted.lower()).minus(argument), row, guard, null);
        }
        if (known.upper() > wanted.upper()) {
            limit(argument.minus(wanted.upper()), row, guard, null);
        }
    }

    private void limit(Expression body, Family row, @Nullable Literal guard, @Nullable Object subject) {
        sink.add(new Family(Terms.flattened(body), false, row.where(), guard, row.source()), subject);
    }

    private static boolean isWithin(Interval inner, Interval outer) {
        return inner.lower() >= outer.lower() && inner.upper() <= outer.upper();
    }
}
