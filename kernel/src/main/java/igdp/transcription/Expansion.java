package igdp.transcription;

import igdp.Halt;
import igdp.ModelException;
import igdp.expression.Constant;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.PostOrder;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.expression.Terms;
import igdp.model.AlongAxis;
import igdp.model.Part;
import igdp.model.Variable;
import igdp.program.Doubles;
import igdp.program.Ints;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import igdp.program.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Expands one expression into rows, one for each of some points. It walks the expression once, carrying an array of
 * multipliers down through sums, known coefficients and operators along an axis.
 */
final class Expansion {
    private final Evaluator data;
    private final Layout layout;
    private final Map<Template, Template> templates;
    private final Part source;
    private final Points rowPoints;
    private final Domain domain;
    private final double[] constants;

    /** The row of each entry, and its column; a negative column -1 - n stands for the nth term. */
    private final Ints entryRow = new Ints();

    private final Ints entryColumn = new Ints();
    private final Doubles entryValue = new Doubles();
    private final List<Term> terms = new ArrayList<>();

    Expansion(
            Evaluator data,
            Layout layout,
            Map<Template, Template> templates,
            Part source,
            Points rowPoints,
            Domain domain) {
        this.data = data;
        this.layout = layout;
        this.templates = templates;
        this.source = source;
        this.rowPoints = rowPoints;
        this.domain = domain;
        this.constants = new double[rowPoints.count()];
    }

    /** Collects the rows' entries, and returns their constants. */
    double[] expand(Expression body) {
        double[] ones = new double[rowPoints.count()];
        Arrays.fill(ones, 1);
        try {
            expand(
                    Terms.flattened(body),
                    rowPoints,
                    IntStream.range(0, ones.length).toArray(),
                    ones);
        } catch (ModelException e) {
            throw e.orAt(source.origin());
        }
        for (int row = 0; row < constants.length; row++) {
            finite(constants[row], row);
        }
        return constants;
    }

    private void expand(Expression root, Points points, int[] rows, double[] rootScale) {
        if (root instanceof Sum sum && sum.isPlain() && !sum.isData()) {
            expandPlain(sum, points, rows, rootScale);
            return;
        }
        PostOrder order = Graph.postOrder(root, Expansion::isLinearStep);
        double[][] scales = new double[order.size()][];
        scales[order.size() - 1] = rootScale;
        for (int n = order.size() - 1; n >= 0; n--) {
            Expression node = order.get(n);
            double[] scale = scales[n];
            if (scale == null) {
                continue;
            }
            scales[n] = null;
            if (!isLinearStep(node)) {
                addLeaf(node, points, rows, scale);
            } else if (node instanceof Sum sum) {
                addConstant(sum, rows, scale);
                for (int i = 0; i < sum.operands().size(); i++) {
                    double[] below = begun(scales, order.placeOf(sum.operand(i)), rows.length);
                    for (int p = 0; p < rows.length; p++) {
                        below[p] += scale[p] * sum.weight(i);
                    }
                }
            } else {
                double[] factor = data.at(node.operand(0), points);
                double[] below = begun(scales, order.placeOf(node.operand(1)), rows.length);
                for (int p = 0; p < rows.length; p++) {
                    below[p] += scale[p] * factor[p];
                }
            }
        }
    }

    /** No term of a plain sum is met twice, so one array of multipliers serves them all in turn. */
    private void expandPlain(Sum sum, Points points, int[] rows, double[] scale) {
        addConstant(sum, rows, scale);
        double[] below = new double[rows.length];
        for (int i = sum.operands().size() - 1; i >= 0; i--) {
            for (int p = 0; p < rows.length; p++) {
                below[p] = scale[p] * sum.weight(i);
            }
            addLeaf(sum.operand(i), points, rows, below);
        }
    }

    private void addConstant(Sum sum, int[] rows, double[] scale) {
        for (int p = 0; p < rows.length; p++) {
            constants[rows[p]] += scale[p] * sum.constant();
        }
    }

