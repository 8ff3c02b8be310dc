package igdp.model;

import igdp.Internal;
import igdp.expression.Domain;
import java.util.List;
import java.util.stream.Stream;

/**
 * The blocks around a part: it holds at the supports in {@code where} at which all {@code guards} are true.
 *
 * @param guards the propositions of the enclosing disjuncts, outermost first
 */
@Internal
public record Scope(List<Proposition> guards, Restriction where) {
    static final Scope TOP = new Scope(List.of(), Restriction.NONE);

    Scope inside(Proposition guard) {
        return new Scope(Stream.concat(guards.stream(), Stream.of(guard)).toList(), where);
    }

    public Domain domain() {
        return where.domain().union(domainOf(guards));
    }

    static Domain domainOf(List<? extends Proposition> propositions) {
        Domain domain = Domain.FINITE;
        for (Proposition proposition : propositions) {
            // Asking a logical for its binary would count as a use, after which it cannot be widened.
            domain = domain.union(
                    (proposition instanceof Logical logical ? logical.variable() : proposition.binary()).domain());
        }
        return domain;
    }
}
