package igdp.normalform;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.model.Count;
import igdp.model.Negation;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.Variable;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns propositions into linear rows. Each inner connective gets one binary that equals it both ways (Tseitin's
 * encoding), so the rows grow linearly with the proposition, where a conjunctive normal form could grow exponentially.
 */
final class Logic {
    private final NormalFormBuilder builder;
    private final Map<Expression, Literal> reified = new HashMap<>();
    private final Map<Threshold, Literal> thresholds = new HashMap<>();
    private @Nullable Literal truth;

    private record Threshold(List<Literal> literals, int least) {}

    Logic(NormalFormBuilder builder) {
        this.builder = builder;
    }

    /** A literal that equals a proposition at every support. */
    Literal literal(Expression proposition, Part source) {
        return Graph.fold(
                proposition,
                node -> node instanceof Variable binary ? new Literal(binary, true) : reified.get(node),
                (node, operands) -> {
                    Literal literal = node instanceof Count count
                            ? between(operands, count.least(), count.most(), source)
                            : node instanceof Negation ? operands.get(0).not() : shifted(node, operands.get(0), source);
                    reified.put(node, literal);
                    return literal;
                });
    }

    /** The literal for a proposition's value at a point or at the support before. */
    private Literal shifted(Expression along, Literal operand, Part source) {
        Restriction where = Restriction.whereDefined(along);
        Variable binary = builder.auxiliary(
                NormalFormBuilder.standingFor(along), along.domain(), true, new Interval(0, 1), where, 0);
        builder.families.add(
                Family.zero(along.withOperands(List.of(operand.expression())).minus(binary), where, source));
        return new Literal(binary, true);
    }

    Literal both(Literal first, Literal second, Part source) {
        return first.equals(second) ? first : atLeast(List.of(first, second), 2, source);
    }

    private Literal between(List<Literal> literals, int least, int most, Part source) {
        if (most >= literals.size()) {
            return atLeast(literals, least, source);
        }
        Literal notTooMany = atLeast(literals, most + 1, source).not();
        return least <= 0 ? notTooMany : both(atLeast(literals, least, source), notTooMany, source);
    }

    private Literal atLeast(List<Literal> literals, int least, Part source) {
        if (least <= 0 || least > literals.size()) {
            if (truth == null) {
                truth = new Literal(builder.binary("true", Domain.FINITE, Interval.point(1)), true);
            }
            return least <= 0 ? truth : truth.not();
        }
        if (literals.size() == 1) {
            return literals.get(0);
        }
        return thresholds.computeIfAbsent(new Threshold(List.copyOf(literals), least), threshold -> {
            Expression total = total(literals);
            Literal holds = new Literal(
                    builder.binary("logic_" + (thresholds.size() + 1), total.domain(), new Interval(0, 1)), true);
            requireAtLeast(literals, least, holds, Restriction.NONE, source);
            requireAtLeast(negated(literals), literals.size() - least + 1, holds.not(), Restriction.NONE, source);
            return holds;
        });
    }

    /** Requires a proposition wherever the guard, if there is one, is true. */
    void require(Expression proposition, @Nullable Literal guard, Restriction where, Part source) {
        Deque<Expression> pending = new ArrayDeque<>(List.of(proposition));
        Set<Expression> done = new HashSet<>();
        while (!pending.isEmpty()) {
            Expression next = pending.remove();
            if (!done.add(next)) {
                continue;
            }
            Expression denied = Negation.of(next);
            if (next instanceof Count count && count.isAnd()) {
                pending.addAll(count.operands());
            } else if (next instanceof Count count) {
                requireBetween(literals(count, source), count.least(), count.most(), guard, where, source);
            } else if (denied instanceof Count count && count.isOr()) {
                count.operands().forEach(operand -> pending.add(Negation.of(operand)));
            } else if (denied instanceof Count count
                    && count.most() >= count.operands().size()) {
                requireBetween(literals(count, source), 0, count.least() - 1, guard, where, source);
            } else {
                requireAtLeast(List.of(literal(next, source)), 1, guard, where, source);
            }
        }
    }

    private List<Literal> literals(Count count, Part source) {
        return count.operands().stream().map(e -> literal(e, source)).toList();
    }

    private void requireBetween(
            List<Literal> literals, int least, int most, @Nullable Literal guard, Restriction where, Part source) {
        if (guard == null && least == most) {
            builder.families.add(Family.zero(total(literals).minus(least), where, source));
        } else {
            requireAtLeast(literals, least, guard, where, source);
            requireAtLeast(negated(literals), literals.size() - most, guard, where, source);
        }
    }

    /** {@code sum >= least * guard}; when that asks for all of them, one row each, which is tighter. */
    void requireAtLeast(List<Literal> literals, int least, @Nullable Literal guard, Restriction where, Part source) {
        Expression active = guard == null ? Expression.of(1) : guard.expression();
        if (least == literals.size()) {
            for (Literal literal : literals) {
                builder.families.add(Family.atMostZero(active.minus(literal.expression()), where, source));
            }
        } else if (least > 0) {
            builder.families.add(Family.atMostZero(active.times(least).minus(total(literals)), where, source));
        }
    }

    static Expression total(List<Literal> literals) {
        return Expression.sum(literals.stream().map(Literal::expression).toList());
    }

    static List<Literal> negated(List<Literal> literals) {
        return literals.stream().map(Literal::not).toList();
    }
}
