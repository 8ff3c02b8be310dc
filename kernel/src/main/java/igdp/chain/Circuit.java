package igdp.chain;

import igdp.expression.Call;
import igdp.expression.Constant;
import igdp.expression.Exp;
import igdp.expression.Expression;
import igdp.expression.Operator;
import igdp.expression.Power;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.program.Doubles;
import igdp.program.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Straight-line arithmetic, as a list of nodes that come after their operands. Equal nodes are one. A node either
 * <em>varies</em> with the inputs, or follows from the data alone and so is computed once for each stage.
 */
final class Circuit {
    static final int ZERO = 0;
    static final int ONE = 1;
    static final int MINUS_ONE = 2;
    static final Operator RECIPROCAL = new Power(-1);

    /** A whole power up to this one is a product, which is many times quicker. */
    private static final int MOST_FACTORS = 8;

    enum Kind {
        CONSTANT,
        DATUM,
        INPUT,
        /** {@code a + b * c}. If just one factor varies, it is c. */
        MULTIPLY_ADD,
        CALL,
        /** The operator's first derivative. */
        SLOPE,
        MAXIMUM,
        /** 1 if {@code a >= b}, and otherwise 0. */
        AT_LEAST
    }

    /** One operation. The number of a datum or an input is its place among those. */
    record Node(Kind kind, int a, int b, int c, double number, Operator operator) {}

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> places = new HashMap<>();
    private final BitSet varying = new BitSet();

    /** Each node's value at one typical point, by which pivots are chosen. */
    private final Doubles samples = new Doubles();

    Circuit() {
        constant(0);
        constant(1);
        constant(-1);
    }

    int size() {
        return nodes.size();
    }

    Node node(int place) {
        return nodes.get(place);
    }

    boolean varies(int node) {
        return varying.get(node);
    }

    double sample(int node) {
        return samples.get(node);
    }

    int constant(double value) {
        return leaf(Kind.CONSTANT, value + 0.0, value);
    }

    int datum(int place, double sample) {
        return leaf(Kind.DATUM, place, sample);
    }

    int input(int place, double sample) {
        return leaf(Kind.INPUT, place, sample);
    }

    /** The node of an input that has been made. */
    int inputNode(int place) {
        return Objects.requireNonNull(places.get(new Node(Kind.INPUT, ZERO, ZERO, ZERO, place, RECIPROCAL)));
    }

    private int leaf(Kind kind, double number, double sample) {
        return add(new Node(kind, ZERO, ZERO, ZERO, number, RECIPROCAL), kind == Kind.INPUT, sample);
    }

    private int operation(Kind kind, int a, int b, int c, Operator operator) {
        Node node = new Node(kind, a, b, c, 0, operator);
        return add(node, varies(a) || varies(b) || varies(c), value(node, sample(a), sample(b), sample(c)));
    }

    private int add(Node node, boolean varies, double sample) {
        return places.computeIfAbsent(node, fresh -> {
            varying.set(nodes.size(), varies);
            samples.add(sample);
            nodes.add(fresh);
            return nodes.size() - 1;
        });
    }

    private static double value(Node node, double a, double b, double c) {
        return switch (node.kind) {
            case MULTIPLY_ADD -> a + b * c;
            case CALL -> node.operator.value(a);
            case SLOPE -> node.operator.firstDerivative(a);
            case MAXIMUM -> Math.max(a, b);
            case AT_LEAST -> a >= b ? 1 : 0;
            case CONSTANT, DATUM, INPUT -> node.number;
        };
    }

    /** The value of each node that does not vary, for one stage's data. */
    double[] scalars(double[] data) {
        double[] values = new double[size()];
        for (int i = varying.nextClearBit(0); i < values.length; i = varying.nextClearBit(i + 1)) {
            Node node = nodes.get(i);
            values[i] = node.kind == Kind.DATUM
                    ? data[(int) node.number]
                    : value(node, values[node.a], values[node.b], values[node.c]);
        }
        return values;
    }

    int multiplyAdd(int a, int b, int c) {
        if (b == ZERO || c == ZERO) {
            return a;
        }
        if (c == ONE ? b != ONE : varies(b) && !varies(c)) {
            return multiplyAdd(a, c, b);
        }
        if (a == ZERO && b == ONE) {
            return c;
        }
        Node inner = node(c);
        if (!varies(b) && varies(c) && inner.kind == Kind.MULTIPLY_ADD && inner.a == ZERO && !varies(inner.b)) {
            return multiplyAdd(a, times(b, inner.b), inner.c);
        }
        if (varies(a) && !varies(c)) {
            return multiplyAdd(times(b, c), ONE, a);
        }
        return operation(Kind.MULTIPLY_ADD, a, b, c, RECIPROCAL);
    }

    int times(int a, int b) {
        return multiplyAdd(ZERO, a, b);
    }

    int minus(int a, int b) {
        return multiplyAdd(a, MINUS_ONE, b);
    }

    int max(int a, int b) {
        return operation(Kind.MAXIMUM, a, b, ZERO, RECIPROCAL);
    }

    int min(int a, int b) {
        return times(MINUS_ONE, max(times(MINUS_ONE, a), times(MINUS_ONE, b)));
    }