    /** Adds a node that the multipliers are not carried through. */
    private void addLeaf(Expression node, Points points, int[] rows, double[] scale) {
        if (node.isData()) {
            double[] values = data.at(node, points);
            for (int p = 0; p < rows.length; p++) {
                constants[rows[p]] += scale[p] * values[p];
            }
        } else if (node instanceof Variable variable && variable.domain().isFinite()) {
            Halt.check();
            int column = layout.offset(variable);
            for (int p = 0; p < rows.length; p++) {
                addEntry(rows[p], column, scale[p]);
            }
        } else if (node instanceof Variable variable) {
            int[] columns = layout.columns(variable, points);
            for (int p = 0; p < rows.length; p++) {
                addEntry(rows[p], columns[p], scale[p]);
            }
        } else if (node instanceof AlongAxis along) {
            expandAlong(along, points, rows, scale);
        } else {
            addTerms(node, points, rows, scale);
        }
    }

    private static double[] begun(double[][] scales, int place, int length) {
        if (scales[place] == null) {
            scales[place] = new double[length];
        }
        return scales[place];
    }

    private static boolean isLinearStep(Expression node) {
        return node instanceof Sum ? !node.isData() : node instanceof Product product && product.isScaling();
    }

    private void expandAlong(AlongAxis along, Points points, int[] rows, double[] scale) {
        Points.Reach reach = points.reach(along.parameter(), along.operator());
        if (reach.undefined.length > 0) {
            throw new ModelException(
                    along + " has no value at the first support of " + along.parameter() + ".",
                    "Take its value at a later point.");
        }
        double[] below = new double[reach.owner.length];
        Arrays.setAll(below, p -> scale[reach.owner[p]] * reach.weight[p]);
        expand(along.operand(0), reach.points, Points.gather(rows, reach.owner), below);
    }

    private void addTerms(Expression function, Points points, int[] rows, double[] scale) {
        Map<Variable, Expression> variables = new LinkedHashMap<>();
        Map<Expression, Expression> knowns = new LinkedHashMap<>();
        Expression open = Graph.substitute(function, node -> {
            if (node instanceof Variable variable) {
                return variables.computeIfAbsent(variable, any -> Template.Slot.variable(variables.size()));
            }
            return node.isData() && !(node instanceof Constant)
                    ? knowns.computeIfAbsent(node, any -> Template.Slot.data(knowns.size()))
                    : null;
        });
        Template template = templates.computeIfAbsent(new Template(open, variables.size()), fresh -> fresh);
        int[][] columns =
                variables.keySet().stream().map(v -> layout.columns(v, points)).toArray(int[][]::new);
        double[][] values =
                knowns.keySet().stream().map(k -> data.at(k, points)).toArray(double[][]::new);
        for (int p = 0; p < rows.length; p++) {
            int[] own = new int[columns.length];
            for (int slot = 0; slot < own.length; slot++) {
                own[slot] = columns[slot][p];
            }
            double[] known = new double[values.length];
            for (int slot = 0; slot < known.length; slot++) {
                known[slot] = finite(values[slot][p], rows[p]);
            }
            addEntry(rows[p], -1 - terms.size(), scale[p]);
            terms.add(new Term(template, scale[p], own, known));
        }
    }

    private void addEntry(int row, int column, double value) {
        if (finite(value, row) != 0) {
            entryRow.add(row);
            entryColumn.add(column);
            entryValue.add(value);
        }
    }

    private double finite(double value, int row) {
        if (!Double.isFinite(value)) {
            throw new ModelException(
                    "A number in " + source + " is " + (Double.isNaN(value) ? "NaN" : "infinite")
                            + data.grid().at(domain, rowPoints.indices(domain)[row]) + ".",
                    "Coefficients must be finite at every support: check the functions and the data in it.",
                    source.origin());
        }
        return value;
    }

    /** Adds each row's entries to a builder, and has {@code endRow} end it. */
    void write(RowsBuilder builder, IntConsumer endRow) {
        int[] next = new int[constants.length + 1];
        for (int entry = 0; entry < entryRow.size(); entry++) {
            next[entryRow.get(entry) + 1]++;
        }
        for (int row = 1; row < next.length; row++) {
            next[row] += next[row - 1];
        }
        int[] sorted = new int[entryRow.size()];
        for (int entry = sorted.length - 1; entry >= 0; entry--) {
            sorted[next[entryRow.get(entry)]++] = entry;
        }
        for (int row = 0, place = 0; row < constants.length; row++) {
            for (; place < next[row]; place++) {
                int column = entryColumn.get(sorted[place]);
                if (column >= 0) {
                    builder.add(column, entryValue.get(sorted[place]));
                } else {
                    builder.add(terms.get(-1 - column));
                }
            }
            endRow.accept(row);
        }
    }
}
