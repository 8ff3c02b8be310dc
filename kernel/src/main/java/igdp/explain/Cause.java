package igdp.explain;

import igdp.Origin;
import igdp.search.Standing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a model has no optimum, in the user's terms.
 *
 * @param conflict statements and bounds that are proven not to hold together
 * @param minimal whether it is proven that they can hold without any one of them
 */
public record Cause(Standing status, String summary, List<Entry> conflict, boolean minimal, List<String> notes) {
    /** A statement or a bound of a conflict, and the supports at which it is needed. */
    public record Entry(String statement, @Nullable Origin origin, String supports) {}

    static Cause of(Standing status, String summary, List<String> notes) {
        return new Cause(status, summary, List.of(), false, notes);
    }
}
