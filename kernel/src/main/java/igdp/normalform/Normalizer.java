package igdp.normalform;

import igdp.ModelException;
import igdp.expression.Exponentiation;
import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.Relation;
import igdp.expression.Terms;
import igdp.model.Count;
import igdp.model.Derivative;
import igdp.model.Limits;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Negation;
import igdp.model.Part;
import igdp.model.Proposition;
import igdp.model.Restriction;
import igdp.model.Variable;
import igdp.program.RowsBuilder;
import igdp.transcription.Evaluator;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import igdp.transcription.Grid;
import igdp.transcription.Literal;
import igdp.transcription.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Brings a model to the form in which every method has one case. Logic is linear rows, derivatives are variables, and
 * each row of a disjunct has one literal for a guard, reads plain variables at its own support, and is defined
 * throughout their bounds.
 */
final class Normalizer implements Curves.Sink {
    private final NormalFormBuilder builder;
    private final List<Choice> choices = new ArrayList<>();
    private final Map<Derivative, Variable> derivatives = new LinkedHashMap<>();
    private final Map<Integer, Object> subjects = new HashMap<>();
    private final Logic logic;
    private final Auxiliaries auxiliaries;
    private final DomainGuards domainGuards;
    private final Curves curves;
    private final Map<Proposition, List<Part.Disjunction>> nestedIn = new HashMap<>();

    private Normalizer(Evaluator data, AuxiliaryFactory factory) {
        builder = new NormalFormBuilder(data, factory);
        logic = new Logic(builder);
        auxiliaries = new Auxiliaries(builder);
        domainGuards = new DomainGuards(builder);
        curves = new Curves(builder, this);
    }

    /** The normal form of a model, given an evaluator that has not been used yet. */
    static NormalForm of(Model model, Evaluator data, AuxiliaryFactory factory) {
        requireRoom(model, data.grid());
        return new Normalizer(data, factory).normalize(model);
    }

    private NormalForm normalize(Model model) {
        model.variables().forEach(variable -> builder.declare(variable, model));
        model.logicals().forEach(logical -> builder.declare(logical.variable(), model));
        List<Part> parts = model.parts();
        for (Part part : parts) {
            if (part instanceof Part.Disjunction nested
                    && !part.scope().guards().isEmpty()) {
                nested.members().stream()
                        .filter(nested::confines)
                        .forEach(member -> nestedIn.computeIfAbsent(member, any -> new ArrayList<>())
                                .add(nested));
            }
        }
        for (Part part : parts) {
            try {
                add(part);
            } catch (ModelException e) {
                throw e.orAt(part.origin());
            }
        }
        Expression minimand = minimand(model.objective());
        Evaluator data = builder.data;
        return new NormalForm(
                new Formulation(
                        data,
                        List.copyOf(builder.blocks),
                        List.copyOf(builder.families),
                        minimand,
                        model.objective(),
                        new RowsBuilder().build()),
                builder.definitions,
                choices,
                derivatives,
                builder.owners,
                subjects,
                Units.OWN,
                new NormalForm.Source(NormalForm.Source.contentsOf(model), data.grid(), data.symbolsRead()));
    }

    private Expression minimand(Part.Objective objective) {
        try {
            Expression minimand = lowered(objective.expression().times(objective.maximize() ? -1 : 1), objective);
            Family row = Family.atMostZero(minimand, Restriction.NONE, objective);
            return auxiliaries.simplify(row.withBody(curves.inObjective(row)));
        } catch (ModelException e) {
            throw e.orAt(objective.origin());
        }
    }

    private static void requireRoom(Model model, Grid grid) {
        double variables = model.decisions().stream()
                .mapToDouble(variable -> grid.size(variable.domain()))
                .sum();
        double constraints = 0;
        for (Part part : model.parts()) {
            try {
                // A restricted statement may hold at few of its points.
                int points = grid.size(part.domain().union(part.scope().domain()));
                constraints += part.scope().where().windows().isEmpty() ? points : 1;
            } catch (ModelException e) {
                throw e.orAt(part.origin());
            }
        }
        Limits.transcribed(variables, constraints);
    }

    private void add(Part part) {
        Restriction where = part.scope().guards().stream()
                .map(guard -> Restriction.whereDefined(guard.binary()))
                .reduce(part.scope().where(), Restriction::and);
        Literal guard = guard(part.scope().guards(), where, part);
        if (part instanceof Part.Constraint constraint) {
            Expression body = constraint.relation().body();
            boolean equality = constraint.relation().sense() == Relation.Sense.EQUAL;
            curves.add(
                    new Family(lowered(body, part), equality, where.and(Restriction.whereDefined(body)), guard, part),
                    part);
        } else if (part instanceof Part.Requirement requirement) {
            Expression proposition = requirement.proposition().binary();
            logic.require(proposition, guard, where.and(Restriction.whereDefined(proposition)), part);
        } else if (part instanceof Part.Disjunction disjunction) {
            add(disjunction, guard, where);
        }
    }

