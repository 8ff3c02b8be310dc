package igdp.model;

import igdp.Internal;
import igdp.Numbers;
import igdp.expression.Interval;
import java.io.Serializable;

/** A linear operator along one parameter. On a grid each becomes an {@link AxisMap}. */
@Internal
public sealed interface AxisOperator extends Serializable {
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
            return print(operand, parameter, Numbers.format(point));
        }

        static String print(String operand, String parameter, String place) {
            return operand + "(" + (parameter.isEmpty() ? "" : parameter + " = ") + place + ")";
        }
    }

    /** The value so many nodes before. */
    record Previous(int count) implements AxisOperator {
        @Override
        public boolean keepsParameter() {
            return true;
        }

        @Override
        public String print(String operand, String parameter) {
            return "previous(" + operand + ", " + parameter + (count == 1 ? "" : ", " + count) + ")";
        }
    }

    /**
     * The value a length before, and zero where that lies before the start.
     *
     * @param whole whether it must be the value of one node, as that of a logical must
     */
    record Delay(double length, boolean whole) implements AxisOperator {
        @Override
        public boolean keepsParameter() {
            return true;
        }

        @Override
        public String print(String operand, String parameter) {
            return "delayed(" + operand + ", " + parameter + ", " + Numbers.format(length) + ", before: 0)";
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
     * @param whole whether the length must reach from the start of the earlier node's step to the end of the later one's
     */
    record Recent(double length, int skipped, boolean whole) implements AxisOperator {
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
        SUM,
        /** A sum of what has happened since the node before. */
        CHANGES
    }

    /**
     * A weighted sum over the nodes.
     *
     * @param skipped how many nodes at the start are left out because {@code previous} has no value there
     * @param window the part of an interval that it covers
     */
    record Measure(Total total, Quadrature rule, int skipped, Interval window) implements AxisOperator {
        /** The mean over a window. */
        public static Measure mean(Interval window) {
            return new Measure(Total.EXPECTATION, Quadrature.SCHEME, 0, window);
        }

        /** Whether it weighs the nodes by length or probability. */
        public boolean isWeighted() {
            return total == Total.INTEGRAL || total == Total.EXPECTATION;
        }

        /** A window as an option in a call; empty for the whole domain. */
        static String text(Interval window) {
            return window.equals(Interval.ALL)
                    ? ""
                    : ", over: " + Numbers.format(window.lower()) + ".." + Numbers.format(window.upper());
        }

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
                        case SUM, CHANGES -> "supportSum";
                    };
            String side =
                    rule == Quadrature.LEFT ? ", rule: 'left'" : rule == Quadrature.RIGHT ? ", rule: 'right'" : "";
            return word + "(" + operand + ", " + parameter + side + text(window) + ")";
        }
    }
}
