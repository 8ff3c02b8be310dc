package igdp.normalform;

import igdp.analysis.Convexity;
import igdp.analysis.Propagation;
import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.Log;
import igdp.expression.Power;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.expression.Terms;
import igdp.model.Variable;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Template;
import igdp.program.Term;
import igdp.program.Tolerances;
import igdp.proof.Poles;
import igdp.scaling.Unit;
import igdp.transcription.Block;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import igdp.transcription.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves for the logarithm of a variable that ranges over many decades next to a pole, as a concentration does under a
 * pH. No unit makes such a range ordinary. With {@code x = pole + s * exp(u)}, {@code log(x - pole)} is linear in u and
 * {@code 1 / (x - pole)} is an exponential, so that the pole is gone.
 */
final class Logarithms {
    /** SCIP's search of a logarithm stalls below this, well before its margin. */
    private static final double NEAR = 1e-5;

    /** A variable whose ends are closer than this ratio is not what takes a product to a pole. */
    private static final double WIDE = 1e3;

    private final Gdp scaled;

    /** The unit of each variable that is replaced. */
    private final Map<Variable, Unit> units = new LinkedHashMap<>();

    /** A rewritten node; with a logarithm, it also equals {@code factor * exp(logarithm)}. */
    private record Form(
            Expression plain, double factor, @Nullable Expression logarithm) {
        static Form of(double factor, Expression logarithm) {
            return new Form(Functions.exp(logarithm).times(factor), factor, logarithm);
        }
    }

    private Logarithms(Gdp scaled) {
        this.scaled = scaled;
    }

    /**
     * The form in the user's units with such variables replaced, given its dimensionless twin. Null if there are none.
     *
     * @param needed whether a solve has failed for a pole. If not, no linear row or convex model is made harder.
     */
    static @Nullable NormalForm takenIn(NormalForm own, Gdp scaled, boolean needed) {
        Program program = scaled.program().isLinear() ? null : scaled.tightened();
        Poles poles = program == null ? null : new Poles(program, NEAR);
        if (program == null || poles == null || poles.isEmpty()) {
            return null;
        }
        Convexity convexity = new Convexity(program);
        if (!needed && convexity.hasConvexObjective() && convexity.firstNonconvexRow() < 0) {
            return null;
        }
        Logarithms logarithms = new Logarithms(scaled);
        poles.open(new Propagation(program, scaled.alternatives()), Double.POSITIVE_INFINITY)
                .forEach(pole -> logarithms.choose(pole.argument()));
        if (!needed) {
            own.formulation().families().stream()
                    .filter(family -> family.body().degree() == 1)
                    .map(family -> Graph.find(family.body(), Variable.class).stream()
                            .filter(variable -> !variable.isInteger())
                            .toList())
                    .filter(mixed -> mixed.size() > 1 && mixed.stream().noneMatch(own.owners()::containsKey))
                    .forEach(mixed -> mixed.forEach(logarithms.units::remove));
        }
        return logarithms.units.isEmpty() ? null : logarithms.rewritten(own);
    }

    private void choose(Term argument) {
        int[] columns = Graph.find(argument.template.function(), Template.Slot.class).stream()
                .filter(slot -> !slot.isData())
                .mapToInt(slot -> argument.columns[slot.index()])
                .toArray();
        for (int column : columns) {
            Variable variable = scaled.layout().variableOf(column);
            Unit unit = scaled.normal().units().of(variable);
            double pole = 0;
            if (columns.length == 1 && argument.template.function().degree() == 1) {
                double[] origin = new double[scaled.program().columnCount()];
                pole = unit.toValue(-argument.value(origin)
                        / Arrays.stream(argument.gradient(origin)).sum());
            }
            Interval distance =
                    scaled.rangeOf(variable).times(unit.factor()).plus(Interval.point(unit.origin() - pole));
            double nearest = Math.max(distance.lower(), -distance.upper());
            double farthest = Math.min(distance.magnitude(), nearest * Tolerances.HUGE);
            if (!variable.isInteger() && !unit.isLogarithmic() && nearest > 0 && farthest > WIDE * nearest) {
                units.putIfAbsent(variable, new Unit(pole, 1, distance.sign() * Math.sqrt(nearest * farthest)));
            }
        }
    }

