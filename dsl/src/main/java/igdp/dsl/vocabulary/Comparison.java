package igdp.dsl.vocabulary;

import igdp.Origin;
import igdp.expression.Relation;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What comparing expressions gives in a script: relations that must all hold, on their way to {@code constraint}.
 *
 * @param origins the lines that made them, so that a forgotten one can be pointed out
 */
public record Comparison(List<Relation> relations, List<Origin> origins) {
    public Comparison and(Comparison other) {
        return new Comparison(
                Stream.concat(relations.stream(), other.relations.stream()).toList(),
                Stream.concat(origins.stream(), other.origins.stream())
                        .distinct()
                        .toList());
    }

    @Override
    public String toString() {
        return relations.stream().map(Relation::toString).collect(Collectors.joining(" && "));
    }
}
