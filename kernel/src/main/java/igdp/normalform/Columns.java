package igdp.normalform;

import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.scaling.Unit;
import igdp.transcription.Block;
import igdp.transcription.Evaluator;
import igdp.transcription.Layout;
import igdp.transcription.Table;
import igdp.transcription.Transcription;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the columns of a normal form stand for, and the way from a point on them to the model's values and back. */
public final class Columns {
    private final Model model;
    private final NormalForm normal;
    private final Layout layout;
    private final Evaluator data;

    Columns(Model model, NormalForm normal, Transcription transcription) {
        this.model = model;
        this.normal = normal;
        layout = transcription.layout();
        data = transcription.formulation().data();
    }

    /**
     * A point on other columns of the same model and axes, in the units of these; null if a variable of the model is
     * new. An auxiliary that is new is given zero.
     */
    public double @Nullable [] converted(double[] point, Columns other) {
        Set<Variable> shared = Set.copyOf(other.normal.variables());
        double[] converted = new double[layout.columnCount()];
        for (Variable variable : normal.variables()) {
            if (shared.contains(variable)) {
                put(variable, other.valueOf(variable, point), converted);
            } else if (!normal.owners().containsKey(variable)) {
                return null;
            }
        }
        return converted;
    }

    /** The values of all variables at a point, for a process that has its own copy of the model. */
    public List<NamedValues> named(double[] point) {
        return normal.variables().stream()
                .map(variable -> {
                    Table table = valueOf(variable, point);
                    return new NamedValues(
                            variable.name(),
                            IntStream.range(0, table.size())
                                    .mapToDouble(table::get)
                                    .toArray());
                })
                .toList();
    }

    /** The point with these values. Variables of one name take theirs in order, and one that has none is given zero. */
    public double[] point(List<NamedValues> values) {
        Map<String, Deque<double[]>> byName = new HashMap<>();
        values.forEach(one ->
                byName.computeIfAbsent(one.name, any -> new ArrayDeque<>()).add(one.values));
        double[] point = new double[layout.columnCount()];
        for (Variable variable : normal.variables()) {
            double[] own =
                    byName.getOrDefault(variable.name(), new ArrayDeque<>()).poll();
            if (own != null && own.length == data.grid().size(variable.domain())) {
                put(variable, new Table(variable.domain(), own), point);
            }
        }
        return point;
    }

    /** Writes a variable's values into its columns. */
    private void put(Variable variable, Table values, double[] point) {
        Unit unit = normal.units().of(variable);
        int first = layout.offset(variable);
        for (int node = 0; node < values.size(); node++) {
            point[first + node] = unit.toColumn(values.get(node));
        }
    }

    /** The value of every variable at a point, those of the auxiliaries too. */
    public Evaluator everything(double[] point) {
        Map<Expression, Table> tables = new LinkedHashMap<>();
        normal.variables().forEach(variable -> tables.put(variable, valueOf(variable, point)));
        return data.with(tables);
    }

    /** The values of the model's variables, logicals and derivatives at a point of any reformulation. */
    public Evaluator values(double[] point) {
        Map<Expression, Table> tables = new LinkedHashMap<>();
        model.variables().forEach(variable -> tables.put(variable, valueOf(variable, point)));
        model.logicals().forEach(logical -> tables.put(logical.variable(), layout.table(logical.variable(), point)));
        normal.derivatives().forEach((derivative, variable) -> tables.put(derivative, valueOf(variable, point)));
        return data.with(tables);
    }

    private Table valueOf(Variable variable, double[] point) {
        Table columns = layout.table(variable, point);
        Unit unit = normal.units().of(variable);
        return unit.equals(Unit.OWN) ? columns : columns.map(unit::toValue);
    }

    /**
     * The user's start values for a program with this many columns, NaN where there is none; null if there are none.
     */
    public double @Nullable [] start(int columnCount) {
        double[] start = new double[columnCount];
        Arrays.fill(start, Double.NaN);
        Map<Variable, Expression> starts = data.grid().starts(normal.variables());
        for (Variable variable : normal.variables()) {
            Expression given = starts.get(variable);
            if (given != null) {
                double[] values = data.at(given, data.grid().points(variable.domain()));
                put(variable, new Table(variable.domain(), values), start);
            }
        }
        Arrays.setAll(start, column -> Double.isFinite(start[column]) ? start[column] : Double.NaN);
        return Arrays.stream(start).allMatch(Double::isNaN) ? null : start;
    }

    /** A point of the same model on a coarser grid, carried over to this one; null if their variables differ. */
    public double @Nullable [] refine(double[] point, Columns coarse) {
        List<Block> own = normal.formulation().blocks();
        List<Block> theirs = coarse.normal.formulation().blocks();
        double[] refined = new double[layout.columnCount()];
        for (int b = 0; b < own.size(); b++) {
            Variable variable = own.get(b).variable();
            if (own.size() != theirs.size()
                    || !theirs.get(b).variable().domain().equals(variable.domain())) {
                return null;
            }
            double[] values = data.grid().refine(coarse.valueOf(theirs.get(b).variable(), point), coarse.data.grid());
            put(variable, new Table(variable.domain(), values), refined);
        }
        return refined;
    }

    /** Each column's node along a parameter; -1 if its variable does not vary with that. */
    public int[] nodesAlong(InfiniteParameter parameter) {
        int[] nodes = new int[layout.columnCount()];
        Arrays.fill(nodes, -1);
        for (Block block : normal.formulation().blocks()) {
            if (block.variable().domain().contains(parameter)) {
                int[] own = data.grid().points(block.variable().domain()).indices(parameter.domain());
                System.arraycopy(own, 0, nodes, layout.offset(block.variable()), own.length);
            }
        }
        return nodes;
    }

    /** Each column's weight in the mean over its variable's domain. */
    public double[] quadratureWeights() {
        double[] weights = new double[layout.columnCount()];
        for (Block block : normal.formulation().blocks()) {
            double[] own = data.grid().weights(block.variable().domain());
            System.arraycopy(own, 0, weights, layout.offset(block.variable()), own.length);
        }
        return weights;
    }

    /** How many of the first columns are those of the model's own variables. */
    public int declaredCount() {
        return model.variables().stream()
                .mapToInt(variable -> data.grid().size(variable.domain()))
                .sum();
    }

    /** A column by its variable's name and its support, for a note. */
    public String describe(int column) {
        return column < layout.columnCount()
                ? layout.variableOf(column) + layout.at(column)
                : "a variable of the reformulation";
    }

    /** The columns of the model's own variables and logicals, as against those of auxiliaries. */
    public BitSet ofDecisions() {
        BitSet own = new BitSet();
        model.decisions()
                .forEach(variable -> own.set(
                        layout.offset(variable),
                        layout.offset(variable) + data.grid().size(variable.domain())));
        return own;
    }
}
