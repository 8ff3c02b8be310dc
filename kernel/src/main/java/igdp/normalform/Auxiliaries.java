package igdp.normalform;

import igdp.expression.Abs;
import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.Maximum;
import igdp.expression.Terms;
import igdp.model.AlongAxis;
import igdp.model.AxisOperator;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.TailMean;
import igdp.model.Variable;
import igdp.transcription.Family;
import igdp.transcription.Grid;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a variable of its own to each piece of a row that is better off with one: an operator along an axis that stands
 * in a disjunct or inside a nonlinear function, and an {@code abs} or {@code max} that the row only wants small, which
 * then needs no nonlinear solver. Where a row pushes a piece one way, an inequality ties the variable, which keeps a
 * convex model convex.
 */
final class Auxiliaries {

    private static final int MOST_PIECES = 64;
    private static final int MOST_REPEATED_ENTRIES = 10_000;

    private final NormalFormBuilder builder;
    private final Map<Key, Variable> made = new HashMap<>();

    private record Key(Expression definition, int hurts, Restriction where) {}

    Auxiliaries(NormalFormBuilder builder) {
        this.builder = builder;
    }

    /** Writes {@code abs(a) + b <= 0} as {@code a + b <= 0} and {@code -a + b <= 0}, and likewise for max. */
    static List<Family> split(Family family) {
        if (family.equality() || family.body().degree() < Expression.NONLINEAR) {
            return List.of(family);
        }
        List<Family> pieces = new ArrayList<>();
        Deque<Expression> pending = new ArrayDeque<>(List.of(family.body()));
        while (!pending.isEmpty()) {
            Expression body = pending.remove();
            List<Map.Entry<Expression, Double>> kinks = Terms.of(body).weights().entrySet().stream()
                    .filter(term ->
                            term.getValue() > 0 && !branches(term.getKey()).isEmpty())
                    .toList();
            if (kinks.size() != 1 || pieces.size() + pending.size() >= MOST_PIECES) {
                pieces.add(family.withBody(body));
                continue;
            }
            Expression kink = kinks.get(0).getKey();
            double weight = kinks.get(0).getValue();
            Expression rest = Terms.of(body).without(kink).expression();
            for (Expression branch : branches(kink)) {
                pending.add(Terms.flattened(branch.times(weight).plus(rest)));
            }
        }
        return pieces;
    }

    /** The two expressions whose maximum a node is; none if it is no maximum of unknowns. */
    private static List<Expression> branches(Expression node) {
        if (node instanceof Maximum && !node.isData()) {
            return node.operands();
        }
        return node instanceof Call call && call.operator() instanceof Abs && !node.isData()
                ? List.of(node.operand(0), node.operand(0).negative())
                : List.of();
    }

    /** The family's body in terms of auxiliaries, whose own rows go to the builder. */
    Expression simplify(Family family) {
        if (family.body().nesting() == 0) {
            return family.body();
        }
        Roles roles = new Roles(family, builder.data);
        return Graph.<Expression>fold(family.body(), node -> node.isData() ? node : null, (node, operands) -> {
            Expression rebuilt = Graph.rebuilt(node, operands);
            int role = roles.of(node);
            boolean along = node instanceof AlongAxis && ((role & Roles.POINTWISE) != 0 || isRepeated(node, family));
            boolean kink = (role & Roles.EITHER) == Roles.RISE_HURTS
                    && !branches(rebuilt).isEmpty()
                    && DomainGuards.isDefined(rebuilt, builder);
            if (!along && !kink && !(node instanceof TailMean)) {
                return rebuilt;
            }
            Restriction where = Restriction.whereDefined(node);
            where = (role & Roles.ELSEWHERE) != 0
                    ? where
                    : where.and(family.where().on(node.domain()));
            int hurts = along && rebuilt.degree() <= 1 ? Roles.EITHER : role & Roles.EITHER;
            return made.computeIfAbsent(
                    new Key(rebuilt, hurts, where),
                    key -> rebuilt instanceof TailMean risk
                            ? tie(risk, key, family.source())
                            : tie(key, family.source()));
        });
    }

    /** Whether many rows would each hold a copy of one long measure, which would make the program quadratic in size. */
    private boolean isRepeated(Expression node, Family family) {
        if (!(node instanceof AlongAxis along && along.operator() instanceof AxisOperator.Measure)) {
            return false;
        }
        Grid grid = builder.data.grid();
        double copies = grid.size(family.domain().union(node.domain())) - grid.size(node.domain());
        return copies * grid.axis(along.parameter()).size() > MOST_REPEATED_ENTRIES;
    }

    private Variable tie(TailMean risk, Key key, Part source) {
        Variable outcome = risk.outcome() instanceof Variable plain
                ? plain
                : tie(
                        new Key(risk.outcome(), risk.outcome().degree() <= 1 ? Roles.EITHER : key.hurts, key.where),
                        source);
        Risk rows = new Risk(builder, risk, outcome, key.where, source);
        if (key.hurts != Roles.FALL_HURTS) {
            rows.tieFromAbove();
        }
        if (key.hurts != Roles.RISE_HURTS) {
            rows.tieFromBelow();
        }
        return rows.value();
    }

    private Variable tie(Key key, Part source) {
        Expression definition = key.definition;
        Interval range = builder.range(definition);
        Variable variable = builder.auxiliary(
                NormalFormBuilder.standingFor(definition),
                definition.domain(),
                false,
                range.isEmpty() ? Interval.ALL : range,
                key.where,
                0);
        Family exact = Family.zero(definition.minus(variable), key.where, source);
        if (key.hurts == Roles.EITHER || key.hurts == 0) {
            builder.families.add(exact);
            return variable;
        }
        builder.definitions.add(exact);
        boolean kink = key.hurts == Roles.RISE_HURTS && !branches(definition).isEmpty();
        for (Expression branch : kink ? branches(definition) : List.of(definition)) {
            Expression excess = key.hurts == Roles.RISE_HURTS ? branch.minus(variable) : variable.minus(branch);
            builder.families.add(Family.atMostZero(excess, key.where, source));
        }
        return variable;
    }
}
