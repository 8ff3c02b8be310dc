package igdp.model;

import igdp.Internal;
import igdp.Numbers;

/** A linear operator along one parameter. On a grid each becomes an {@link AxisMap}. */
@Internal
public sealed interface AxisOperator {
    /** Whether the result still varies with the parameter. */
    boolean keepsParameter();

    String print(String operand, String parameter);

    /** The value at one point. */
    record At(double point) implements AxisOperator {
        @Override
        public boolean keepsParameter() {
            return false;
        }

        @Override
        public String print(String operand, String parameter) {
            return operand + "(" + (parameter.isEmpty() ? "" : parameter + " = ") + Numbers.format(point) + ")";
        }
    }

    /** The value at the node before. */
    record Previous() implements AxisOperator {
        @Override
        public boolean keepsParameter() {
            return true;
        }

        @Override
        public String print(String operand, String parameter) {
            return "previous(" + operand + ", " + parameter + ")";
        }
    }

    /** The scheme's stencil: a derivative as computed from neighbouring values. */
    record Difference(int order) implements AxisOperator {
        @Override
        public boolean keepsParameter() {
            return true;
        }

        @Override
        public String print(String operand, String parameter) {
            return "difference(" + operand + ", " + parameter + (order == 1 ? "" : ", " + order) + ")";
        }
    }

    /**
     * The sum over the nodes that lie less than a length back, the node itself included. Under collocation, distances
     * are those between the starts of elements.
     *
     * @param skipped how many nodes at the start are left out because {@code previous} has no value there
     */
    record Recent(double length, int skipped) implements AxisOperator {
        @Override
        public boolean keepsParameter() {
            return true;
        }

        @Override
        public String print(String operand, String parameter) {
            return "sumOfLast(" + operand + ", " + parameter + ", " + Numbers.format(length) + ")";
        }
    }

    /** What a measure adds up. */
    enum Total {
        INTEGRAL,
        EXPECTATION,
        SUM
    }

    /**
     * A weighted sum over the nodes.
     *
     * @param skipped how many nodes at the start are left out because {@code previous} has no value there
     */
    record Measure(Total total, Quadrature rule, int skipped) implements AxisOperator {
        @Override
        public boolean keepsParameter() {
            return false;
        }

        @Override
        public String print(String operand, String parameter) {
            String word =
                    switch (total) {
                        case INTEGRAL -> "integral";
                        case EXPECTATION -> "expect";
                        case SUM -> "supportSum";
                    };
            String side =
                    rule == Quadrature.LEFT ? ", rule: 'left'" : rule == Quadrature.RIGHT ? ", rule: 'right'" : "";
            return word + "(" + operand + ", " + parameter + side + ")";
        }
    }
}
