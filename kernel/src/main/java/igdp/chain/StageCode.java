package igdp.chain;

import igdp.program.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A shape compiled. Its inputs are the states, a wish for each control, and the <em>implicit</em> columns: those that no
 * equation gives by itself, and that Newton's method finds. Where their equations are linear, the solution is part of
 * the circuit, and there are none.
 */
final class StageCode {
    final StageShape shape;
    final Circuit circuit = new Circuit();

    /** The values that are controls, and which of those are only slacks. */
    final int[] controls;

    final BitSet slacks = new BitSet();

    /** The slacks that share no row with another, so that the step surely gives them their best values. */
    final BitSet loneSlacks = new BitSet();

    final int[] implicit;

    /** The nodes of the equations for the implicit columns, and of Newton's correction to each column. */
    final int[] residuals;

    final int[] corrections;

    /** The node of each value, of each state handed on, and of the cost. */
    final int[] values;

    final int[] outputs;
    final int cost;

    /** The nodes that must lie within bounds, and for each the datum of its lower one. */
    final int[] checked;

    final int[] checkBounds;

    /** The places among those of the equations that are stated once and determine nothing. */
    final Ints conditions = new Ints();

    final Tape newton;
    final Tape step;
    final Tape everything;

    private final Causality causality;
    private final double[] data;
    private final double[] samples;

    /** Compiles a shape, given one stage's data and a typical point of its values. */
    StageCode(StageShape shape, double[] data, double[] samples) {
        this.shape = shape;
        this.data = data;
        this.samples = samples;
        causality = new Causality(shape);
        controls = causality.controls();
        Arrays.stream(controls).filter(causality::isSlack).forEach(slacks::set);
        loneSlacks.or(slacks);
        for (int row = 0; row < shape.rows().size(); row++) {
            int[] own =
                    Arrays.stream(causality.valuesOf(row)).filter(slacks::get).toArray();
            Arrays.stream(own).filter(slack -> own.length > 1).forEach(loneSlacks::clear);
        }
        Walk walk = new Walk(this::input);
        int[][] jacobian = jacobian(walk);
        if (Arrays.stream(jacobian).flatMapToInt(Arrays::stream).noneMatch(circuit::varies)) {
            int[] solution = circuit.solve(jacobian, new Walk((place, value) -> Circuit.ZERO).residuals.toArray());
            walk = new Walk((place, value) -> circuit.times(Circuit.MINUS_ONE, solution[place]));
            implicit = new int[0];
            residuals = implicit;
            corrections = implicit;
        } else {
            implicit = walk.torn.toArray();
            residuals = walk.residuals.toArray();
            corrections = circuit.solve(jacobian, residuals.clone());
        }
        values = walk.nodes;
        outputs = shape.outputs().stream()
                .mapToInt(output -> total(output, values, -1))
                .toArray();
        cost = total(shape.cost(), values, -1);
        Ints nodes = new Ints();
        Ints bounds = new Ints();
        for (int value = shape.stateCount(); value < values.length; value++) {
            if (shape.unknown(value).checked()) {
                nodes.add(values[value]);
                bounds.add(shape.unknown(value).bounds());
            }
        }
        for (int row = 0; row < shape.rows().size(); row++) {
            if (!causality.determines(row)) {
                if (shape.rows().get(row).equality() && shape.rows().get(row).single()) {
                    conditions.add(nodes.size());
                }
                nodes.add(total(shape.rows().get(row).total(), values, -1));
                bounds.add(shape.rows().get(row).bounds());
            }
        }
        checked = nodes.toArray();
        checkBounds = bounds.toArray();
        newton = new Tape(circuit, inputCount(), corrections);
        step = new Tape(circuit, inputCount(), results());
        everything = new Tape(circuit, inputCount(), joined(results(), values));
    }

    int inputCount() {
        return shape.stateCount() + controls.length + implicit.length;
    }

    /** The nodes that a step must compute. */
    int[] results() {
        return joined(joined(outputs, checked), new int[] {cost});
    }