    int call(Operator operator, int a) {
        if (operator instanceof Power power && power.exponent() % 1 == 0 && !power.equals(RECIPROCAL)) {
            int factors = (int) Math.abs(power.exponent());
            if (factors <= MOST_FACTORS) {
                return raised(power.exponent() < 0 ? call(RECIPROCAL, a) : a, factors);
            }
        }
        return operation(Kind.CALL, a, ZERO, ZERO, operator);
    }

    private int raised(int a, int factors) {
        if (factors <= 1) {
            return factors == 0 ? ONE : a;
        }
        int half = raised(a, factors / 2);
        return times(times(half, half), raised(a, factors % 2));
    }

    /** A template with these nodes in its slots. */
    int apply(Template template, IntUnaryOperator variables, IntUnaryOperator data) {
        int[] steps = new int[template.stepCount()];
        for (int i = 0; i < steps.length; i++) {
            Expression step = template.step(i);
            int[] operands = template.operandsOf(i);
            if (step instanceof Template.Slot slot) {
                steps[i] = (slot.isData() ? data : variables).applyAsInt(slot.index());
            } else if (step instanceof Constant number) {
                steps[i] = constant(number.value());
            } else if (step instanceof Sum sum) {
                steps[i] = constant(sum.constant());
                for (int k = 0; k < operands.length; k++) {
                    steps[i] = multiplyAdd(steps[i], constant(sum.weight(k)), steps[operands[k]]);
                }
            } else if (step instanceof Call call) {
                steps[i] = call(call.operator(), steps[operands[0]]);
            } else {
                int first = steps[operands[0]];
                int second = steps[operands[1]];
                steps[i] = step instanceof Product ? times(first, second) : max(first, second);
            }
        }
        return steps[steps.length - 1];
    }

    /** For each of the first nodes, the node of its derivative with respect to an input. */
    int[] derivatives(int input, int count) {
        int[] slopes = new int[count];
        slopes[input] = ONE;
        for (int i = input + 1; i < count; i++) {
            Node node = node(i);
            int a = slopes[node.a];
            int b = slopes[node.b];
            if (node.kind == Kind.MULTIPLY_ADD) {
                slopes[i] = node.b == node.c
                        ? multiplyAdd(a, times(constant(2), b), node.c)
                        : multiplyAdd(multiplyAdd(a, node.b, slopes[node.c]), b, node.c);
            } else if (node.kind == Kind.CALL && a != ZERO) {
                slopes[i] = times(a, slope(node, i));
            } else if (node.kind == Kind.MAXIMUM && a != b) {
                slopes[i] = multiplyAdd(b, operation(Kind.AT_LEAST, node.a, node.b, ZERO, RECIPROCAL), minus(a, b));
            } else if (node.kind == Kind.MAXIMUM) {
                slopes[i] = a;
            }
        }
        return slopes;
    }

    private int slope(Node call, int place) {
        if (call.operator.equals(RECIPROCAL)) {
            return times(MINUS_ONE, times(place, place));
        }
        return call.operator instanceof Exp ? place : operation(Kind.SLOPE, call.a, ZERO, ZERO, call.operator);
    }

    /** The nodes that some outputs need, ascending. */
    int[] neededFor(int[] outputs) {
        BitSet needed = new BitSet();
        Arrays.stream(outputs).forEach(needed::set);
        for (int i = needed.length() - 1; i > 0; i = needed.previousSetBit(i - 1)) {
            needed.set(node(i).a);
            needed.set(node(i).b);
            needed.set(node(i).c);
        }
        return needed.stream().toArray();
    }

    /**
     * Solves a square linear system by elimination, in the order of pivots that suits the samples. The arrays are
     * overwritten. If the system is singular, the solution is not finite.
     */
    int[] solve(int[][] matrix, int[] right) {
        int count = right.length;
        int[] inverses = new int[count];
        for (int k = 0; k < count; k++) {
            int column = k;
            int pivot = IntStream.range(k, count)
                    .boxed()
                    .max(Comparator.comparingDouble(row -> worthAsPivot(matrix[row][column])))
                    .orElseThrow();
            int[] row = matrix[pivot];
            matrix[pivot] = matrix[k];
            matrix[k] = row;
            int side = right[pivot];
            right[pivot] = right[k];
            right[k] = side;
            inverses[k] = call(RECIPROCAL, row[k]);
            for (int below = k + 1; below < count; below++) {
                int factor = times(times(MINUS_ONE, inverses[k]), matrix[below][k]);
                for (int j = k + 1; j < count; j++) {
                    matrix[below][j] = multiplyAdd(matrix[below][j], factor, row[j]);
                }
                right[below] = multiplyAdd(right[below], factor, side);
            }
        }
        for (int k = count - 1; k >= 0; k--) {
            int rest = ZERO;
            for (int j = k + 1; j < count; j++) {
                rest = multiplyAdd(rest, matrix[k][j], right[j]);
            }
            right[k] = times(inverses[k], minus(right[k], rest));
        }
        return right;
    }

    private double worthAsPivot(int node) {
        return node == ZERO ? -1 : Double.isFinite(sample(node)) ? Math.abs(sample(node)) : 0;
    }
}
