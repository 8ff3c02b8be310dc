package igdp.transcription;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.model.Part;
import igdp.model.Restriction;
import org.jspecify.annotations.Nullable;

/**
 * The one shape of a constraint after normalisation: {@code body <= 0} or {@code body == 0} at each support that
 * {@code where} picks and, if there is a guard, at which that is true.
 *
 * @param source the statement of the model that this comes from
 */
public record Family(
        Expression body,
        boolean equality,
        Restriction where,
        @Nullable Literal guard,
        Part source) {
    public static Family atMostZero(Expression body, Restriction where, Part source) {
        return new Family(body, false, where, null, source);
    }

    public static Family zero(Expression body, Restriction where, Part source) {
        return new Family(body, true, where, null, source);
    }

    public Domain domain() {
        return body.domain().union(where.domain()).union(guard == null ? Domain.FINITE : guard.domain());
    }

    public Family withBody(Expression newBody) {
        return new Family(newBody, equality, where, guard, source);
    }
}
