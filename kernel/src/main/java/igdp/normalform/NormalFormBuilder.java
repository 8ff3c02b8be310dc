package igdp.normalform;

import igdp.ModelException;
import igdp.Numbers;
import igdp.analysis.Ranges;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.model.Bound;
import igdp.model.Model;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.Scope;
import igdp.model.Variable;
import igdp.transcription.Block;
import igdp.transcription.BoundValues;
import igdp.transcription.Evaluator;
import igdp.transcription.Family;
import igdp.transcription.Grid;
import igdp.transcription.Literal;
import igdp.transcription.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The normal form of a model while it is being written: variables, rows, and what bound propagation should know. */
final class NormalFormBuilder {
    final Evaluator data;
    final List<Block> blocks = new ArrayList<>();
    final List<Family> families = new ArrayList<>();

    /** As in {@link NormalForm}. */
    final List<Family> definitions = new ArrayList<>();

    final Map<Variable, Literal> owners = new LinkedHashMap<>();

    private final Map<Variable, Interval> ranges = new HashMap<>();

    private final AuxiliaryFactory factory;

    NormalFormBuilder(Evaluator data, AuxiliaryFactory factory) {
        this.factory = factory;
        this.data = data;
    }

    /** Adds one of the model's own variables, with its bounds at each support. */
    void declare(Variable variable, Model model) {
        try {
            double[] lower = limit(model, variable, Bound.Side.LOWER, Double.NEGATIVE_INFINITY);
            double[] upper = limit(model, variable, Bound.Side.UPPER, Double.POSITIVE_INFINITY);
            double[] fixed = limit(model, variable, Bound.Side.FIXED, Double.NaN);
            for (int point = 0; point < lower.length; point++) {
                boolean free = Double.isNaN(fixed[point]);
                String problem = problem(variable, lower[point], upper[point], free ? null : fixed[point]);
                if (problem != null) {
                    throw new ModelException(
                            problem + data.grid().at(variable.domain(), point) + ".",
                            "Check the numbers and functions that it was given.");
                }
                lower[point] = free ? lower[point] : fixed[point];
                upper[point] = free ? upper[point] : fixed[point];
            }
            add(variable, lower, upper);
            data.grid().holds(variable).forEach(hold -> hold(variable, hold));
        } catch (ModelException e) {
            throw e.orAt(variable.label().origin());
        }
    }

    private void hold(Variable variable, Grid.Hold hold) {
        Part source = new Part.Constraint(
                hold.change().eq(0),
                null,
                variable + " is piecewise constant",
                new Scope(List.of(), hold.where()),
                variable.label().origin());
        families.add(Family.zero(hold.change(), hold.where(), source));
    }

    private static @Nullable String problem(Variable variable, double lower, double upper, @Nullable Double fixed) {
        if (lower > upper) {
            return "The bounds of " + variable + " are crossed: the lower is " + Numbers.format(lower)
                    + " and the upper is " + Numbers.format(upper);
        }
        if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
            return "A bound of " + variable + " is NaN, or infinite on the wrong side";
        }
        if (fixed == null) {
            return null;
        }
        boolean fits = Double.isFinite(fixed)
                && lower <= fixed
                && fixed <= upper
                && (!variable.isInteger() || fixed == Math.rint(fixed));
        return fits ? null : variable + " is fixed at " + Numbers.format(fixed) + ", a value that it cannot take";
    }

    private double[] limit(Model model, Variable variable, Bound.Side side, double otherwise) {
        double[] given = BoundValues.of(model, variable, side, data);
        if (given != null) {
            return given;
        }
        double[] values = new double[data.grid().size(variable.domain())];
        Arrays.fill(values, otherwise);
        return values;
    }

    /** The name of a variable that stands for an expression: its text in braces. */
    static String standingFor(Expression expression) {
        return "{" + expression + "}";
    }

    Variable binary(String name, Domain domain, Interval bounds) {
        return auxiliary(name, domain, true, bounds, Restriction.NONE, 0);
    }

    /** Adds a variable that has these bounds at the supports where it is used, and the value {@code idle} elsewhere. */
    Variable auxiliary(String name, Domain domain, boolean integer, Interval bounds, Restriction used, double idle) {
        Variable variable = factory.variable(name, domain, integer);
        boolean[] picked = data.picks(used, data.grid().points(variable.domain()));
        double[] lower = new double[picked.length];
        double[] upper = new double[picked.length];
        Arrays.setAll(lower, point -> picked[point] ? bounds.lower() : idle);
        Arrays.setAll(upper, point -> picked[point] ? bounds.upper() : idle);
        add(variable, lower, upper);
        ranges.put(variable, bounds);
        return variable;
    }

    private void add(Variable variable, double[] lower, double[] upper) {
        if (variable.isInteger()) {
            Arrays.setAll(lower, point -> Math.ceil(lower[point] - 1e-9) + 0.0);
            Arrays.setAll(upper, point -> Math.floor(upper[point] + 1e-9) + 0.0);
        }
        Block block = new Block(variable, new Table(variable.domain(), lower), new Table(variable.domain(), upper));
        blocks.add(block);
        ranges.put(variable, block.range());
    }

    /** Encloses an expression's values at all supports, from declared bounds alone. */
    Interval range(Expression expression) {
        return new Ranges(data, ranges).of(expression);
    }
}
