package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Course;
import org.jspecify.annotations.Nullable;

/** A point that a search takes its controls from, with the course that it is compared with. */
final class Guide {
    final double[] point;
    final Course course;

    /** Whether it has multipliers, so that its states have prices. */
    final boolean priced;

    Guide(Chain chain, double[] point, double @Nullable [] multipliers) {
        this.point = point;
        course = new Course(chain, point, multipliers);
        priced = multipliers != null;
    }
}
