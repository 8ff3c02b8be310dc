package igdp.reformulation;

import igdp.expression.Domain;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.transcription.Literal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A disjunction in terms of literals. At the supports in {@code where}, a true member implies a true parent. */
record Choice(List<Literal> members, @Nullable Literal parent, boolean exclusive, Restriction where, Part source) {
    Domain domain() {
        return Logic.total(members)
                .domain()
                .union(where.domain())
                .union(parent == null ? Domain.FINITE : parent.domain());
    }
}
