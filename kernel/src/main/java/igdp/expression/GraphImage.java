package igdp.expression;

import igdp.Internal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Expressions as a flat list of nodes, operands first, from which another process builds them again. A graph of any depth
 * is written without recursion, and a shared node once.
 *
 * @param <C> what the recipes of other packages' nodes need when they are read
 */
@Internal
public final class GraphImage<C> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ArrayList<Recipe<C>> recipes;

    /** For each node in turn, the count of its operands and then their numbers. */
    private final int[] links;

    /** How to make one node from its operands. */
    public interface Recipe<C> extends Serializable {
        Expression make(List<Expression> operands, Reader<C> reader);
    }

    private GraphImage(List<Recipe<C>> recipes, int[] links) {
        this.recipes = new ArrayList<>(recipes);
        this.links = links;
    }

    /** Builds every node anew. */
    public Reader<C> read(C context) {
        Reader<C> reader = new Reader<>(context);
        int next = 0;
        for (Recipe<C> recipe : recipes) {
            int first = next + 1;
            next = first + links[next];
            reader.nodes.add(recipe.make(
                    Arrays.stream(links, first, next).mapToObj(reader::node).toList(), reader));
        }
        return reader;
    }

    /** The nodes that have been built, by the numbers that the writer gave. */
    public static final class Reader<C> {
        public final C context;
        private final List<Expression> nodes = new ArrayList<>();

        private Reader(C context) {
            this.context = context;
        }

        public Expression node(int number) {
            return nodes.get(number);
        }
    }

    /** Collects expressions. */
    public static final class Writer<C> {
        private final Function<Expression, Recipe<C>> foreign;
        private final IdentityHashMap<Expression, Integer> numbers = new IdentityHashMap<>();
        private final List<Recipe<C>> recipes = new ArrayList<>();
        private final IntStream.Builder links = IntStream.builder();

        /** Takes what gives the recipe for a node of another package. That may {@link #add} what the node refers to. */
        public Writer(Function<Expression, Recipe<C>> foreign) {
            this.foreign = foreign;
        }

        /** Adds an expression, and gives its number. */
        public int add(Expression root) {
            for (Expression node : Graph.postOrder(root, inner -> !numbers.containsKey(inner))) {
                if (!numbers.containsKey(node)) {
                    Recipe<C> recipe = recipeOf(node);
                    links.add(node.operands().size());
                    node.operands().forEach(operand -> links.add(numberOf(operand)));
                    numbers.put(node, recipes.size());
                    recipes.add(recipe);
                }
            }
            return numberOf(root);
        }

        private int numberOf(Expression node) {
            return Objects.requireNonNull(numbers.get(node));
        }

        /** Ends the writing. */
        public GraphImage<C> image() {
            return new GraphImage<>(recipes, links.build().toArray());
        }

        private Recipe<C> recipeOf(Expression node) {
            if (node instanceof Constant constant) {
                return new OfConstant<>(constant.value());
            }
            if (node instanceof Sum sum) {
                double[] weights = new double[sum.operands().size()];
                Arrays.setAll(weights, sum::weight);
                return new OfSum<>(sum.isPlain(), sum.constant(), weights);
            }
            if (node instanceof Call call) {
                return new OfCall<>(call.operator());
            }
            if (node instanceof PiecewiseLinear curve) {
                return new OfCurve<>(curve.points(), curve.values());
            }
            if (node instanceof Product) {
                return new OfPair<>(Pairing.PRODUCT);
            }
            if (node instanceof Maximum) {
                return new OfPair<>(Pairing.MAXIMUM);
            }
            return node instanceof Exponentiation ? new OfPair<>(Pairing.POWER) : foreign.apply(node);
        }
    }

    private record OfConstant<C>(double value) implements Recipe<C> {
        @Override
        public Expression make(List<Expression> operands, Reader<C> reader) {
            return new Constant(value);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is only sent, and never compared.
    private record OfSum<C>(boolean plain, double constant, double[] weights) implements Recipe<C> {
        @Override
        public Expression make(List<Expression> operands, Reader<C> reader) {
            return Sum.of(plain, constant, weights, operands);
        }
    }

    private record OfCall<C>(Operator operator) implements Recipe<C> {
        @Override
        public Expression make(List<Expression> operands, Reader<C> reader) {
            return Call.of(operator, operands.get(0));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is only sent, and never compared.
    private record OfCurve<C>(double[] points, double[] values) implements Recipe<C> {
        @Override
        public Expression make(List<Expression> operands, Reader<C> reader) {
            return PiecewiseLinear.of(operands.get(0), points, values);
        }
    }

    private enum Pairing {
        PRODUCT,
        MAXIMUM,
        POWER
    }

    private record OfPair<C>(Pairing pairing) implements Recipe<C> {
        @Override
        public Expression make(List<Expression> operands, Reader<C> reader) {
            return switch (pairing) {
                case PRODUCT -> Product.of(operands.get(0), operands.get(1));
                case MAXIMUM -> Maximum.of(operands.get(0), operands.get(1));
                case POWER -> new Exponentiation(operands.get(0), operands.get(1));
            };
        }
    }
}