    static int[] joined(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private int input(int place, int value) {
        return circuit.input(shape.stateCount() + controls.length + place, samples[value]);
    }

    private int datum(int place) {
        return circuit.datum(place, data[place]);
    }

    private int[][] jacobian(Walk walk) {
        int count = circuit.size();
        int[][] jacobian = new int[walk.torn.size()][walk.torn.size()];
        for (int column = 0; column < jacobian.length; column++) {
            int[] slopes = circuit.derivatives(walk.nodes[walk.torn.get(column)], count);
            for (int row = 0; row < jacobian.length; row++) {
                jacobian[row][column] = slopes[walk.residuals.get(row)];
            }
        }
        return jacobian;
    }

    /** The node of a total, without one value's entry. */
    private int total(StageShape.Total total, int[] nodes, int omitted) {
        int sum = datum(total.constant());
        for (StageShape.Entry entry : total.entries()) {
            sum = entry.value() == omitted
                    ? sum
                    : circuit.multiplyAdd(sum, datum(entry.coefficient()), nodes[entry.value()]);
        }
        for (StageShape.Curve curve : total.curves()) {
            IntUnaryOperator operands = slot -> {
                int operand = curve.operands().get(slot);
                return operand >= 0 ? nodes[operand] : operand == StageShape.ZERO ? Circuit.ZERO : datum(-2 - operand);
            };
            int function = circuit.apply(curve.template(), operands, slot -> datum(curve.scale() + 1 + slot));
            sum = circuit.multiplyAdd(sum, datum(curve.scale()), function);
        }
        return sum;
    }

    /** One pass through the equations, which gives each value a node. Where it is stuck, it tears a column out. */
    private final class Walk {
        final int[] nodes = new int[shape.valueCount()];
        final Ints torn = new Ints();
        final Ints residuals = new Ints();
        private final List<Integer> pending = new ArrayList<>();

        /** Walks with these nodes for the torn columns, by their places among those and among the values. */
        Walk(IntBinaryOperator tornNode) {
            Arrays.setAll(nodes, value -> value < shape.stateCount() ? circuit.input(value, samples[value]) : -1);
            IntStream.range(0, shape.rows().size())
                    .filter(causality::determines)
                    .forEach(pending::add);
            for (int place = 0; place < controls.length; place++) {
                if (!slacks.get(controls[place])) {
                    solveExplicit();
                    choose(place);
                }
            }
            for (solveExplicit(); !pending.isEmpty(); solveExplicit()) {
                for (int value : toTear()) {
                    nodes[value] = tornNode.applyAsInt(torn.size(), value);
                    torn.add(value);
                }
            }
            IntStream.range(0, controls.length)
                    .filter(place -> slacks.get(controls[place]))
                    .forEach(this::choose);
        }

        private int[] open(int row) {
            return Arrays.stream(causality.valuesOf(row))
                    .filter(value -> nodes[value] < 0)
                    .toArray();
        }

        private void solveExplicit() {
            for (int before = -1; before != pending.size(); ) {
                before = pending.size();
                pending.removeIf(this::solve);
            }
        }

        private boolean solve(int row) {
            int[] open = open(row);
            StageShape.Condition equation = shape.rows().get(row);
            if (open.length == 0) {
                residuals.add(circuit.minus(total(equation.total(), nodes, -1), datum(equation.bounds())));
                return true;
            }
            StageShape.Entry entry = open.length == 1 ? equation.total().soleEntry(open[0]) : null;
            if (entry != null) {
                nodes[open[0]] = meeting(equation, entry, equation.bounds());
            }
            return entry != null;
        }

        /** The node of the value of an entry's column at which a row meets one of its bounds. */
        private int meeting(StageShape.Condition row, StageShape.Entry entry, int bound) {
            return circuit.times(
                    circuit.call(Circuit.RECIPROCAL, datum(entry.coefficient())),
                    circuit.minus(datum(bound), total(row.total(), nodes, entry.value())));
        }

        /** Gives a control its wish, moved into what the inequalities allow that wait for it alone. */
        private void choose(int place) {
            int control = controls[place];
            int node = circuit.input(shape.stateCount() + place, samples[control]);
            for (int row = 0; row < shape.rows().size(); row++) {
                StageShape.Condition limit = shape.rows().get(row);
                StageShape.Entry entry = limit.total().soleEntry(control);
                for (int side = 0;
                        entry != null && !causality.determines(row) && open(row).length == 1 && side < 2;
                        side++) {
                    if (side == 0 ? limit.hasLower() : limit.hasUpper()) {
                        int end = meeting(limit, entry, limit.bounds() + side);
                        node = entry.positive() == (side == 0) ? circuit.max(node, end) : circuit.min(node, end);
                    }
                }
            }
            nodes[control] = node;
        }

        /** All the states, whose last values are good guesses; failing those, the column that is most in the way. */
        private int[] toTear() {
            int[] open = pending.stream()
                    .flatMapToInt(row -> Arrays.stream(open(row)))
                    .toArray();
            int[] states = Arrays.stream(open)
                    .filter(value -> shape.unknown(value).seed() >= 0)
                    .distinct()
                    .toArray();
            if (states.length > 0) {
                return states;
            }
            int[] scores = new int[nodes.length];
            Arrays.stream(open).forEach(value -> scores[value]++);
            pending.forEach(
                    row -> shape.rows().get(row).total().curvedValues().forEach(value -> scores[value] += open.length));
            return new int[] {
                Arrays.stream(open)
                        .boxed()
                        .max(Comparator.comparingInt(value -> scores[value]))
                        .orElseThrow()
            };
        }
    }
}
