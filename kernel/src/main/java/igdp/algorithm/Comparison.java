package igdp.algorithm;

import igdp.ModelException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How several methods fared on one model. */
public record Comparison(List<Row> rows) {
    /**
     * One method's part. It has either a result or a failure.
     *
     * @param rootBound the bound that the continuous relaxation gives, or null. Where the model is not shown convex, it
     *     is that of the relaxation's linear envelope.
     * @param size the size of the method's transcribed program, or null
     */
    public record Row(
            Method method,
            @Nullable Result result,
            @Nullable Double rootBound,
            LiftedModel.@Nullable Size size,
            @Nullable ModelException failure) {}
}
