package igdp.model;

import igdp.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of a parameter function in one solve, which stand in for its closure in another process. */
@Internal
public final class FunctionTable implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] atSupports;

    /** For each parameter, the nodes of the solve's grid; null where they are its supports. */
    private final double[] @Nullable [] nodes;

    private final double[] atNodes;

    /** A function that is needed only at the declared supports. */
    public FunctionTable(double[] atSupports, int parameterCount) {
        this(atSupports, new double[parameterCount][], atSupports);
    }

    /** A function on a grid with added points. In both tables the last parameter varies fastest. */
    public FunctionTable(double[] atSupports, double[] @Nullable [] nodes, double[] atNodes) {
        this.atSupports = atSupports;
        this.nodes = nodes;
        this.atNodes = atNodes;
    }

    /**
     * The function of these parameters. Between the nodes it has the value of the nearest. Only a coarse grid under
     * collocation asks for that, to find a first solution, and the solution is then taken to the nodes.
     */
    ToDoubleFunction<double[][]> of(List<InfiniteParameter> parameters) {
        int[] sizes = new int[parameters.size()];
        Arrays.setAll(
                sizes, p -> nodes[p] == null ? parameters.get(p).supports().count() : nodes[p].length);
        List<ToIntFunction<double[]>> places = IntStream.range(0, sizes.length)
                .mapToObj(p -> placeAlong(parameters.get(p).supports(), nodes[p]))
                .toList();
        return point -> {
            int index = 0;
            for (int p = 0; p < sizes.length; p++) {
                index = index * sizes[p] + places.get(p).applyAsInt(point[p]);
            }
            return atNodes[index];
        };
    }

    private static ToIntFunction<double[]> placeAlong(Supports supports, double @Nullable [] added) {
        if (!supports.isInterval()) {
            Map<List<Double>, Integer> samples = new HashMap<>();
            return point -> {
                for (int k = samples.isEmpty() ? 0 : supports.count(); k < supports.count(); k++) {
                    int sample = k;
                    samples.putIfAbsent(
                            IntStream.range(0, point.length)
                                    .mapToObj(component -> supports.coordinate(sample, component))
                                    .toList(),
                            k);
                }
                return samples.getOrDefault(Arrays.stream(point).boxed().toList(), -1);
            };
        }
        double[] sorted = added != null
                ? added
                : IntStream.range(0, supports.count())
                        .mapToDouble(k -> supports.coordinate(k, 0))
                        .toArray();
        return point -> {
            int found = Arrays.binarySearch(sorted, point[0]);
            int after = Math.min(sorted.length - 1, found >= 0 ? found : -found - 1);
            return after > 0 && point[0] - sorted[after - 1] < sorted[after] - point[0] ? after - 1 : after;
        };
    }
}
