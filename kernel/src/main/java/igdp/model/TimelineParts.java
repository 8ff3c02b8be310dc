package igdp.model;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model's statements as {@link StepRules} reads them along each timeline, kept for as long as the model is the same. */
final class TimelineParts {
    private final List<Part> written;
    private final Part.Objective objective;
    private final IdentityHashMap<Part, List<Part>> meanings = new IdentityHashMap<>();
    private final List<Part> meant;

    TimelineParts(List<Part> written, Part.Objective objective, List<InfiniteParameter> parameters) {
        this.written = written;
        this.objective = objective;
        List<Part> all = Stream.concat(written.stream(), Stream.of(objective)).toList();
        written.forEach(part -> meanings.put(part, List.of(part)));
        for (InfiniteParameter t : parameters) {
            if (t.timeline() != null) {
                StepRules rules = new StepRules(t, new Instants(all, t));
                meanings.replaceAll(
                        (part, own) -> own.stream().flatMap(rules::of).toList());
            }
        }
        meant = written.stream().flatMap(part -> meaningOf(part).stream()).toList();
    }

    @SuppressWarnings("ReferenceEquality") // A constraint that is removed and stated again is another.
    boolean isFor(List<Part> parts, Part.Objective goal) {
        return objective.equals(goal)
                && written.size() == parts.size()
                && IntStream.range(0, parts.size()).allMatch(i -> written.get(i) == parts.get(i));
    }

    List<Part> parts() {
        return meant;
    }

    /** What stands for a statement as it was written; nothing if it is not one of these. */
    List<Part> meaningOf(Part part) {
        return meanings.getOrDefault(part, List.of());
    }
}
