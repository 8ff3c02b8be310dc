package igdp.export;

import igdp.export.Problem.Column;
import igdp.export.Problem.Sense;
import igdp.expression.Call;
import igdp.expression.Constant;
import igdp.expression.Expression;
import igdp.expression.Operation;
import igdp.expression.Power;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.program.Template;
import igdp.program.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A nonlinear term for MPS and LP, multiplied out with data and fixed columns as numbers. A Euclidean norm that its row
 * wants small becomes a column t with {@code u1^2 + ... + un^2 <= t^2}, the form that solvers recognise as a cone.
 */
final class QuadraticTerm {
    private final Term term;
    private final Template template;
    private final Problem problem;
    private final String owner;

    /** Each step's value, or null if it is no polynomial of degree two or less. */
    private final @Nullable Polynomial[] steps;

    QuadraticTerm(Term term, Problem problem, String owner) {
        this.term = term;
        this.problem = problem;
        this.owner = owner;
        template = term.template;
        steps = new Polynomial[template.stepCount()];
        for (int step = 0; step < steps.length; step++) {
            steps[step] = expand(template.step(step), template.operandsOf(step));
        }
    }

    void addTo(Polynomial body, double factor, Sense sense) {
        int last = steps.length - 1;
        Polynomial whole = steps[last];
        if (whole != null || factor == 0) {
            body.add(whole == null ? new Polynomial() : whole, factor);
            return;
        }
        List<Polynomial> sides = new ArrayList<>();
        if (sense != (factor > 0 ? Sense.AT_MOST : Sense.AT_LEAST)
                || !isPower(template.step(last), 0.5)
                || !addSides(template.operandsOf(last)[0], 1, sides)) {
            throw new Unwritable(false);
        }
        int norm = problem.addColumn(owner, "norm", 0);
        Polynomial cone = new Polynomial();
        for (Polynomial side : sides) {
            int column = problem.addColumn(owner, "side", Double.NEGATIVE_INFINITY);
            problem.addRow(owner, "tie", side.add(column, -1), "", Sense.EQUAL);
            cone.addProduct(column, column, 1);
        }
        problem.addRow(owner, "cone", cone.addProduct(norm, norm, -1), "", Sense.AT_MOST);
        body.add(norm, factor);
    }

    private @Nullable Polynomial expand(Expression step, int[] operands) {
        if (step instanceof Template.Slot slot) {
            if (slot.isData()) {
                return Polynomial.number(term.data[slot.index()]);
            }
            Column column = problem.columns.get(term.columns[slot.index()]);
            return column.lower() == column.upper()
                    ? Polynomial.number(column.lower())
                    : Polynomial.column(term.columns[slot.index()]);
        }
        if (step instanceof Constant constant) {
            return Polynomial.number(constant.value());
        }
        List<Polynomial> inputs = new ArrayList<>();
        for (int operand : operands) {
            Polynomial input = steps[operand];
            if (input == null) {
                return null;
            }
            inputs.add(input);
        }
        if (inputs.stream().allMatch(input -> input.degree() == 0)) {
            double[] numbers =
                    inputs.stream().mapToDouble(input -> input.constant).toArray();
            return Polynomial.number(Unwritable.requireDefined(((Operation) step).value(numbers)));
        }
        if (step instanceof Sum sum) {
            Polynomial total = Polynomial.number(sum.constant());
            for (int i = 0; i < operands.length; i++) {
                total.add(inputs.get(i), sum.weight(i));
            }
            return total;
        }
        if (step instanceof Product) {
            return inputs.get(0).times(inputs.get(1));
        }
        return isPower(step, 2) ? inputs.get(0).times(inputs.get(0)) : null;
    }

    /** Lists affine functions whose squares add up to a multiple of a step, if there are such. */
    private boolean addSides(int step, double weight, List<Polynomial> sides) {
        Polynomial value = steps[step];
        if (value == null) {
            return false;
        }
        if (value.degree() == 0) {
            return addSide(Polynomial.number(1), weight * value.constant, sides);
        }
        int[] operands = template.operandsOf(step);
        if (template.step(step) instanceof Sum sum) {
            boolean squares = addSide(Polynomial.number(1), weight * sum.constant(), sides);
            for (int i = 0; squares && i < operands.length; i++) {
                squares = addSides(operands[i], weight * sum.weight(i), sides);
            }
            return squares;
        }
        Polynomial first = operands.length == 0 ? null : steps[operands[0]];
        if (first == null) {
            return false;
        }
        if (isPower(template.step(step), 2) || (operands.length == 2 && operands[0] == operands[1])) {
            return addSide(first, weight, sides);
        }
        return first.degree() == 0 && addSides(operands[1], weight * first.constant, sides);
    }

    private static boolean addSide(Polynomial base, double weight, List<Polynomial> sides) {
        if (weight > 0) {
            sides.add(new Polynomial().add(base, Math.sqrt(weight)));
        }
        return weight >= 0;
    }

    private static boolean isPower(Expression step, double exponent) {
        return step instanceof Call call && call.operator().equals(new Power(exponent));
    }
}