    private NormalForm rewritten(NormalForm own) {
        Formulation given = own.formulation();
        Map<Variable, Unit> all = new HashMap<>(own.units().variables());
        all.putAll(units);
        return own.with(
                new Formulation(
                        given.data(),
                        given.blocks().stream().map(this::rewritten).toList(),
                        rewritten(given.families()),
                        rewritten(given.minimand()),
                        given.objective(),
                        given.cuts()),
                rewritten(own.definitions()),
                own.owners(),
                Units.of(all));
    }

    private Block rewritten(Block block) {
        Variable variable = block.variable();
        Unit unit = units.get(variable);
        if (unit == null) {
            return block;
        }
        Unit before = scaled.normal().units().of(variable);
        double[] lower = new double[block.lower().size()];
        double[] upper = new double[lower.length];
        for (int point = 0; point < lower.length; point++) {
            Interval box = scaled.bounds().of(scaled.layout().offset(variable) + point, Guard.NONE);
            boolean idle = scaled.normal().isIdle(variable, box.lower(), box.upper());
            double first = idle ? DomainGuards.SAFE : unit.toColumn(before.toValue(box.lower()));
            double second = idle ? DomainGuards.SAFE : unit.toColumn(before.toValue(box.upper()));
            lower[point] = Math.min(first, second);
            upper[point] = Math.max(first, second);
        }
        return new Block(variable, new Table(variable.domain(), lower), new Table(variable.domain(), upper));
    }

    private List<Family> rewritten(List<Family> families) {
        return families.stream()
                .map(family -> family.withBody(rewritten(family.body())))
                .toList();
    }

    private Expression rewritten(Expression expression) {
        return Graph.fold(Terms.flattened(expression), this::leaf, this::combine).plain;
    }

    private @Nullable Form leaf(Expression node) {
        if (node instanceof Variable || node instanceof Sum) {
            // An affine function that is zero at its variable's pole is a multiple of the exponential.
            Sum sum = node instanceof Sum given ? given : null;
            Expression operand = sum != null && sum.operands().size() == 1 ? sum.operand(0) : node;
            Unit unit = operand instanceof Variable variable ? units.get(variable) : null;
            if (unit != null) {
                double slope = sum == null ? 1 : sum.weight(0);
                double rest = slope * unit.origin() + (sum == null ? 0 : sum.constant());
                Form form = Form.of(slope * unit.scale(), operand);
                return Math.abs(rest) <= 8 * Math.ulp(slope * unit.origin())
                        ? form
                        : new Form(form.plain.plus(rest), 0, null);
            }
        }
        return node.isData() || node instanceof Variable ? new Form(node, 0, null) : null;
    }

    private Form combine(Expression node, List<Form> operands) {
        Form first = operands.get(0);
        Form last = operands.get(operands.size() - 1);
        if (node instanceof Call call && first.logarithm != null) {
            if (call.operator() instanceof Log && first.factor > 0) {
                return new Form(first.logarithm.plus(Math.log(first.factor)), 0, null);
            }
            if (call.operator() instanceof Power power && Double.isFinite(power.value(first.factor))) {
                return Form.of(power.value(first.factor), first.logarithm.times(power.exponent()));
            }
        }
        if (node instanceof Product && first.logarithm != null && last.logarithm != null) {
            return Form.of(first.factor * last.factor, first.logarithm.plus(last.logarithm));
        }
        if (node instanceof Sum sum && operands.size() == 1 && sum.constant() == 0 && first.logarithm != null) {
            return Form.of(sum.weight(0) * first.factor, first.logarithm);
        }
        return new Form(Graph.rebuilt(node, operands.stream().map(Form::plain).toList()), 0, null);
    }
}
