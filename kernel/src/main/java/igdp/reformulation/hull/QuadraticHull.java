package igdp.reformulation.hull;

import igdp.analysis.Semidefinite;
import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.expression.Graph;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import igdp.normalform.Instances;
import igdp.reformulation.Lifting;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import igdp.transcription.Tabulated;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The exact hull of a quadratic row.
 *
 * <p>A convex one, {@code |R u|^2 + g'u + c <= 0} with u measured from the middle of the disjunct's bounds, becomes the
 * cone {@code |R u|^2 <= w * t} with {@code t = -g'u - c * w}. It is written {@code sqrt(|R u|^2 + (a - b)^2) <= a + b},
 * where {@code 4 a b = w * t} and a and b are of like size: a convex function, in the form that SCIP recognises.
 *
 * <p>Any other, {@code x'Qx + g'x + c}, becomes {@code v'Qv + w * g'v + c * w^2}.
 */
final class QuadraticHull {
    /** Beyond this a dense factor for each support costs more than the exact form gains. */
    private static final int MOST_VARIABLES = 200;

    private final Gdp gdp;
    private final Lifting lifting;
    private final Literal literal;
    private final Map<Variable, Copy> copies;

    QuadraticHull(Gdp gdp, Lifting lifting, Literal literal, Map<Variable, Copy> copies) {
        this.gdp = gdp;
        this.lifting = lifting;
        this.literal = literal;
        this.copies = copies;
    }

    /** Writes the hull of a family at the needed points, unless it has too many variables. */
    boolean write(Family family, Instances at, boolean[] needed) {
        List<Variable> variables = Graph.find(family.body(), Variable.class);
        if (variables.size() > MOST_VARIABLES) {
            return false;
        }
        Map<List<Integer>, Expression> monomials = Quadratic.expand(family.body(), variables);
        Map<List<Integer>, double[]> factor =
                family.equality() ? null : factor(monomials, variables.size(), at, needed);
        if (factor == null) {
            lifting.add(family.withBody(homogeneous(monomials, variables)));
        } else {
            writeCone(family, variables, factor, at, needed);
        }
        return true;
    }

    private Expression homogeneous(Map<List<Integer>, Expression> monomials, List<Variable> variables) {
        List<Expression> terms = new ArrayList<>();
        monomials.forEach((monomial, coefficient) -> {
            Expression product = Expression.of(1);
            for (int i = 0; i < 2; i++) {
                product = product.times(
                        i < monomial.size()
                                ? copy(variables.get(monomial.get(i))).share()
                                : literal.expression());
            }
            terms.add(coefficient.times(product));
        });
        return Expression.sum(terms);
    }

    /** The entries of R that are not always zero, each over the points; null if the row is not convex at them all. */
    private @Nullable Map<List<Integer>, double[]> factor(
            Map<List<Integer>, Expression> monomials, int size, Instances at, boolean[] needed) {
        Map<List<Integer>, double[]> coefficients = new LinkedHashMap<>();
        monomials.forEach((monomial, coefficient) -> {
            if (monomial.size() == 2) {
                coefficients.put(monomial, gdp.data().at(coefficient, at.points));
            }
        });
        Map<List<Integer>, double[]> entries = new LinkedHashMap<>();
        for (int p = 0; p < needed.length; p++) {
            if (!needed[p]) {
                continue;
            }
            double[][] matrix = new double[size][size];
            for (Map.Entry<List<Integer>, double[]> entry : coefficients.entrySet()) {
                matrix[entry.getKey().get(0)][entry.getKey().get(1)] += entry.getValue()[p] / 2;
                matrix[entry.getKey().get(1)][entry.getKey().get(0)] += entry.getValue()[p] / 2;
            }
            double[][] root = Semidefinite.factor(matrix);
            if (root == null) {
                return null;
            }
            for (int i = 0; i < size; i++) {
                for (int j = i; j < size; j++) {
                    if (root[i][j] != 0) {
                        entries.computeIfAbsent(List.of(i, j), any -> new double[needed.length])[p] = root[i][j];
                    }
                }
            }
        }
        return entries;
    }

    private void writeCone(
            Family family,
            List<Variable> variables,
            Map<List<Integer>, double[]> factor,
            Instances at,
            boolean[] needed) {
        Expression chosen = literal.expression();
        Map<Expression, Expression> shifted = new LinkedHashMap<>();
        List<Expression> offsets = new ArrayList<>();
        for (Variable variable : variables) {
            Expression middle = lifting.tabulate("C", copy(variable).middle());
            shifted.put(variable, middle.plus(variable));
            offsets.add(copy(variable).share().minus(middle.times(chosen)));
        }
        List<Expression> affine = new ArrayList<>();
        List<Expression> reach = new ArrayList<>();
        Quadratic.expand(Graph.substitute(family.body(), shifted::get), variables)
                .forEach((monomial, coefficient) -> {
                    if (monomial.isEmpty()) {
                        affine.add(coefficient.times(chosen));
                        reach.add(Functions.abs(coefficient));
                    } else if (monomial.size() == 1) {
                        Copy copy = copy(variables.get(monomial.get(0)));
                        affine.add(coefficient.times(offsets.get(monomial.get(0))));
                        reach.add(Functions.abs(coefficient).times(Tabulated.of("", copy.halfWidth())));
                    }
                });
        Map<Integer, Expression> sides = new LinkedHashMap<>();
        factor.forEach((place, values) -> sides.merge(
                place.get(0),
                lifting.tabulate("R", at.table(needed, p -> values[p])).times(offsets.get(place.get(1))),
                Expression::plus));
        double[] tallest = gdp.data().at(Expression.sum(reach), at.points);
        Expression balance = lifting.tabulate("B", at.table(needed, p -> tallest[p] > 0 ? Math.sqrt(tallest[p]) : 1));
        Expression a = balance.times(chosen).times(0.5);
        Expression b = Expression.sum(affine).div(balance).times(-0.5);
        List<Expression> squares = new ArrayList<>(List.of(a.minus(b).power(2)));
        sides.values().forEach(side -> squares.add(side.power(2)));
        lifting.add(family.withBody(Functions.sqrt(Expression.sum(squares)).minus(a.plus(b))));
    }

    private Copy copy(Variable variable) {
        return Objects.requireNonNull(copies.get(variable));
    }
}
