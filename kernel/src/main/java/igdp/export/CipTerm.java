package igdp.export;

import igdp.export.Problem.Column;
import igdp.export.Problem.Sense;
import igdp.expression.Atan;
import igdp.expression.Call;
import igdp.expression.Constant;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.expression.Operation;
import igdp.expression.Power;
import igdp.expression.Sum;
import igdp.program.Template;
import igdp.program.Term;
import java.util.Arrays;
import java.util.List;

/**
 * A nonlinear term as CIP writes it, with data and fixed columns as numbers. Text cannot share a part, and SCIP's
 * parser recurses, so a part that is long and used twice, or deep, gets a column and a row of its own.
 */
final class CipTerm {
    private static final int DEEPEST = 60;
    private static final int LONGEST_SHARED = 500;

    /** Text that can stand as a factor, or a number if the text is empty. */
    private record Node(String text, double number, int depth) {
        static Node of(double number) {
            return new Node("", Unwritable.requireDefined(number), 0);
        }

        boolean isNumber() {
            return text.isEmpty();
        }

        String factor() {
            return isNumber() ? "(" + Problem.text(number) + ")" : text;
        }
    }

    private final Term term;
    private final Problem problem;
    private final String owner;

    CipTerm(Term term, Problem problem, String owner) {
        this.term = term;
        this.problem = problem;
        this.owner = owner;
    }

    /** A number with its sign, which SCIP reads as one only if no space is between them. */
    static String signed(double number) {
        return (number < 0 ? " " : " +") + Problem.text(number);
    }

    /** Adds a multiple of the term to a row: to its polynomial if it is a number, and otherwise to its text. */
    void addTo(Polynomial body, StringBuilder general, double factor) {
        Template template = term.template.inPrimitives();
        Node[] nodes = new Node[template.stepCount()];
        int[] uses = new int[nodes.length];
        for (int step = 0; step < nodes.length; step++) {
            Arrays.stream(template.operandsOf(step)).forEach(operand -> uses[operand]++);
        }
        for (int step = 0; step < nodes.length; step++) {
            Node node = node(
                    template.step(step),
                    Arrays.stream(template.operandsOf(step))
                            .mapToObj(operand -> nodes[operand])
                            .toList());
            boolean unwieldy = node.depth > DEEPEST || (uses[step] > 1 && node.text.length() > LONGEST_SHARED);
            nodes[step] = unwieldy ? named(node) : node;
        }
        Node whole = nodes[nodes.length - 1];
        if (whole.isNumber()) {
            body.constant += factor * whole.number;
        } else {
            general.append(signed(factor)).append('*').append(whole.text);
        }
    }

    private Node node(Expression step, List<Node> operands) {
        if (step instanceof Template.Slot slot) {
            return slot.isData() ? Node.of(term.data[slot.index()]) : column(term.columns[slot.index()]);
        }
        if (step instanceof Constant constant) {
            return Node.of(constant.value());
        }
        if (operands.stream().allMatch(Node::isNumber)) {
            return Node.of(((Operation) step)
                    .value(operands.stream().mapToDouble(Node::number).toArray()));
        }
        int depth = 1 + operands.stream().mapToInt(Node::depth).max().orElse(0);
        String first = operands.get(0).factor();
        if (step instanceof Sum sum) {
            return new Node(sum(sum, operands), 0, depth);
        }
        if (step instanceof Call call && call.operator() instanceof Atan atan) {
            return angle(atan, first);
        }
        if (step instanceof Call call) {
            return new Node(
                    call.operator() instanceof Power power
                            ? "(" + first + "^(" + Problem.text(power.exponent()) + "))"
                            : call.operator().symbol() + "(" + first + ")",
                    0,
                    depth);
        }
        return new Node("(" + first + "*" + operands.get(1).factor() + ")", 0, depth);
    }

    /** A new column that equals an {@link Atan}. */
    private Node angle(Atan atan, String slope) {
        Interval range = atan.image(Interval.ALL);
        Node angle = column(problem.addColumn(owner, "angle", range.lower(), range.upper()));
        String tie = " +1*sin(" + angle.text + ") -1*(" + slope + "*cos(" + angle.text + "))";
        problem.addRow(owner, "tie", new Polynomial(), tie, Sense.EQUAL);
        return angle;
    }

    private static String sum(Sum sum, List<Node> operands) {
        StringBuilder terms = new StringBuilder();
        double constant = sum.constant();
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i).isNumber()) {
                constant += sum.weight(i) * operands.get(i).number;
            } else {
                terms.append(signed(sum.weight(i))).append('*').append(operands.get(i).text);
            }
        }
        return "(" + terms.substring(1) + (constant == 0 ? "" : signed(constant)) + ")";
    }

    private Node column(int index) {
        Column column = problem.columns.get(index);
        return column.lower() == column.upper() ? Node.of(column.lower()) : new Node("<" + column.name() + ">", 0, 0);
    }

    private Node named(Node node) {
        int part = problem.addColumn(owner, "part", Double.NEGATIVE_INFINITY);
        problem.addRow(owner, "tie", new Polynomial().add(part, -1), " +1*" + node.text, Sense.EQUAL);
        return column(part);
    }
}
