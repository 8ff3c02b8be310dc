package igdp.model;

import igdp.Origin;
import igdp.expression.Expression;
import igdp.expression.GraphImage.Reader;
import igdp.expression.GraphImage.Recipe;
import igdp.expression.Interval;
import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The recipes for this package's nodes in a {@link ModelImage}. An int stands for the node of that number. */
@SuppressWarnings("ArrayRecordComponent") // They are only sent, and never compared.
final class NodeRecipes {
    private NodeRecipes() {}

    /** The model that is being built, and the data of its solve. */
    static final class Target {
        final Contents contents = new Contents();
        final Model model = new Model(contents);
        final Map<Expression, Logical> logicals = new HashMap<>();
        private final double[] finiteValues;
        private final List<FunctionTable> tables;

        Target(double[] finiteValues, List<FunctionTable> tables) {
            this.finiteValues = finiteValues;
            this.tables = tables;
            model.locateWith(() -> null);
        }
    }

    static List<InfiniteParameter> parameters(List<Integer> numbers, Reader<Target> reader) {
        return numbers.stream().map(number -> parameter(number, reader)).toList();
    }

    private static InfiniteParameter parameter(int number, Reader<Target> reader) {
        return (InfiniteParameter) reader.node(number);
    }

    record Label(String text, boolean given, @Nullable Origin origin) implements Serializable {
        Name in(Reader<Target> reader) {
            return new Name(reader.context.model, given ? text : null, text, origin);
        }
    }

    enum SchemeKind {
        BACKWARD,
        FORWARD,
        CENTRAL,
        MIDPOINT,
        COLLOCATION;

        static SchemeKind of(Scheme scheme) {
            if (scheme instanceof OneSidedDifference) {
                return scheme.standsForStepBefore() ? BACKWARD : FORWARD;
            }
            if (scheme instanceof RadauCollocation) {
                return COLLOCATION;
            }
            if (scheme instanceof CentralDifference) {
                return CENTRAL;
            }
            if (scheme instanceof Midpoint) {
                return MIDPOINT;
            }
            throw new IllegalArgumentException("The scheme " + scheme + " has no recipe.");
        }

        Scheme make(int nodesPerStep) {
            return switch (this) {
                case BACKWARD -> Scheme.backward();
                case FORWARD -> Scheme.forward();
                case CENTRAL -> Scheme.central();
                case MIDPOINT -> new Midpoint();
                case COLLOCATION -> Scheme.collocation(nodesPerStep);
            };
        }
    }

    record Calendar(Instant start, @Nullable ZoneId zone) implements Serializable {}

    record End(double start, int end) implements Serializable {}

    record OfInfiniteParameter(
            Label label,
            int position,
            double[][] points,
            double[] weights,
            @Nullable SchemeKind scheme,
            int nodesPerStep,
            @Nullable Calendar calendar,
            @Nullable End end)
            implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            Supports supports = new Supports(
                    points,
                    weights,
                    scheme == null ? null : scheme.make(nodesPerStep),
                    calendar == null ? null : new Timeline(calendar.start, calendar.zone),
                    end == null ? null : new FreeEnd(end.start, reader.node(end.end)));
            return new InfiniteParameter(label.in(reader), position, supports);
        }
    }

    record OfFiniteParameter(Label label, int index) implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            return new FiniteParameter(label.in(reader), reader.context.finiteValues[index]);
        }
    }

    record OfFunction(Label label, List<Integer> over, boolean series, int index) implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            List<InfiniteParameter> parameters = parameters(over, reader);
            FunctionTable table = reader.context.tables.get(index);
            return new ParameterFunction(label.in(reader), parameters, table.of(parameters), series, table.atSupports);
        }
    }

    record OfVariable(Label label, List<Integer> over, boolean integer, boolean binary, boolean piecewiseConstant)
            implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            return new Variable(label.in(reader), parameters(over, reader), integer, binary, piecewiseConstant);
        }
    }

    record OfLogical(Label label, List<Integer> over) implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            Logical logical = new Logical(label.in(reader), parameters(over, reader));
            reader.context.logicals.put(logical.variable(), logical);
            return logical.variable();
        }
    }

    record OfComponent(int along, int index) implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            return new Component(parameter(along, reader), index);
        }
    }

    record OfAlongAxis(int along, AxisOperator operator) implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            return new AlongAxis(operands.get(0), parameter(along, reader), operator);
        }
    }

    record OfDerivative(int along, int order) implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            return new Derivative(operands.get(0), parameter(along, reader), order);
        }
    }

    record OfTailMean(int along, Interval window) implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            return new TailMean(operands.get(0), parameter(along, reader), operands.get(1), window);
        }
    }

    record OfCount(int least, int most) implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            return new Count(operands, least, most);
        }
    }

    record OfNegation() implements Recipe<Target> {
        @Override
        public Expression make(List<Expression> operands, Reader<Target> reader) {
            return Negation.of(operands.get(0));
        }
    }
}
