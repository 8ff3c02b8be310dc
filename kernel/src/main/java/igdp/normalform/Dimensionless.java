package igdp.normalform;

import igdp.ModelException;
import igdp.analysis.Ranges;
import igdp.expression.Domain;
import igdp.expression.Interval;
import igdp.model.Part;
import igdp.model.Variable;
import igdp.scaling.Rescaling;
import igdp.scaling.SizeEquations;
import igdp.scaling.Sizes;
import igdp.scaling.Unit;
import igdp.transcription.Block;
import igdp.transcription.Evaluator;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import igdp.transcription.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fits sizes to a normal form in the user's units, and writes it in the units that suit them. */
final class Dimensionless {
    /** A derived range within this of zero, in its variable's unit, is zero and the error of deriving it. */
    private static final double UNRESOLVED = 1e-9;

    final NormalForm own;

    private final Origins origins;

    /** The bounds, with each variable measured from its origin. */
    private final Ranges declared;

    private @Nullable SizeEquations equations;

    /**
     * Prepares a form.
     *
     * @param derived the ranges that are known beyond the bounds, as {@link #rangesIn} gives them
     */
    Dimensionless(NormalForm own, Evaluator data, Map<Variable, Interval> derived) {
        this.own = own;
        origins = new Origins(own, derived);
        Map<Variable, Interval> bounds = new HashMap<>();
        own.formulation()
                .blocks()
                .forEach(block -> bounds.put(block.variable(), block.range().minus(origins.of(block.variable()))));
        declared = new Ranges(data, bounds);
    }

    /** Whether these ranges leave each variable that should be measured from elsewhere with an origin. */
    boolean isCentredFor(Map<Variable, Interval> derived) {
        return origins.values.keySet().containsAll(new Origins(own, derived).values.keySet());
    }

    /**
     * Estimates the sizes.
     *
     * @param derived the ranges that are known beyond the bounds, as {@link #rangesIn} gives them
     * @param limits for some variables, the least and the greatest size to give them
     */
    Sizes fit(Map<Variable, Interval> derived, Map<Variable, Interval> limits) {
        if (equations == null) {
            Formulation given = own.formulation();
            List<Family> families = given.families().stream()
                    .map(family -> family.withBody(origins.appliedTo(family.body())))
                    .toList();
            equations = new SizeEquations(
                    new Formulation(
                            declared.data(),
                            given.blocks(),
                            families,
                            origins.appliedTo(given.minimand()),
                            given.objective(),
                            given.cuts()),
                    declared);
        }
        Map<Variable, Interval> ranges = new HashMap<>(declared.variables());
        derived.forEach((variable, range) -> ranges.put(variable, range.minus(origins.of(variable))));
        Map<Variable, Interval> all = new HashMap<>(limits);
        Ranges known = new Ranges(declared.data(), ranges);
        // Ends that are close together are meant, whatever the rows suggest.
        for (Variable variable : origins.narrow) {
            double reach = known.of(variable).magnitude();
            all.putIfAbsent(
                    variable,
                    new Interval(
                            Double.isFinite(reach) ? Sizes.of(reach) : Double.NEGATIVE_INFINITY,
                            Double.POSITIVE_INFINITY));
        }
        return equations.solve(known, all);
    }

    /** Whether sizes have been fitted to the variables of this form. */
    boolean isCoveredBy(Sizes sizes) {
        return own.variables().stream()
                .allMatch(variable -> variable.isInteger() || sizes.typical().containsKey(variable));
    }

    /** The range of each continuous variable within the bounds derived for this form in some units. */
    Map<Variable, Interval> rangesIn(Gdp gdp) {
        Map<Variable, Interval> ranges = new HashMap<>();
        for (Variable variable : own.variables()) {
            Interval range = gdp.rangeOf(variable);
            if (!variable.isInteger() && !range.isEmpty() && range.magnitude() > UNRESOLVED) {
                ranges.put(
                        variable,
                        range.times(gdp.normal().units().of(variable).factor()).plus(origins.of(variable)));
            }
        }
        return ranges;
    }

    /** The form in the units that go with these sizes; or in the user's own, if no double holds its numbers then. */
    NormalForm in(Sizes sizes, RescaledRows earlier) {
        try {
            return rescaled(sizes, earlier);
        } catch (ArithmeticException outOfRange) {
            return own;
        }
    }

    private NormalForm rescaled(Sizes sizes, RescaledRows earlier) {
        Rescaling rescaling = new Rescaling(declared, sizes);
        Map<Variable, Unit> units = new HashMap<>();
        Map<Object, Double> typical = new HashMap<>();
        List<Block> blocks = new ArrayList<>();
        Formulation form = own.formulation();
        for (Block block : form.blocks()) {
            Variable variable = block.variable();
            Unit unit = new Unit(origins.of(variable).lower(), sizes.factor(variable), 0);
            Unit given = own.units().of(variable);
            typical.put(variable, given.isLogarithmic() ? Math.abs(given.scale()) : Math.pow(2, sizes.of(variable)));
            if (given.isLogarithmic()) {
                units.put(variable, new Unit(given.origin(), unit.factor(), given.scale()));
            } else if (!unit.equals(Unit.OWN)) {
                units.put(variable, unit);
            }
            blocks.add(unit.equals(Unit.OWN) ? block : inUnit(block, unit));
        }
        List<Family> families = new ArrayList<>();
        List<Double> rowUnits = new ArrayList<>();
        List<Object> basis = List.of(own.formulation().blocks(), sizes, origins.values);
        for (Family family : own.formulation().families()) {
            Rescaling.Row row = earlier.of(
                    family,
                    basis,
                    declared.data().grid(),
                    () -> at(family.source(), () -> rescaling.constraint(origins.appliedTo(family.body()))));
            Object subject = own.subjects().get(families.size());
            if (subject != null) {
                typical.merge(subject, row.size(), Math::max);
            }
            families.add(family.withBody(row.body()));
            rowUnits.add(row.unit());
        }
        List<Family> definitions = own.definitions().stream()
                .map(family -> family.withBody(
                        at(family.source(), () -> rescaling.constraint(origins.appliedTo(family.body())))
                                .body()))
                .toList();
        Rescaling.Row objective = at(form.objective(), () -> rescaling.objective(origins.appliedTo(form.minimand())));
        return own.with(
                new Formulation(
                        declared.data(),
                        List.copyOf(blocks),
                        List.copyOf(families),
                        objective.body(),
                        form.objective(),
                        form.cuts()),
                definitions,
                own.owners(),
                new Units(units, rowUnits, typical, objective.unit(), objective.size() / objective.unit()));
    }

    private static Rescaling.Row at(Part source, Supplier<Rescaling.Row> rewriting) {
        try {
            return rewriting.get();
        } catch (ModelException e) {
            throw e.orAt(source.origin());
        }
    }

    private Block inUnit(Block block, Unit unit) {
        double[] lower = new double[block.lower().size()];
        double[] upper = new double[lower.length];
        for (int point = 0; point < lower.length; point++) {
            double low = block.lower().get(point);
            double high = block.upper().get(point);
            boolean idle = own.isIdle(block.variable(), low, high);
            lower[point] = idle ? low : unit.toColumn(low);
            upper[point] = idle ? high : unit.toColumn(high);
        }
        Domain domain = block.variable().domain();
        return new Block(block.variable(), new Table(domain, lower), new Table(domain, upper));
    }
}
