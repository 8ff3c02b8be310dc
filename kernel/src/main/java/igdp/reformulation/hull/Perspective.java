package igdp.reformulation.hull;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Terms;
import igdp.model.Restriction;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import igdp.normalform.GuardedRow;
import igdp.normalform.Instances;
import igdp.reformulation.Lifting;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Writes {@code w * r(v / w) <= 0} for the rows of one disjunct, exactly where that can be done:
 *
 * <ul>
 *   <li>affine terms, and abs, max and Euclidean norms of them, have their constants multiplied by w, see {@link Homogenizer};
 *   <li>a quadratic row becomes a cone or a homogeneous quadratic, see {@link QuadraticHull};
 *   <li>any other term g becomes {@code s * g(z) - epsilon * (1 - w) * g(p)}, with {@code s = w + epsilon * (1 - w)}
 *       and {@code s * z = v + epsilon * (1 - w) * p}. This is exact at w = 0 and w = 1. The point p is inside the
 *       disjunct's bounds and z lies between p and v / w, so g is never evaluated where it is undefined.
 * </ul>
 */
final class Perspective {
    private final Gdp gdp;
    private final Lifting lifting;
    private final Literal literal;
    private final Expression chosen;
    private final Map<Variable, Copy> copies;
    private final Expression idle;
    private final Map<Variable, Expression> innerPoints = new HashMap<>();
    private final Map<List<Object>, Expression> arguments = new HashMap<>();

    Perspective(Gdp gdp, Lifting lifting, Literal literal, Map<Variable, Copy> copies, double epsilon) {
        this.gdp = gdp;
        this.lifting = lifting;
        this.literal = literal;
        this.copies = copies;
        chosen = literal.expression();
        idle = literal.not().expression().times(epsilon);
    }

    void write(GuardedRow row, Instances at) {
        // The bounds on the copies already say what a row on a single variable does.
        boolean[] needed =
                at.liveAnd(p -> !IntStream.of(row.sides()).allMatch(s -> gdp.isImplied(at.rows[p], s, at.guards[p])));
        Restriction where = at.where(needed);
        if (where == null) {
            return;
        }
        Family family = new Family(row.family().body(), row.family().equality(), where, null, row.source());
        if (family.body().degree() == 2 && new QuadraticHull(gdp, lifting, literal, copies).write(family, at, needed)) {
            return;
        }
        Terms terms = Terms.of(family.body());
        List<Expression> exact = new ArrayList<>(List.of(chosen.times(terms.constant())));
        List<Expression> others = new ArrayList<>();
        terms.weights()
                .forEach((term, weight) -> new Homogenizer(chosen, copies)
                        .apply(term)
                        .ifPresentOrElse(form -> exact.add(form.times(weight)), () -> others.add(term.times(weight))));
        if (!others.isEmpty()) {
            Expression function = Expression.sum(others);
            Expression there = Graph.substitute(function, n -> n instanceof Variable v ? argument(v, family) : null);
            Expression atRest = Graph.substitute(function, n -> n instanceof Variable v ? innerPoint(v) : null);
            exact.add(chosen.plus(idle).times(there).minus(atRest.times(idle)));
        }
        lifting.add(family.withBody(Expression.sum(exact)));
    }

    /** The variable z at which a function is evaluated. As a variable it has bounds, which a quotient would not. */
    private Expression argument(Variable variable, Family family) {
        return arguments.computeIfAbsent(List.of(variable, family.where()), key -> {
            Copy copy = copy(variable);
            Variable z = lifting.variable(
                    variable.name() + "@" + literal + "/w",
                    copy.lower(),
                    copy.upper(),
                    copy.share().plus(innerPoint(variable).times(literal.not().expression())));
            Expression tie = chosen.plus(idle)
                    .times(z)
                    .minus(copy.share())
                    .minus(innerPoint(variable).times(idle));
            lifting.add(Family.zero(tie, family.where(), family.source()));
            return z;
        });
    }

    private Expression innerPoint(Variable variable) {
        return innerPoints.computeIfAbsent(
                variable, any -> lifting.tabulate("P", copy(variable).innerPoint()));
    }

    private Copy copy(Variable variable) {
        return Objects.requireNonNull(copies.get(variable));
    }
}
