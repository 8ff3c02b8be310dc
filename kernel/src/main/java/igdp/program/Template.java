package igdp.program;

import igdp.expression.Call;
import igdp.expression.Constant;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.GraphImage;
import igdp.expression.Maximum;
import igdp.expression.Operation;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.expression.Terms;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A nonlinear function compiled once and shared by the rows of all supports. It is a list of steps, operands first:
 * each a {@link Slot}, a {@link Constant}, a {@link Sum}, a {@link Product}, a {@link Call} or a {@link Maximum}.
 * Templates of the same function are equal.
 */
public final class Template implements Serializable {
    private static final long serialVersionUID = 1L;

    final transient Expression[] steps;
    final int[][] operands;
    final int slotCount;
    private int @Nullable [][] hessianPattern;
    private @Nullable Template primitive;

    /** A hole in a template: the {@code index}th of a term's columns, or of its data. */
    public static final class Slot extends Expression {
        private final int index;

        private Slot(int index, boolean data) {
            super(List.of(), data ? -index - 1 : index, Domain.FINITE, data ? 0 : 1);
            this.index = index;
        }

        public static Slot variable(int index) {
            return new Slot(index, false);
        }

        public static Slot data(int index) {
            return new Slot(index, true);
        }

        public int index() {
            return index;
        }

        @Override
        protected String print(Function<Expression, String> operandText) {
            return (isData() ? "d" : "x") + index;
        }
    }

    /** Compiles a function whose leaves are numbers, data slots and the variable slots below {@code slotCount}. */
    public Template(Expression function, int slotCount) {
        // Equal subexpressions become one step, so that each slot has one step and shared work is done once.
        Map<Expression, Integer> positions = new HashMap<>();
        List<Expression> distinct = new ArrayList<>();
        List<int[]> inputs = new ArrayList<>();
        IdentityHashMap<Expression, Integer> known = new IdentityHashMap<>();
        for (Expression node : Graph.postOrder(Terms.flattened(function), any -> true)) {
            int[] own = node.operands().stream()
                    .mapToInt(operand -> Objects.requireNonNull(known.get(operand)))
                    .toArray();
            known.put(node, positions.computeIfAbsent(node, fresh -> {
                distinct.add(fresh);
                inputs.add(own);
                return distinct.size() - 1;
            }));
        }
        this.steps = distinct.toArray(new Expression[0]);
        this.operands = inputs.toArray(new int[0][]);
        this.slotCount = slotCount;
    }

    /** A node's hash holds only in the process that made it, so a template is sent as the way to build it again. */
    private Object writeReplace() {
        GraphImage.Writer<Integer> writer =
                new GraphImage.Writer<>(node -> new SlotRecipe(((Slot) node).index, node.isData()));
        int function = writer.add(function());
        return new Image(writer.image(), function, slotCount);
    }

    private record SlotRecipe(int index, boolean data) implements GraphImage.Recipe<Integer> {
        @Override
        public Expression make(List<Expression> operands, GraphImage.Reader<Integer> reader) {
            return new Slot(index, data);
        }
    }

    private record Image(GraphImage<Integer> graph, int function, int slotCount) implements Serializable {
        private Object readResolve() {
            return new Template(graph.read(slotCount).node(function), slotCount);
        }
    }

    public Expression function() {
        return steps[steps.length - 1];
    }

    public int stepCount() {
        return steps.length;
    }

    public Expression step(int index) {
        return steps[index];
    }

    /** The steps whose values a step takes. The array must not be written to. */
    public int[] operandsOf(int step) {
        return operands[step];
    }

    /**
     * The pairs of slots {@code {i, j}}, with {@code i >= j} and sorted by j, whose second derivative may be other than
     * zero. The arrays must not be written to.
     */
    public synchronized int[][] hessianPattern() {
        if (hessianPattern == null) {
            hessianPattern = HessianPattern.of(this);
        }
        return hessianPattern;
    }

    /** The same function with no {@link Maximum}, and no call but powers, exp, log, sin, cos, atan and abs. */
    public synchronized Template inPrimitives() {
        if (primitive == null) {
            primitive = new Template(Graph.<Expression>fold(function(), node -> null, Template::lowered), slotCount);
        }
        return primitive;
    }

    private static Expression lowered(Expression node, List<Expression> operands) {
        Expression rebuilt = Graph.rebuilt(node, operands);
        if (rebuilt instanceof Call call) {
            return Objects.requireNonNullElse(call.operator().inPrimitives(call.operand(0)), call);
        }
        return rebuilt instanceof Maximum maximum ? maximum.inPrimitives() : rebuilt;
    }

    /** The value of every step. */
    double[] values(Term term, double[] point) {
        double[] values = new double[steps.length];
        for (int step = 0; step < steps.length; step++) {
            int[] inputs = operands[step];
            if (steps[step] instanceof Slot slot) {
                values[step] = slot.isData() ? term.data[slot.index] : point[term.columns[slot.index]];
            } else if (steps[step] instanceof Constant constant) {
                values[step] = constant.value();
            } else {
                double[] arguments = new double[inputs.length];
                for (int i = 0; i < inputs.length; i++) {
                    arguments[i] = values[inputs[i]];
                }
                values[step] = ((Operation) steps[step]).value(arguments);
            }
        }
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Template that && function().equals(that.function());
    }

    @Override
    public int hashCode() {
        return function().hashCode();
    }

    @Override
    public String toString() {
        return function().toString();
    }
}
