package igdp.analysis;

import igdp.expression.Call;
import igdp.expression.Curvature;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.expression.Operator;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.program.Doubles;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import igdp.program.Term;
import igdp.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Relaxes nonconvex rows step by step. Each step of a term gets a column, held by McCormick's planes if it is a
 * product, by its secant and its own convex side if it is a call that bends one way, and otherwise by its range.
 */
final class Envelope {
    /** A plane with a larger coefficient is left out, which only loosens the relaxation. */
    private static final double STEEPEST = 1e8;

    private final int firstColumn;
    private final Boxes known;
    private final RowsBuilder linear;
    private final RowsBuilder curved;
    private final Doubles lower = new Doubles();
    private final Doubles upper = new Doubles();
    private final Map<List<Object>, Integer> shared = new HashMap<>();
    private final Map<Operator, Template> templates = new HashMap<>();

    /** {@code weight * column + constant}; a number has weight zero. */
    private record Affine(int column, double weight, double constant) {
        void addTo(RowsBuilder builder, double factor) {
            if (weight != 0) {
                builder.add(column, factor * weight);
            }
        }
    }

    Envelope(int firstColumn, Boxes known, RowsBuilder linear, RowsBuilder curved) {
        this.firstColumn = firstColumn;
        this.known = known;
        this.linear = linear;
        this.curved = curved;
    }

    int columnCount() {
        return firstColumn + lower.size();
    }

    Interval bounds(int column, int guard) {
        return column < firstColumn
                ? known.of(column, guard)
                : new Interval(lower.get(column - firstColumn), upper.get(column - firstColumn));
    }

    void relax(Rows rows, int row) {
        int guard = rows.guard[row];
        List<Affine> values = new ArrayList<>();
        for (int index = rows.termStart[row]; index < rows.termStart[row + 1]; index++) {
            values.add(relax(rows.terms[index], guard));
        }
        linear.addLinear(rows, row, 1);
        double constant = 0;
        for (int i = 0; i < values.size(); i++) {
            double scale = rows.terms[rows.termStart[row] + i].scale;
            values.get(i).addTo(linear, scale);
            constant += scale * values.get(i).constant;
        }
        linear.endRow(rows.lower[row] - constant, rows.upper[row] - constant, guard);
    }

    private Affine relax(Term term, int guard) {
        double[] low = Arrays.stream(term.columns)
                .mapToDouble(c -> bounds(c, guard).lower())
                .toArray();
        double[] high = Arrays.stream(term.columns)
                .mapToDouble(c -> bounds(c, guard).upper())
                .toArray();
        Interval[] ranges = term.onOwnSlots().stepRanges(low, high);
        Affine[] values = new Affine[ranges.length];
        for (int step = 0; step < ranges.length; step++) {
            Expression node = term.template.step(step);
            List<Affine> operands = Arrays.stream(term.template.operandsOf(step))
                    .mapToObj(operand -> values[operand])
                    .toList();
            if ((node.isData() || ranges[step].isPoint()) && !ranges[step].isEmpty()) {
                values[step] = new Affine(0, 0, (ranges[step].lower() + ranges[step].upper()) / 2);
            } else if (node instanceof Template.Slot slot) {
                values[step] = new Affine(term.columns[slot.index()], 1, 0);
            } else {
                values[step] = step(node, operands, ranges[step], guard);
            }
        }
        return values[values.length - 1];
    }

    private Affine step(Expression node, List<Affine> operands, Interval range, int guard) {
        if (node instanceof Sum sum) {
            return sum(sum, operands, range, guard);
        }
        Affine a = operands.get(0);
        if (node instanceof Call call) {
            int argument = column(a, guard);
            return new Affine(
                    share(List.of(call.operator(), argument, guard), range, r -> bend(call, argument, r, guard)), 1, 0);
        }
        Affine b = operands.get(1);
        if (node instanceof Product && (a.weight == 0 || b.weight == 0)) {
            return a.weight == 0
                    ? new Affine(b.column, a.constant * b.weight, a.constant * b.constant)
                    : new Affine(a.column, b.constant * a.weight, b.constant * a.constant);
        }
        int x = Math.min(column(a, guard), column(b, guard));
        int y = Math.max(column(a, guard), column(b, guard));
        int result = node instanceof Product
                ? share(List.of("*", x, y, guard), range, r -> multiply(x, y, r, guard))
                : share(List.of("max", x, y, guard), range, r -> {
                    plane(r, x, 1, y, 0, 0, -1, guard);
                    plane(r, x, 0, y, 1, 0, -1, guard);
                });
        return new Affine(result, 1, 0);
    }

