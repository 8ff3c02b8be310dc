package igdp.algorithm;

import igdp.Origin;
import igdp.explain.Cause;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Why a model has no optimum. Its {@code toString} says so in full.
 *
 * @param status {@code INFEASIBLE} or {@code UNBOUNDED}, both proven; {@code FEASIBLE} if neither was found to be so;
 *     {@code NO_SOLUTION} if nothing is known
 * @param summary one sentence
 * @param conflict for an infeasible model, statements and bounds that are proven not to hold together
 * @param minimal whether it is proven that they can hold without any one of them
 * @param notes what else a reader should know
 */
public record Explanation(Status status, String summary, List<Entry> conflict, boolean minimal, List<String> notes) {
    /** A longer conflict prints one entry for each source line. */
    private static final int MOST_LISTED = 25;

    /**
     * A constraint, a disjunction or a bound that takes part in a conflict.
     *
     * @param supports where it is needed, such as "t in 7..9"; empty if it varies with no parameter
     */
    public record Entry(String statement, @Nullable Origin origin, String supports) {
        @Override
        public String toString() {
            return (origin == null ? "" : origin + ": ") + statement + (supports.isEmpty() ? "" : ", for " + supports);
        }
    }

    static Explanation of(Cause cause) {
        return new Explanation(
                Status.of(cause.status()),
                cause.summary(),
                cause.conflict().stream()
                        .map(entry -> new Entry(entry.statement(), entry.origin(), entry.supports()))
                        .toList(),
                cause.minimal(),
                cause.notes());
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(summary);
        if (!conflict.isEmpty()) {
            text.append(conflict.size() == 1 ? "\nThis cannot hold" : "\nThese cannot all hold")
                    .append(minimal && conflict.size() > 1 ? ", and any fewer can:" : ":");
        }
        if (conflict.size() <= MOST_LISTED) {
            conflict.forEach(entry -> text.append("\n  ").append(entry));
        } else {
            Map<String, List<Entry>> byLine = conflict.stream()
                    .collect(Collectors.groupingBy(
                            entry -> String.valueOf(entry.origin), LinkedHashMap::new, Collectors.toList()));
            byLine.values()
                    .forEach(line -> text.append("\n  ")
                            .append(line.get(0))
                            .append(line.size() > 1 ? " (and " + (line.size() - 1) + " more from this line)" : ""));
        }
        notes.forEach(note -> text.append('\n').append(note));
        return text.toString();
    }
}
