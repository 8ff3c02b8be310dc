package igdp.reformulation.hull;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.model.Restriction;
import igdp.model.Variable;
import igdp.normalform.Disjunction;
import igdp.normalform.Gdp;
import igdp.normalform.GuardedRow;
import igdp.reformulation.Lifting;
import igdp.reformulation.MissingBound;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import igdp.transcription.Points;
import igdp.transcription.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Splits variables into one share for each disjunct, which is zero unless that disjunct is true. A nested disjunction
 * splits its parent's shares in the same way.
 */
public abstract class Disaggregation {
    private final Gdp gdp;
    private final Lifting lifting;
    private final String method;

    protected Disaggregation(Gdp gdp, Lifting lifting, String method) {
        this.gdp = gdp;
        this.lifting = lifting;
        this.method = method;
    }

    /** Writes a disjunct's own rows in terms of its copies. */
    protected abstract void write(Disjunction disjunction, Disjunction.Branch branch, Map<Variable, Copy> copies);

    /** The variables to split, each with a row to blame if it lacks a bound. */
    protected Map<Variable, GuardedRow> variables(Disjunction disjunction) {
        return disjunction.variables();
    }

    /** A variable's bounds at each of these points, where a literal is true. */
    protected IntFunction<Interval> bounds(Variable variable, Literal literal, Points points, GuardedRow user) {
        int[] columns = gdp.layout().columns(variable, points);
        int[] guards = gdp.layout().guards(literal, points);
        return point -> {
            Interval box = gdp.bounds().of(columns[point], guards[point]);
            if (!MissingBound.isUsable(box.magnitude())) {
                throw MissingBound.onColumn(method, gdp, user, columns[point], !MissingBound.isUsable(box.upper()));
            }
            return box;
        };
    }

    /** Splits by a disjunction that has no parent. One that is already decided needs no copies, and so no bounds. */
    public final void split(Disjunction disjunction) {
        Points points = gdp.grid().points(disjunction.domain());
        for (Disjunction.Branch branch : disjunction.branches()) {
            if (IntStream.of(gdp.layout().guards(branch.literal(), points)).allMatch(gdp.bounds()::isCertain)) {
                for (GuardedRow row : branch.rows()) {
                    Family family = row.family();
                    lifting.add(new Family(family.body(), family.equality(), family.where(), null, row.source()));
                }
                branch.nested().forEach(this::split);
                return;
            }
        }
        split(disjunction, variable -> variable);
    }

    private void split(Disjunction disjunction, Function<Variable, Expression> whole) {
        Map<Variable, GuardedRow> used = variables(disjunction);
        Map<Variable, List<Expression>> shares = new LinkedHashMap<>();
        for (Disjunction.Branch branch : disjunction.branches()) {
            Map<Variable, Copy> copies = new LinkedHashMap<>();
            used.forEach((variable, user) -> {
                Copy copy = copy(disjunction, branch.literal(), variable, user);
                copies.put(variable, copy);
                shares.computeIfAbsent(variable, any -> new ArrayList<>()).add(copy.share());
            });
            write(disjunction, branch, copies);
            for (Disjunction nested : branch.nested()) {
                split(
                        nested,
                        variable -> Objects.requireNonNull(copies.get(variable)).share());
            }
        }
        shares.forEach((variable, parts) -> lifting.add(Family.zero(
                whole.apply(variable).minus(Expression.sum(parts)), disjunction.where(), disjunction.source())));
    }

    private Copy copy(Disjunction disjunction, Literal literal, Variable variable, GuardedRow user) {
        Domain domain = variable.domain().union(disjunction.domain());
        Points points = gdp.grid().points(domain);
        Restriction where = disjunction.where();
        boolean[] inside = gdp.data().picks(where, points);
        int[] guards = gdp.layout().guards(literal, points);
        IntFunction<Interval> boxes = bounds(variable, literal, points, user);
        double[] lower = new double[guards.length];
        double[] upper = new double[guards.length];
        boolean single = true;
        for (int point = 0; point < guards.length; point++) {
            if (inside[point] && gdp.bounds().isPossible(guards[point])) {
                Interval box = boxes.apply(point);
                lower[point] = box.lower();
                upper[point] = box.upper();
                single &= box.isPoint();
            }
        }
        Table low = new Table(domain, lower);
        Table high = new Table(domain, upper);
        Expression chosen = literal.expression();
        if (single) {
            return new Copy(lifting.tabulate("V", low).times(chosen), low, high);
        }
        Variable share = lifting.variable(
                variable.name() + "@" + literal,
                low.map(b -> Math.min(b, 0)),
                high.map(b -> Math.max(b, 0)),
                variable.times(chosen));
        if (low.range().magnitude() > 0) {
            lifting.add(Family.atMostZero(
                    lifting.tabulate("L", low).times(chosen).minus(share), where, disjunction.source()));
        }
        if (high.range().magnitude() > 0) {
            lifting.add(Family.atMostZero(
                    share.minus(lifting.tabulate("U", high).times(chosen)), where, disjunction.source()));
        }
        return new Copy(share, low, high);
    }
}