    private Affine sum(Sum sum, List<Affine> operands, Interval range, int guard) {
        double constant = sum.constant();
        List<Affine> varying = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            Affine operand = operands.get(i);
            constant += sum.weight(i) * operand.constant;
            if (operand.weight != 0) {
                varying.add(new Affine(operand.column, sum.weight(i) * operand.weight, 0));
            }
        }
        if (varying.size() == 1) {
            return new Affine(varying.get(0).column, varying.get(0).weight, constant);
        }
        return new Affine(define(varying, constant, range, guard), 1, 0);
    }

    /** A column that equals an affine value. */
    private int column(Affine value, int guard) {
        if (value.weight == 1 && value.constant == 0) {
            return value.column;
        }
        Interval range = bounds(value.column, guard).times(value.weight).plus(Interval.point(value.constant));
        return define(List.of(new Affine(value.column, value.weight, 0)), value.constant, range, guard);
    }

    private int define(List<Affine> terms, double constant, Interval range, int guard) {
        return share(List.of(terms, constant, guard), range, result -> {
            terms.forEach(term -> term.addTo(linear, 1));
            linear.add(result, -1).endRow(-constant, -constant, guard);
        });
    }

    /** The column for a step, made and held by {@code hold} only the first time that the step is met. */
    private int share(List<Object> key, Interval range, IntConsumer hold) {
        return shared.computeIfAbsent(key, any -> {
            lower.add(range.lower() > -Tolerances.HUGE && !range.isEmpty() ? range.lower() : Double.NEGATIVE_INFINITY);
            upper.add(range.upper() < Tolerances.HUGE && !range.isEmpty() ? range.upper() : Double.POSITIVE_INFINITY);
            hold.accept(columnCount() - 1);
            return columnCount() - 1;
        });
    }

    private void multiply(int x, int y, int product, int guard) {
        Interval first = bounds(x, guard);
        Interval second = bounds(y, guard);
        for (int corner = 0; corner < 4; corner++) {
            double a = corner < 2 ? first.lower() : first.upper();
            double b = corner % 2 == 0 ? second.lower() : second.upper();
            plane(product, x, b, y, a, -a * b, corner % 3 == 0 ? -1 : 1, guard);
        }
    }

    private void bend(Call call, int argument, int result, int guard) {
        Operator operator = call.operator();
        Interval box = bounds(argument, guard).intersect(operator.closedDomain());
        if (box.lower() > bounds(argument, guard).lower()) {
            linear.add(argument, 1).endRow(box.lower(), Double.POSITIVE_INFINITY, guard);
        }
        Curvature curvature = box.isEmpty() ? Curvature.UNKNOWN : operator.curvature(box);
        if (curvature == Curvature.UNKNOWN) {
            return;
        }
        int side = curvature.isConvex() ? 1 : -1;
        double slope = (operator.value(box.upper()) - operator.value(box.lower())) / (box.upper() - box.lower());
        plane(result, argument, slope, argument, 0, operator.value(box.lower()) - slope * box.lower(), side, guard);
        Template template = templates.computeIfAbsent(
                operator, any -> new Template(call.withOperands(List.of(Template.Slot.variable(0))), 1));
        curved.add(new Term(template, side, new int[] {argument}, new double[0]))
                .add(result, -side)
                .endRow(Double.NEGATIVE_INFINITY, 0, guard);
    }

    /** {@code result <= a * x + b * y + constant} for side 1, and the reverse for side -1, if its numbers are usable. */
    private void plane(int result, int x, double a, int y, double b, double constant, int side, int guard) {
        if (Math.abs(a) < STEEPEST && Math.abs(b) < STEEPEST && Math.abs(constant) < STEEPEST * STEEPEST / 100) {
            linear.add(result, side)
                    .add(x, -side * a)
                    .add(y, -side * b)
                    .endRow(Double.NEGATIVE_INFINITY, side * constant, guard);
        }
    }
}