    @Override
    public void add(Family family, @Nullable Object subject) {
        for (Family piece : Auxiliaries.split(family)) {
            domainGuards.requireDefinedAlongAxes(piece);
            Expression body = auxiliaries.simplify(piece);
            builder.families.add(domainGuards.protect(piece.withBody(body)));
            if (subject != null) {
                subjects.put(builder.families.size() - 1, subject);
            }
        }
    }

    @Override
    public void addExclusive(List<Literal> members, @Nullable Literal parent, Restriction where, Part source) {
        requireOne(members, parent, where, source);
        choices.add(new Choice(List.copyOf(members), parent, true, where, source));
    }

    private void requireOne(List<Literal> members, @Nullable Literal parent, Restriction where, Part source) {
        Expression surplus = Logic.total(members).minus(parent == null ? Expression.of(1) : parent.expression());
        // For [Y, ~Y] the row would read 0 == 0.
        if (!Terms.of(surplus).expression().equals(Expression.of(0))) {
            builder.families.add(Family.zero(surplus, where, source));
        }
    }

    private void add(Part.Disjunction disjunction, @Nullable Literal parent, Restriction where) {
        List<Literal> members = new ArrayList<>();
        for (Logical member : disjunction.members()) {
            Literal own = logic.literal(member.binary(), disjunction);
            members.add(parent == null || disjunction.confines(member) ? own : logic.both(parent, own, disjunction));
        }
        if (disjunction.exclusive()) {
            // Within an element the row would repeat itself, and Ipopt suffers from dependent equations.
            boolean repeats = parent == null && where.windows().isEmpty();
            requireOne(
                    members,
                    parent,
                    repeats
                            ? builder.data
                                    .grid()
                                    .firstOfElements(Logic.total(members).domain())
                            : where,
                    disjunction);
        } else {
            logic.requireAtLeast(members, 1, parent, where, disjunction);
            if (parent != null) {
                logic.requireAtLeast(Logic.negated(members), members.size(), parent.not(), where, disjunction);
            }
        }
        choices.add(new Choice(List.copyOf(members), parent, disjunction.exclusive(), where, disjunction));
    }

    /** One literal that is true just where all the guards are; null if there are none. */
    private @Nullable Literal guard(List<Proposition> guards, Restriction where, Part source) {
        if (guards.isEmpty()) {
            return null;
        }
        Proposition innermost = guards.get(guards.size() - 1);
        List<Proposition> outer = guards.subList(0, guards.size() - 1);
        Literal own = logic.literal(innermost.binary(), source);
        boolean impliesOuter = nestedIn.getOrDefault(innermost, List.of()).stream()
                .anyMatch(nested -> nested.scope().guards().containsAll(outer)
                        && where.isWithin(nested.scope().where()));
        Literal parent = impliesOuter ? null : guard(outer, where, source);
        return parent == null ? own : logic.both(parent, own, source);
    }

    /** The expression with propositions, derivatives and variable exponents put in terms of plain algebra. */
    private Expression lowered(Expression expression, Part source) {
        if (expression.nesting() == 0) {
            return Terms.flattened(expression);
        }
        return Graph.<Expression>fold(
                Terms.flattened(expression),
                node -> {
                    if (node instanceof Count || node instanceof Negation) {
                        return logic.literal(node, source).expression();
                    }
                    return node.isData() ? node : node instanceof Derivative d ? derivatives.get(d) : null;
                },
                (node, operands) -> {
                    if (node instanceof Derivative derivative) {
                        return variable(derivative, operands.get(0), source);
                    }
                    return node instanceof Exponentiation
                            ? power(operands.get(0), operands.get(1))
                            : Graph.rebuilt(node, operands);
                });
    }

    private Variable variable(Derivative derivative, Expression operand, Part source) {
        Variable known = derivatives.get(derivative);
        if (known != null) {
            return known;
        }
        Variable variable =
                builder.auxiliary(derivative.toString(), derivative.domain(), false, Interval.ALL, Restriction.NONE, 0);
        derivatives.put(derivative, variable);
        Expression step = builder.data.grid().step(derivative);
        Expression tie = step.times(derivative.difference(operand).minus(variable));
        curves.add(Family.zero(tie, Restriction.NONE.andExists(step), source), derivative);
        return variable;
    }

    private Expression power(Expression base, Expression exponent) {
        if (exponent.isData()) {
            Table table = builder.data.table(exponent);
            if (table.isUniform()) {
                return base.power(table.get(0));
            }
        }
        if (!(builder.range(base).lower() > 0)) {
            throw new ModelException(
                    "The exponent " + exponent + " varies, so its base " + base + " must be positive.",
                    "Give the base a lower bound above zero.");
        }
        return Functions.exp(exponent.times(Functions.log(base)));
    }
}
