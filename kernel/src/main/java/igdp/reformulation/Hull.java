package igdp.reformulation;

import igdp.Numbers;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.model.Variable;
import igdp.transcription.Family;
import igdp.transcription.Points;
import igdp.transcription.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * {@code y(d) = sum of v_i(d)}, {@code w_i(d) L_i(d) <= v_i(d) <= w_i(d) U_i(d)} and {@code w_i r_i(v_i / w_i, d) <= 0},
 * where [L_i, U_i] are the bounds within disjunct i. A nested disjunction splits its parent's copies in the same way.
 * Only the variables that a disjunction uses are copied. {@link Perspective} writes the last of these rows.
 *
 * @param epsilon how far a perspective that has no exact form is kept from dividing by zero
 */
public record Hull(double epsilon) implements Reformulation {
    public static final double DEFAULT_EPSILON = 1e-4;

    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        Lifting lifting = new Lifting(gdp);
        gdp.forks.forEach(fork -> split(gdp, fork, variable -> variable, lifting));
        return lifting.finish();
    }

    private void split(Gdp gdp, Fork fork, Function<Variable, Expression> whole, Lifting lifting) {
        Map<Variable, GuardedRow> used = fork.variables();
        Map<Variable, List<Expression>> shares = new LinkedHashMap<>();
        for (Fork.Branch branch : fork.branches()) {
            Map<Variable, Copy> copies = new LinkedHashMap<>();
            used.forEach((variable, user) -> {
                Copy copy = copy(gdp, fork, branch, variable, user, lifting);
                copies.put(variable, copy);
                shares.computeIfAbsent(variable, any -> new ArrayList<>()).add(copy.share());
            });
            Perspective perspective = new Perspective(gdp, lifting, branch.literal(), copies, epsilon);
            branch.rows().forEach(row -> perspective.write(row, new Instances(gdp, row, fork.domain())));
            for (Fork nested : branch.nested()) {
                split(gdp, nested, v -> Objects.requireNonNull(copies.get(v)).share(), lifting);
            }
        }
        shares.forEach((variable, parts) -> lifting.add(
                Family.zero(whole.apply(variable).minus(Expression.sum(parts)), fork.where(), fork.source())));
    }

    private static Copy copy(
            Gdp gdp, Fork fork, Fork.Branch branch, Variable variable, GuardedRow user, Lifting lifting) {
        Domain domain = variable.domain().union(fork.domain());
        Points points = gdp.grid().points(domain);
        boolean[] inside = gdp.data().picks(fork.where(), points);
        int[] columns = gdp.layout().columns(variable, points);
        int[] guards = gdp.layout().guards(branch.literal(), points);
        double[] lower = new double[columns.length];
        double[] upper = new double[columns.length];
        boolean single = true;
        for (int point = 0; point < columns.length; point++) {
            if (inside[point] && gdp.bounds().isPossible(guards[point])) {
                Interval box = gdp.bounds().of(columns[point], guards[point]);
                if (!MissingBound.isUsable(box.magnitude())) {
                    throw MissingBound.onColumn("Hull", gdp, user, columns[point], !MissingBound.isUsable(box.upper()));
                }
                lower[point] = box.lower();
                upper[point] = box.upper();
                single &= box.isPoint();
            }
        }
        Table low = new Table(domain, lower);
        Table high = new Table(domain, upper);
        Expression chosen = branch.literal().expression();
        if (single) {
            return new Copy(lifting.tabulate("V", low).times(chosen), low, high);
        }
        Variable share = lifting.variable(
                variable.name() + "@" + branch.literal(), low.map(b -> Math.min(b, 0)), high.map(b -> Math.max(b, 0)));
        if (low.range().magnitude() > 0) {
            Expression floor = lifting.tabulate("L", low).times(chosen);
            lifting.add(Family.atMostZero(floor.minus(share), fork.where(), fork.source()));
        }
        if (high.range().magnitude() > 0) {
            Expression ceiling = lifting.tabulate("U", high).times(chosen);
            lifting.add(Family.atMostZero(share.minus(ceiling), fork.where(), fork.source()));
        }
        return new Copy(share, low, high);
    }

    @Override
    public String toString() {
        return epsilon == DEFAULT_EPSILON ? "Hull()" : "Hull(epsilon: " + Numbers.format(epsilon) + ")";
    }
}
