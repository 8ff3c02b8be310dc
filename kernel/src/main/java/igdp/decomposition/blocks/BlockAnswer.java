package igdp.decomposition.blocks;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What became of a {@link BlockTask}. */
public final class BlockAnswer implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A solution, or of a relaxation its optimum; null if none was found. */
    public final double @Nullable [] point;

    /** The multipliers of the relaxation's rows, if that was the goal. */
    public final double @Nullable [] multipliers;

    /** A proven bound: negative infinity if there is none, and positive if there is no solution. */
    public final double bound;

    public BlockAnswer(double @Nullable [] point, double @Nullable [] multipliers, double bound) {
        this.point = point;
        this.multipliers = multipliers;
        this.bound = bound;
    }
}
