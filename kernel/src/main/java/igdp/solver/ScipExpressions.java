package igdp.solver;

import static igdp.solver.ScipApi.check;

import igdp.expression.Abs;
import igdp.expression.Atan;
import igdp.expression.Call;
import igdp.expression.Constant;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.Operator;
import igdp.expression.Power;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.expression.Wave;
import igdp.program.Doubles;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Template;
import igdp.program.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes one nonlinear row as SCIP expressions, with data and fixed columns folded into numbers. SCIP copies a graph as
 * a tree, multiplies out products of sums and recurses, so a part that would grow too large or too deep under that
 * treatment is replaced by a variable, defined by a constraint of its own.
 *
 * <p>SCIP 10.0 takes a tangent to an odd power for valid everywhere when it is valid only within a node, and so loses
 * optima where the base can have both signs. Such a power is written as a signed one, and no product is left to become
 * one.
 */
final class ScipExpressions implements AutoCloseable {
    private static final int MAX_DEPTH = 60;
    private static final double MAX_SHARED_SIZE = 500;
    private static final double MAX_EXPANDED_SIZE = 10_000;

    private final long scip;
    private final ScipVariables variables;
    private final Program program;
    private final long[] columns;
    private final double[] start;
    private final List<long[]> created = new ArrayList<>();

    /**
     * An expression, or a plain number if the handle is zero.
     *
     * @param value the number, or the expression's value at the start
     * @param size roughly how many nodes it has as a tree, once multiplied out
     */
    private record Node(long handle, double value, double size, int depth) {
        static Node number(double value) {
            if (!Double.isFinite(value)) {
                throw new ScipApi.Failure("a function is undefined at the fixed values of its arguments");
            }
            return new Node(0, value, 0, 0);
        }

        boolean isNumber() {
            return handle == 0;
        }
    }

    /** A weighted sum being put together. */
    final class Body {
        private final List<Node> terms = new ArrayList<>();
        private final Doubles weights = new Doubles();
        private double constant;
        private double varying;

        double start() {
            return constant + varying;
        }

        void add(long variable, double weight) {
            add(variable(variable, Double.NaN), weight);
        }

        /** Adds {@code lower <= this <= upper} to the problem. */
        void constrain(double lower, double upper) {
            long sum = sum(0);
            long[] constraint = new long[1];
            double shift = usable(constant);
            check(ScipApi.SCIPcreateConsBasicNonlinear(
                    scip,
                    constraint,
                    variables.nextName(),
                    sum,
                    ScipVariables.side(Math.min(lower, upper) - shift),
                    ScipVariables.side(upper - shift)));
            variables.adopt(constraint);
        }

        private Body add(Node term, double weight) {
            if (term.isNumber()) {
                constant += weight * term.value();
            } else if (weight != 0) {
                terms.add(term);
                weights.add(usable(weight));
                varying += weight * term.value();
            }
            return this;
        }

        private Node node() {
            if (terms.isEmpty()) {
                return Node.number(constant);
            }
            double size = terms.stream().mapToDouble(Node::size).sum() + (constant == 0 ? 0 : 1);
            int depth = terms.stream().mapToInt(Node::depth).max().orElse(0);
            return new Node(sum(usable(constant)), start(), size, depth + 1);
        }

        private long sum(double offset) {
            long[] children = terms.stream().mapToLong(Node::handle).toArray();
            return create(out ->
                    ScipApi.SCIPcreateExprSum(scip, out, children.length, children, weights.toArray(), offset, 0, 0));
        }
    }

    ScipExpressions(long scip, ScipVariables variables, Program program, long[] columns, double[] start) {
        this.scip = scip;
        this.variables = variables;
        this.program = program;
        this.columns = columns;
        this.start = start;
    }

