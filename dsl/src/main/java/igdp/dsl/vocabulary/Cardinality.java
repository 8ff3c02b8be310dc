package igdp.dsl.vocabulary;

import igdp.model.Proposition;
import java.util.List;
import java.util.function.BiFunction;

/** The right side of {@code W in exactly(1)}. */
public record Cardinality(String word, int count, BiFunction<Integer, List<Proposition>, Proposition> rule) {
    public Proposition of(List<Proposition> members) {
        return rule.apply(count, members);
    }

    @Override
    public String toString() {
        return word + "(" + count + ")";
    }
}
