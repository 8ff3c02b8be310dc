package igdp.normalform;

import igdp.analysis.Bounds;
import igdp.expression.Call;
import igdp.expression.Domain;
import igdp.expression.Exp;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.Tan;
import igdp.expression.Terms;
import igdp.model.Variable;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.program.Tolerances;
import igdp.transcription.Block;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a function in a disjunct from overflowing where the disjunct is false. {@code exp(x)} may be modest where
 * {@code x <= 4} holds beside it, and beyond any solver where x is 50, yet most methods evaluate it at all points. So
 * its arguments get variables of their own, which have the disjunct's bounds and equal them only where it is true.
 */
final class LocalArguments {
    /** A larger value within a function of ordinary size makes for an M that no solver can be trusted with. */
    private static final double STEEP = 1e6;

    private LocalArguments() {}

    /** The form in the user's units with such variables, given its dimensionless twin. Null if it needs no more. */
    static @Nullable NormalForm addedTo(NormalForm own, Gdp scaled, AuxiliaryFactory factory) {
        NormalFormBuilder builder = new NormalFormBuilder(scaled.data(), factory);
        DomainGuards guards = new DomainGuards(builder);
        List<Family> families = new ArrayList<>(own.formulation().families());
        for (GuardedRow row : scaled.guarded) {
            if (row.family().body().degree() > 1 && isSteep(row, scaled)) {
                Family family = families.get(row.number());
                Map<Expression, Expression> made = new HashMap<>();
                Function<Expression, @Nullable Expression> local = node -> {
                    if (node.degree() > 1) {
                        return null;
                    }
                    return own.owners().keySet().containsAll(Graph.find(node, Variable.class))
                            ? node
                            : made.computeIfAbsent(
                                    node,
                                    any -> guards.standIn(
                                            NormalFormBuilder.standingFor(node) + "@" + row.guard(),
                                            node,
                                            Interval.ALL,
                                            family));
                };
                Terms terms = Terms.of(family.body());
                List<Expression> addends = new ArrayList<>(List.of(Expression.of(terms.constant())));
                terms.weights()
                        .forEach((term, weight) ->
                                addends.add((term.degree() > 1 ? Graph.substitute(term, local) : term).times(weight)));
                families.set(row.number(), family.withBody(Expression.sum(addends)));
            }
        }
        if (builder.blocks.isEmpty()) {
            return null;
        }
        families.addAll(builder.families);
        List<Block> blocks = new ArrayList<>(own.formulation().blocks());
        blocks.addAll(builder.blocks);
        Map<Variable, Literal> owners = new LinkedHashMap<>(own.owners());
        owners.putAll(builder.owners);
        return own.with(own.formulation().with(blocks, families), own.definitions(), owners, own.units());
    }

    private static boolean isSteep(GuardedRow family, Gdp gdp) {
        Rows rows = gdp.program().rows;
        Instances at = new Instances(gdp, family, Domain.FINITE);
        return IntStream.range(0, at.rows.length)
                .filter(point -> at.isLive(point) && !gdp.bounds().isCertain(at.guards[point]))
                .mapToObj(point -> at.rows[point])
                .flatMap(row -> Arrays.stream(rows.terms, rows.termStart[row], rows.termStart[row + 1]))
                .anyMatch(term -> isSteep(term, gdp.bounds()));
    }

    private static boolean isSteep(Term term, Bounds bounds) {
        // An argument without bounds has no M, so a row that has one is better left as it is.
        boolean bounded = IntStream.of(term.columns)
                .allMatch(column -> Double.isFinite(bounds.upper[column] - bounds.lower[column]));
        double most = bounded && term.template.function().degree() > 2 ? STEEP : Tolerances.HUGE;
        Interval[] ranges = term.stepRanges(bounds.lower, bounds.upper);
        return IntStream.range(0, ranges.length).anyMatch(step -> {
            Expression node = term.template.step(step);
            double reach = ranges[step].isEmpty() || node.degree() <= 1 ? 0 : ranges[step].magnitude();
            // Other functions are infinite at a pole, which has its own guard, or only where a variable is.
            boolean explodes =
                    node instanceof Call call && (call.operator() instanceof Exp || call.operator() instanceof Tan);
            return reach > most && (Double.isFinite(reach) || explodes);
        });
    }
}
