package igdp.transcription;

import igdp.ModelException;
import igdp.Numbers;
import igdp.model.AxisMap;
import igdp.model.AxisOperator;
import igdp.model.InfiniteParameter;
import igdp.model.Scheme;
import igdp.model.Supports;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The nodes of one parameter in one solve: its supports, the points that the model adds, and its scheme's own. */
public final class Axis {
    private final InfiniteParameter parameter;
    private final Supports supports;
    private final double[] declared;
    private final double[] nodes;
    private final double[] added;
    private final Map<AxisOperator, AxisMap> maps = new HashMap<>();

    /** An interval keeps at most about {@code most} of its supports, evenly picked, besides those that the model uses. */
    Axis(InfiniteParameter parameter, double[] usedPoints, int most) {
        this.parameter = parameter;
        supports = parameter.supports();
        declared = IntStream.range(0, supports.count())
                .mapToDouble(k -> supports.coordinate(k, 0))
                .toArray();
        Scheme scheme = supports.scheme();
        if (scheme == null) {
            added = new double[0];
            nodes = declared;
            return;
        }
        int count = Math.min(most, declared.length);
        double[] kept = IntStream.range(0, count)
                .mapToDouble(k -> declared[(int) Math.round((declared.length - 1.0) * k / (count - 1))])
                .toArray();
        double[] missing = Arrays.stream(usedPoints)
                .filter(point -> find(kept, point) < 0)
                .sorted()
                .toArray();
        added = IntStream.range(0, missing.length)
                .filter(i -> i == 0 || missing[i] - missing[i - 1] > supports.resolution())
                .mapToDouble(i -> missing[i])
                .toArray();
        nodes = scheme.nodes(DoubleStream.concat(Arrays.stream(kept), Arrays.stream(added))
                .sorted()
                .toArray());
    }

    public int size() {
        return nodes.length;
    }

    public double coordinate(int node, int component) {
        return component == 0 ? nodes[node] : supports.coordinate(node, component);
    }

    double[] coordinates(int node) {
        return IntStream.range(0, supports.width())
                .mapToDouble(component -> coordinate(node, component))
                .toArray();
    }

    /** The points that the model uses and that were no supports. */
    double[] added() {
        return added;
    }

    /** The number of the declared support at a node, or -1. */
    int declaredSupport(int node) {
        return supports.isInterval() ? find(declared, nodes[node]) : node;
    }

    /** For each node of another axis of this parameter, the first node here that does not lie before it. */
    int[] nodesAtOrAfter(Axis other) {
        return IntStream.range(0, other.size())
                .map(node -> {
                    int found = Arrays.binarySearch(nodes, other.nodes[node] - supports.resolution());
                    return supports.isInterval() ? Math.min(size() - 1, found >= 0 ? found : -found - 1) : node;
                })
                .toArray();
    }

    String describe(int node) {
        return supports.isInterval()
                ? parameter.name() + " = " + Numbers.format(nodes[node])
                : "sample " + node + " of " + parameter.name();
    }

    /** An operator on this grid. One that removes the parameter has a single output. */
    synchronized AxisMap map(AxisOperator operator) {
        return maps.computeIfAbsent(operator, this::discretize);
    }

    private AxisMap discretize(AxisOperator operator) {
        double[] one = {1};
        if (operator instanceof AxisOperator.At at) {
            return new AxisMap(1).set(0, new int[] {nodeAt(at.point())}, one);
        }
        if (operator instanceof AxisOperator.Difference difference) {
            return Objects.requireNonNull(supports.scheme()).stencil(nodes, difference.order());
        }
        if (operator instanceof AxisOperator.Measure measure) {
            double[] weights = weights(measure);
            int[] counted = IntStream.range(Math.min(measure.skipped(), size()), size())
                    .filter(node -> weights[node] != 0)
                    .toArray();
            double[] kept = Arrays.stream(counted).mapToDouble(n -> weights[n]).toArray();
            return new AxisMap(1).set(0, counted, kept);
        }
        AxisMap previous = new AxisMap(size());
        for (int node = 1; node < size(); node++) {
            previous.set(node, new int[] {node - 1}, one);
        }
        return previous;
    }

    double[] weights(AxisOperator.Measure measure) {
        Scheme scheme = supports.scheme();
        if (scheme == null || measure.total() == AxisOperator.Total.SUM) {
            return IntStream.range(0, size())
                    .mapToDouble(node -> measure.total() == AxisOperator.Total.SUM ? 1 : supports.weight(node))
                    .toArray();
        }
        double length = measure.total() == AxisOperator.Total.INTEGRAL ? 1 : nodes[size() - 1] - nodes[0];
        return Arrays.stream(scheme.weights(nodes, measure.rule()))
                .map(weight -> weight / length)
                .toArray();
    }

    private int nodeAt(double point) {
        int node = supports.isInterval()
                ? find(nodes, point)
                : IntStream.range(0, size())
                        .filter(k -> nodes[k] == point)
                        .findFirst()
                        .orElse(-1);
        if (node < 0) {
            throw new ModelException(
                    parameter.name() + " = " + Numbers.format(point) + " was not on the grid of this solve.",
                    "Make it a support, or use it in the model, and solve again.");
        }
        return node;
    }

    private int find(double[] sorted, double point) {
        int found = Arrays.binarySearch(sorted, point - supports.resolution());
        int next = found >= 0 ? found : -found - 1;
        return next < sorted.length && sorted[next] <= point + supports.resolution() ? next : -1;
    }
}
