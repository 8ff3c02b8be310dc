package igdp.quadratic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of the search that has been bounded, and waits to be split.
 *
 * @param path the options that lead to it
 * @param bound certified for every solution in it
 * @param estimate its relaxation's optimum, as far as the solver has come
 * @param choice the number of the choice to split it on; or -1 if its relaxation has been put off
 * @param start where the next relaxations begin, unless memory is short
 */
@SuppressWarnings("ArrayRecordComponent")
record Node(
        Path path, double bound, double estimate, int choice, List<Choices.Branch> branches, float @Nullable [] start) {
    /**
     * Some options, after those of a parent.
     *
     * @param level how far the search has come. A node competes with the others of its level.
     */
    record Path(@Nullable Path parent, List<Choices.Option> options, int level) {
        static final Path ROOT = new Path(null, List.of(), 0);
    }

    int level() {
        return path.level;
    }

    boolean isPutOff() {
        return choice < 0;
    }

    Node withoutStart() {
        return new Node(path, bound, estimate, choice, branches, null);
    }
}