    /** A row's nonlinear terms, with or without its linear part. */
    Body body(Rows rows, int row, boolean withLinearPart) {
        Body body = new Body();
        for (int entry = rows.start[row]; withLinearPart && entry < rows.start[row + 1]; entry++) {
            body.add(column(rows.column[entry]), rows.coefficient[entry]);
        }
        for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
            body.add(term(rows.terms[term]), rows.terms[term].scale);
        }
        return body;
    }

    private Node term(Term term) {
        Template template = term.template.inPrimitives();
        Node[] nodes = new Node[template.stepCount()];
        int[] uses = new int[nodes.length];
        for (int step = 0; step < nodes.length; step++) {
            for (int operand : template.operandsOf(step)) {
                uses[operand]++;
            }
        }
        double[] orders = signedOrders(term);
        for (int step = 0; step < nodes.length; step++) {
            int[] operands = template.operandsOf(step);
            Node node;
            if (template.step(step) instanceof Product && orders[operands[0]] * orders[operands[1]] > 1) {
                node = product(factor(operands[0], nodes, orders), factor(operands[1], nodes, orders));
            } else if (template.step(step) instanceof Call call
                    && call.operator() instanceof Power power
                    && power.exponent() % 2 == 1
                    && orders[operands[0]] > 0) {
                node = signedPower(nodes[operands[0]], power);
            } else {
                node = step(template.step(step), operands, nodes, term);
            }

            boolean unwieldy = node.depth() > MAX_DEPTH || (uses[step] > 1 && node.size() > MAX_SHARED_SIZE);
            nodes[step] = unwieldy ? named(node) : node;
        }
        return nodes[nodes.length - 1];
    }

    /** For each step, the highest power of a base with both signs that multiplying it out could give; 0 for none. */
    private double[] signedOrders(Term given) {
        Template template = given.template.inPrimitives();
        Interval[] ranges = new Term(template, 1, given.columns, given.data).stepRanges(program.lower, program.upper);
        double[] orders = new double[ranges.length];
        for (int step = 0; step < orders.length; step++) {
            Expression node = template.step(step);
            DoubleStream below = IntStream.of(template.operandsOf(step)).mapToDouble(operand -> orders[operand]);
            double order = node instanceof Sum ? below.max().orElse(0) : below.sum();
            if (node instanceof Call call) {
                boolean whole = call.operator() instanceof Power power && power.exponent() % 1 == 0;
                order *= whole ? Math.abs(((Power) call.operator()).exponent()) : 0;
            }
            orders[step] = Math.max(order, ranges[step].sign() == 0 ? 1 : 0);
        }
        return orders;
    }

    private Node factor(int step, Node[] nodes, double[] orders) {
        return orders[step] > 1 && !nodes[step].isNumber() ? named(nodes[step]) : nodes[step];
    }

    private Node signedPower(Node base, Power power) {
        double value = power.value(base.value());
        if (base.isNumber()) {
            return Node.number(value);
        }
        // With a whole exponent, SCIP would turn it back into a plain power.
        double exponent = Math.nextUp(power.exponent());
        long handle = create(out -> ScipApi.SCIPcreateExprSignpower(scip, out, base.handle(), exponent, 0, 0));
        return new Node(handle, value, base.size() + 1, base.depth() + 1);
    }

    /** The argument of a call, in a form that keeps the call's meaning through SCIP's presolve. */
    private Node argument(Call call, Node argument, Term term) {
        boolean needsSign = call.operator().closedDomain().lower() == 0;
        boolean mayMerge = mayMergeToNegativePower(call);
        if (argument.isNumber() || !(needsSign || mayMerge)) {
            return argument;
        }
        boolean signed =
                term.part(call.operand(0)).range(program.lower, program.upper).lower() >= 0;
        if (needsSign && !signed) {
            // Left implicit, the domain is forgotten when SCIP  merges powers, as in x**1.5 / sqrt(x).
            new Body().add(argument, 1).constrain(0, Double.POSITIVE_INFINITY);
        }
        // SCIP 10.0 turns (x**2)**-0.5 into 1 / x. An abs that changes no value keeps the two powers apart.
        return mayMerge && (needsSign || signed) ? call(new Abs(), argument) : argument;
    }

    private static boolean mayMergeToNegativePower(Call call) {
        return call.operator() instanceof Power outer
                && call.operand(0).degree() > 1
                && (outer.exponent() < 0
                        || (outer.exponent() % 1 != 0
                                && Graph.find(call.operand(0), Call.class).stream()
                                        .anyMatch(inner ->
                                                inner.operator() instanceof Power power && power.exponent() < 0)));
    }

    private Node step(Expression step, int[] operands, Node[] nodes, Term term) {
        if (step instanceof Template.Slot slot) {
            return slot.isData() ? Node.number(term.data[slot.index()]) : column(term.columns[slot.index()]);
        }
        if (step instanceof Constant constant) {
            return Node.number(constant.value());
        }
        if (step instanceof Sum sum) {
            Body body = new Body().add(Node.number(sum.constant()), 1);
            for (int i = 0; i < operands.length; i++) {
                body.add(nodes[operands[i]], sum.weight(i));
            }
            return body.node();
        }
        if (step instanceof Call call && call.operator() instanceof Atan && !nodes[operands[0]].isNumber()) {
            return angle(call, nodes[operands[0]], term);
        }
        return step instanceof Call call
                ? call(call.operator(), argument(call, nodes[operands[0]], term))
                : product(nodes[operands[0]], nodes[operands[1]]);
    }

    /** A new variable that equals an {@link Atan}. */
    private Node angle(Call atan, Node slope, Term term) {
        Interval range = term.part(atan).range(program.lower, program.upper);
        double value = atan.operator().value(slope.value());
        Node angle = variable(
                variables.add(range.isEmpty() ? atan.operator().image(Interval.ALL) : range, false, 0, value), value);
        new Body()
                .add(call(Wave.SINE, angle), 1)
                .add(product(slope, call(Wave.COSINE, angle)), -1)
                .constrain(0, 0);
        return angle;
    }

    private Node product(Node left, Node right) {
        if (left.isNumber() || right.isNumber()) {
            return (left.isNumber() ? new Body().add(right, left.value()) : new Body().add(left, right.value())).node();
        }
        if (left.size() * right.size() > MAX_EXPANDED_SIZE) {
            return left.size() > right.size() ? product(named(left), right) : product(left, named(right));
        }
        long[] factors = {left.handle(), right.handle()};
        long handle = create(out -> ScipApi.SCIPcreateExprProduct(scip, out, 2, factors, 1, 0, 0));
        return new Node(
                handle,
                left.value() * right.value(),
                left.size() * right.size() + 1,
                Math.max(left.depth(), right.depth()) + 1);
    }

    private Node call(Operator operator, Node argument) {
        double value = operator.value(argument.value());
        if (argument.isNumber()) {
            return Node.number(value);
        }

        long child = argument.handle();
        long handle = create(out -> operator instanceof Power power
                ? ScipApi.SCIPcreateExprPow(scip, out, child, power.exponent(), 0, 0)
                : switch (operator.symbol()) {
                    case "exp" -> ScipApi.SCIPcreateExprExp(scip, out, child, 0, 0);
                    case "log" -> ScipApi.SCIPcreateExprLog(scip, out, child, 0, 0);
                    case "sin" -> ScipApi.SCIPcreateExprSin(scip, out, child, 0, 0);
                    case "cos" -> ScipApi.SCIPcreateExprCos(scip, out, child, 0, 0);
                    case "abs" -> ScipApi.SCIPcreateExprAbs(scip, out, child, 0, 0);
                    default -> throw new ScipApi.Failure("SCIP has no function " + operator.symbol());
                });
        return new Node(handle, value, argument.size() + 1, argument.depth() + 1);
    }

    /** A new variable that equals this expression. */
    private Node named(Node node) {
        Node name = variable(variables.add(Interval.ALL, false, 0, node.value()), node.value());
        new Body().add(node, 1).add(name, -1).constrain(0, 0);
        return name;
    }

    private Node column(int column) {
        return program.lower[column] == program.upper[column]
                ? Node.number(program.lower[column])
                : variable(columns[column], start[column]);
    }

    private Node variable(long variable, double startValue) {
        return new Node(create(out -> ScipApi.SCIPcreateExprVar(scip, out, variable, 0, 0)), startValue, 1, 0);
    }

    private long create(ToIntFunction<long[]> constructor) {
        long[] expression = new long[1];
        check(constructor.applyAsInt(expression));
        created.add(expression);
        return expression[0];
    }

    private static double usable(double number) {
        if (!Screening.isUsable(number)) {
            throw new ScipApi.Failure(Screening.unusable(number));
        }
        return number;
    }

    /** Releases the expressions: a constraint keeps a copy of its own. */
    @Override
    public void close() {
        for (long[] expression : created) {
            ScipApi.SCIPreleaseExpr(scip, expression);
        }
    }
}
