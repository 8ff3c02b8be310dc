package igdp.chain;

import igdp.expression.Curvature;
import igdp.expression.Interval;
import igdp.expression.Operator;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Affine arithmetic on a circuit. Each node is enclosed, over a box of the inputs, by a plane and a remainder. The
 * remainder shrinks with the square of the box, and takes in all rounding. NaN stands for "nothing is known".
 */
final class AffineForms {
    /** What the few operations on one form can lose to rounding, as a share of their terms. */
    static final double ROUNDING = 1e-14;

    /** A range with an inflection is halved this often, and only the part that still has it is enclosed by a constant. */
    private static final int HALVINGS = 6;

    /** For each node: its value at the centre, its slope along each input, its remainder, and its whole radius. */
    final double[] centre;

    final double[] slopes;
    final double[] remainder;
    final double[] radius;

    /** How far each input lies from its centre, at most. */
    final double[] reach;

    private final Circuit circuit;
    private final Circuit.Node[] nodes;
    private final int width;
    private double least;
    private double most;

    AffineForms(Circuit circuit, int inputCount) {
        this.circuit = circuit;
        nodes = IntStream.range(0, circuit.size()).mapToObj(circuit::node).toArray(Circuit.Node[]::new);
        width = inputCount;
        centre = new double[nodes.length];
        slopes = new double[nodes.length * width];
        remainder = new double[nodes.length];
        radius = new double[nodes.length];
        reach = new double[width];
    }

    /** The nodes that some outputs need, other than inputs: those that vary, or those that do not. */
    int[] operationsFor(int[] outputs, boolean varying) {
        return Arrays.stream(circuit.neededFor(outputs))
                .filter(node -> circuit.varies(node) == varying && nodes[node].kind() != Circuit.Kind.INPUT)
                .toArray();
    }

    /** Makes a node the input of a place, within a range. */
    void setInput(int node, int place, double lower, double upper) {
        centre[node] = (lower + upper) / 2;
        reach[place] = Math.max(upper - centre[node], centre[node] - lower) * (1 + ROUNDING);
        Arrays.fill(slopes, node * width, (node + 1) * width, 0);
        slopes[node * width + place] = 1;
        remainder[node] = 0;
        radius[node] = reach[place];
    }

    void evaluate(int[] operations, double[] data) {
        for (int place : operations) {
            Circuit.Node node = nodes[place];
            switch (node.kind()) {
                case MULTIPLY_ADD -> multiplyAdd(place, node.a(), node.b(), node.c());
                case CALL -> call(place, node.operator(), node.a());
                case MAXIMUM -> maximum(place, node.a(), node.b());
                case CONSTANT, DATUM -> {
                    centre[place] = node.kind() == Circuit.Kind.DATUM ? data[(int) node.number()] : node.number();
                    finish(place, node.kind() == Circuit.Kind.DATUM ? ROUNDING * Math.abs(centre[place]) : 0);
                }
                default -> {
                    // Only Newton's corrections have slopes in them, and no enclosure needs those.
                    centre[place] = Double.NaN;
                }
            }
        }
    }

    private void multiplyAdd(int place, int a, int b, int c) {
        double first = centre[b];
        double second = centre[c];
        double spread = 0;
        for (int i = 0; i < width; i++) {
            double slope = slopes[a * width + i] + first * slopes[c * width + i] + second * slopes[b * width + i];
            slopes[place * width + i] = slope;
            spread += Math.abs(slope) * reach[i];
        }
        double cross = b == c ? radius[b] * radius[b] / 2 : radius[b] * radius[c];
        centre[place] = centre[a] + first * second + (b == c ? cross : 0);
        remainder[place] = remainder[a]
                + Math.abs(first) * remainder[c]
                + Math.abs(second) * remainder[b]
                + cross
                + ROUNDING * (size(a) + size(b) * size(c));
        radius[place] = spread + remainder[place];
    }

    private double size(int node) {
        return Math.abs(centre[node]) + radius[node];
    }

    /** Gives a node, whose centre and slopes are set, its remainder. */
    void finish(int place, double rest) {
        remainder[place] = rest;
        radius[place] = rest;
        for (int i = 0; i < width; i++) {
            radius[place] += Math.abs(slopes[place * width + i]) * reach[i];
        }
    }

    private void call(int place, Operator operator, int a) {
        Interval range = new Interval(lower(a), upper(a)).intersect(operator.closedDomain());
        double slope = range.isEmpty() ? 0 : operator.firstDerivative((range.lower() + range.upper()) / 2);
        slope = Double.isFinite(slope) ? slope : 0;
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
        if (!range.isEmpty()) {
            encloseRest(operator, slope, range, HALVINGS);
        }
        for (int i = 0; i < width; i++) {
            slopes[place * width + i] = slope * slopes[a * width + i];
        }
        centre[place] = slope * centre[a] + (least + most) / 2;
        finish(
                place,
                Math.abs(slope) * (remainder[a] + ROUNDING * size(a))
                        + Math.abs(most - least) / 2
                        + ROUNDING * (Math.abs(least) + Math.abs(most)));
    }

    /** Widens the range of {@code operator(x) - slope * x} by its values on a range. */
    private void encloseRest(Operator operator, double slope, Interval range, int halvings) {
        double low = range.lower();
        double high = range.upper();
        double middle = (low + high) / 2;
        if (operator.isDefinedOn(range) && operator.curvature(range) != Curvature.UNKNOWN) {
            // A convex or concave function lies between its chord and any tangent.
            double atMiddle = operator.value(middle) - slope * middle;
            double tilt = high == low ? 0 : Math.abs(operator.slopeWithin(range, middle) - slope) * (high - low) / 2;
            widen(operator.value(low) - slope * low);
            widen(operator.value(high) - slope * high);
            widen(atMiddle - tilt);
            widen(atMiddle + tilt);
        } else if (halvings > 0 && high - low < Tolerances.HUGE) {
            encloseRest(operator, slope, new Interval(low, middle), halvings - 1);
            encloseRest(operator, slope, new Interval(middle, high), halvings - 1);
        } else {
            Interval rest = operator.imageWhereDefined(range).minus(range.times(slope));
            widen(rest.lower());
            widen(rest.upper());
        }
    }

    private void widen(double value) {
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    /** The second plus the positive part of the difference, which lies between its chord and a parallel through zero. */
    private void maximum(int place, int a, int b) {
        double spread = remainder[a] + remainder[b] + ROUNDING * (size(a) + size(b));
        for (int i = 0; i < width; i++) {
            spread += Math.abs(slopes[a * width + i] - slopes[b * width + i]) * reach[i];
        }
        double high = centre[a] - centre[b] + spread;
        double low = centre[a] - centre[b] - spread;
        double share = low >= 0 ? 1 : high <= 0 ? 0 : high / (high - low);
        double above = low >= 0 || high <= 0 ? 0 : -share * low / 2;
        for (int i = 0; i < width; i++) {
            slopes[place * width + i] = share * slopes[a * width + i] + (1 - share) * slopes[b * width + i];
        }
        centre[place] = share * centre[a] + (1 - share) * centre[b] + above;
        finish(
                place,
                share * (remainder[a] + ROUNDING * size(a))
                        + (1 - share) * (remainder[b] + ROUNDING * size(b))
                        + above * (1 + ROUNDING));
    }

    double lower(int node) {
        double lower = centre[node] - radius[node] - ROUNDING * size(node);
        return Double.isNaN(lower) ? Double.NEGATIVE_INFINITY : lower;
    }

    double upper(int node) {
        double upper = centre[node] + radius[node] + ROUNDING * size(node);
        return Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper;
    }
}
