package igdp.analysis;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Relation;
import igdp.expression.Terms;
import igdp.model.Bound;
import igdp.model.Derivative;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Part;
import igdp.model.Proposition;
import igdp.model.Restriction;
import igdp.model.Scope;
import igdp.model.Variable;
import igdp.program.Tolerances;
import igdp.transcription.BoundValues;
import igdp.transcription.Evaluator;
import igdp.transcription.Grid;
import igdp.transcription.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Checks values against the model as it was written: bounds, integrality, derivatives, logic, and every constraint
 * whose disjunct is chosen. It uses nothing that a reformulation made, but for the typical sizes that tighten its
 * tolerances.
 */
public final class SolutionCheck {
    private final Evaluator values;
    private final Verdict verdict = new Verdict();

    private final ToDoubleFunction<Object> typical;

    private SolutionCheck(Evaluator values, ToDoubleFunction<Object> typical) {
        this.values = values;
        this.typical = typical;
    }

    /**
     * Checks the values.
     *
     * @param typical how large a variable, a constraint or a derivative's tie typically is
     */
    public static Verdict of(Model model, Evaluator values, ToDoubleFunction<Object> typical) {
        SolutionCheck check = new SolutionCheck(values, typical);
        model.variables().forEach(variable -> check.variable(variable, model));
        model.logicals().forEach(logical -> check.variable(logical.variable(), model));
        values.derivatives().forEach(check::derivative);
        for (Part part : model.parts()) {
            if (part instanceof Part.Constraint constraint) {
                Relation relation = constraint.relation();
                check.holds(
                        relation.body(),
                        relation.sense() == Relation.Sense.EQUAL,
                        part.scope(),
                        typical.applyAsDouble(part),
                        part::located);
            } else if (part instanceof Part.Requirement requirement) {
                check.isTrue(requirement.proposition(), part.scope(), part);
            } else if (part instanceof Part.Disjunction disjunction) {
                check.disjunction(disjunction);
            }
        }
        double objective = values.table(model.objective().expression()).get(0);
        check.verdict.record(0 * objective, Tolerances.FEASIBILITY, () -> "the objective");
        return check.verdict;
    }

    private void variable(Variable variable, Model model) {
        Points points = values.grid().points(variable.domain());
        double[] own = values.at(variable, points);
        bound(variable, own, BoundValues.of(model, variable, Bound.Side.LOWER, values), -1);
        bound(variable, own, BoundValues.of(model, variable, Bound.Side.UPPER, values), 1);
        bound(variable, own, BoundValues.of(model, variable, Bound.Side.FIXED, values), -1);
        bound(variable, own, BoundValues.of(model, variable, Bound.Side.FIXED, values), 1);
        for (double value : own) {
            double off = variable.isInteger() ? Math.abs(value - Math.rint(value)) : 0 * value;
            verdict.record(off, Tolerances.FEASIBILITY, () -> "the domain of " + variable.name());
        }
        for (Grid.Hold hold : values.grid().holds(variable)) {
            holds(
                    hold.change(),
                    true,
                    new Scope(List.of(), hold.where()),
                    typical.applyAsDouble(variable),
                    () -> "that " + variable + " is piecewise constant");
        }
    }

    private void bound(Variable variable, double[] own, double @Nullable [] limits, int side) {
        if (limits != null) {
            double size = typical.applyAsDouble(variable);
            for (int point = 0; point < own.length; point++) {
                // A fixed value may have gaps, and the normal form has refused any other NaN.
                verdict.record(
                        Double.isNaN(limits[point]) ? 0 : side * (own[point] - limits[point]),
                        Tolerances.allowedViolation(Math.abs(own[point]), size),
                        () -> "a bound of " + variable);
            }
        }
    }

    private void derivative(Derivative derivative) {
        Expression step = values.grid().step(derivative);
        Expression tie = step.times(derivative).minus(step.times(derivative.difference(derivative.operand(0))));
        Scope reached = new Scope(List.of(), Restriction.NONE.andExists(step));
        Points points = values.grid().points(tie.domain());
        double[] allowed = allowed(derivative.operand(0), points, typical.applyAsDouble(derivative));
        record(tie, true, reached, points, tie.domain(), allowed, derivative::toString);
    }

    private void disjunction(Part.Disjunction disjunction) {
        Scope scope = disjunction.scope();
        List<Logical> members = disjunction.members();
        isTrue(
                disjunction.exclusive() ? Proposition.exactly(1, members) : Proposition.atLeast(1, members),
                scope,
                disjunction);
        Proposition inside = Proposition.atLeast(scope.guards().size(), scope.guards());
        for (Logical member : members) {
            if (!scope.guards().isEmpty() && disjunction.confines(member)) {
                isTrue(member.implies(inside), new Scope(List.of(), scope.where()), disjunction);
            }
        }
    }

    private void isTrue(Proposition proposition, Scope scope, Part part) {
        holds(Expression.of(1).minus(proposition.binary()), false, scope, 1, part::located);
    }

    private void holds(Expression body, boolean equality, Scope scope, double size, Supplier<String> subject) {
        Domain domain = body.domain().union(scope.domain());
        Points points = values.grid().points(domain);
        Scope defined = new Scope(scope.guards(), scope.where().and(Restriction.whereDefined(body)));
        record(body, equality, defined, points, domain, allowed(body, points, size), subject);
    }

    private void record(
            Expression body,
            boolean equality,
            Scope scope,
            Points points,
            Domain domain,
            double[] allowed,
            Supplier<String> subject) {
        boolean[] applies = values.picks(scope.where(), points);
        for (Proposition guard : scope.guards()) {
            double[] truth = values.at(guard.binary(), points);
            for (int point = 0; point < applies.length; point++) {
                applies[point] &= truth[point] > 0.5;
            }
        }
        double[] residuals = values.at(body, points);
        for (int p = 0; p < applies.length; p++) {
            int point = p;
            // An infinite value means a function outside its domain, whichever side of the comparison it falls on.
            double residual = Double.isFinite(residuals[p]) ? residuals[p] : Double.NaN;
            if (applies[p] && residual != 0) {
                verdict.record(
                        equality ? Math.abs(residual) : residual,
                        allowed[p],
                        () -> subject.get() + values.grid().at(domain, point));
            }
        }
    }

    /** The violation allowed at each point, given the largest term there and the typical size. */
    private double[] allowed(Expression expression, Points points, double size) {
        Terms terms = Terms.of(expression);
        double[] sizes = new double[points.count()];
        Arrays.fill(sizes, Math.abs(terms.constant()));
        for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
            double[] own = values.at(term.getKey(), points);
            Arrays.setAll(sizes, point -> Math.max(sizes[point], Math.abs(term.getValue() * own[point])));
        }
        Arrays.setAll(sizes, point -> Tolerances.allowedViolation(sizes[point], size));
        return sizes;
    }
}
