package igdp.normalform;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.expression.Interval;
import igdp.model.AlongAxis;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.TailMean;
import igdp.model.Variable;
import igdp.transcription.Family;

/**
 * Ties a variable v to the cvar of outcomes y over a tail of probability p. From above that is linear (Rockafellar and
 * Uryasev): {@code v >= z + expect(s) / p} with {@code s >= y - z} and {@code s >= 0}. From below it is the dual, which
 * is not convex: {@code v <= expect(q * y)} with {@code 0 <= q <= 1 / p} and {@code expect(q) == 1}.
 */
final class Risk {
    private final NormalFormBuilder builder;
    private final TailMean risk;
    private final Variable outcome;
    private final Variable value;
    private final double tail;
    private final Restriction where;
    private final Part source;

    /** Declares v, which no row ties yet. */
    Risk(NormalFormBuilder builder, TailMean risk, Variable outcome, Restriction where, Part source) {
        this.builder = builder;
        this.outcome = outcome;
        this.where = where;
        this.source = source;
        this.risk = risk;
        tail = TailMean.tail(builder.data.table(risk.level()).get(0));
        value = auxiliary(NormalFormBuilder.standingFor(risk), risk.domain(), builder.range(outcome));
        // These let bounds that are derived for the outcomes reach v.
        Expression gains = mean(Functions.max(outcome, Expression.of(0)));
        builder.definitions.add(atMostZero(mean(outcome).minus(value)));
        builder.definitions.add(atMostZero(value.minus(gains.div(tail))));
    }

    Variable value() {
        return value;
    }

    /** Keeps v at the cvar or above it. */
    void tieFromAbove() {
        Interval range = builder.range(outcome);
        Variable quantile = auxiliary("quantile" + value, value.domain(), range);
        Variable excess = auxiliary(
                "excess" + value,
                outcome.domain(),
                new Interval(0, range.minus(range).upper()));
        builder.families.add(atMostZero(outcome.minus(quantile).minus(excess)));
        builder.families.add(atMostZero(quantile.plus(mean(excess).div(tail)).minus(value)));
    }

    /** Keeps v at the cvar or below it. */
    void tieFromBelow() {
        Variable density = auxiliary("density" + value, outcome.domain(), new Interval(0, 1 / tail));
        builder.families.add(Family.zero(mean(density).minus(1), where, source));
        builder.families.add(atMostZero(value.minus(mean(density.times(outcome)))));
    }

    private Expression mean(Expression expression) {
        return new AlongAxis(expression, risk.parameter(), risk.mean());
    }

    private Variable auxiliary(String name, Domain domain, Interval bounds) {
        return builder.auxiliary(name, domain, false, bounds, where, 0);
    }

    private Family atMostZero(Expression body) {
        return Family.atMostZero(body, where, source);
    }
}
