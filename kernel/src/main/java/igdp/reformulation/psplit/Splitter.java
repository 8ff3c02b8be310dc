package igdp.reformulation.psplit;

import igdp.analysis.Convexity;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.Operation;
import igdp.expression.Product;
import igdp.expression.Terms;
import igdp.model.Restriction;
import igdp.model.Variable;
import igdp.normalform.Disjunction;
import igdp.normalform.Gdp;
import igdp.normalform.GuardedRow;
import igdp.normalform.Instances;
import igdp.program.Guard;
import igdp.reformulation.Lifting;
import igdp.reformulation.MissingBound;
import igdp.transcription.Block;
import igdp.transcription.Family;
import igdp.transcription.Points;
import igdp.transcription.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Cuts the rows of a disjunction into parts for {@link PSplit}, and gives each part a variable. Equal parts share one,
 * and a part that is a single variable is its own, which is what lets the relaxation reach the hull. A product of two
 * affine factors in a nonconvex row gets a variable too, held both by the exact product and by its McCormick envelope.
 */
final class Splitter {
    private final Gdp gdp;
    private final Lifting lifting;
    private final PSplit method;
    private final Convexity convexity;
    private final Map<Variable, Block> auxiliaries = new HashMap<>();
    private final Map<Tie, Variable> made = new HashMap<>();

    /** A known coefficient times a variable or a nonlinear function. */
    private record Addend(Expression coefficient, Expression core) {}

    private record Tie(Expression definition, boolean equality, Restriction where) {}

    Splitter(Gdp gdp, Lifting lifting, PSplit method) {
        this.gdp = gdp;
        this.lifting = lifting;
        this.method = method;
        convexity = new Convexity(gdp.tightened());
    }

    /** The linear row that links the parts, for each row of the disjunction that is not ruled out. */
    Map<GuardedRow, Expression> split(Disjunction disjunction) {
        Map<GuardedRow, List<Addend>> rows = new LinkedHashMap<>();
        Map<Expression, Integer> order = new HashMap<>();
        Partition partition = new Partition();
        for (Disjunction.Branch branch : disjunction.branches()) {
            for (GuardedRow row : branch.rows()) {
                Instances at = new Instances(gdp, row, Domain.FINITE);
                if (IntStream.range(0, at.rows.length).noneMatch(at::isLive)) {
                    continue;
                }
                boolean convex = IntStream.of(at.rows).allMatch(r -> r < 0 || convexity.isConvex(r));
                List<Addend> addends = new ArrayList<>();
                expand(row.family().body(), Expression.of(1), addends);
                addends.replaceAll(addend -> convex ? addend : withProductLifted(addend, row, partition));
                for (Addend addend : addends) {
                    order.putIfAbsent(addend.core, order.size());
                    partition.add(Graph.find(addend.core, Variable.class), spread(addend));
                }
                rows.put(row, addends);
            }
        }
        Map<Variable, Integer> groups =
                method.groups().isEmpty() ? partition.balanced(method.parts()) : partition.following(method.groups());
        if (partition.hasMerged()) {
            lifting.note("PSplit merged groups whose variables meet in one nonlinear term of "
                    + disjunction.source().located() + ".");
        }
        Map<GuardedRow, Expression> links = new LinkedHashMap<>();
        rows.forEach((row, addends) -> {
            addends.sort(Comparator.comparing(addend -> Objects.requireNonNull(order.get(addend.core))));
            links.put(row, link(row, addends, groups));
        });
        return links;
    }

    private static void expand(Expression expression, Expression scale, List<Addend> addends) {
        Terms terms = Terms.of(expression);
        addends.add(new Addend(scale, Expression.of(terms.constant())));
        terms.weights().forEach((term, weight) -> {
            if (term instanceof Product product && product.isScaling()) {
                expand(term.operand(1), scale.times(weight).times(term.operand(0)), addends);
            } else {
                addends.add(new Addend(scale.times(weight), term));
            }
        });
    }

    /** How widely an addend ranges, on average over its supports. */
    private double spread(Addend addend) {
        Expression term = addend.coefficient.times(addend.core);
        return Arrays.stream(ranges(term, gdp.grid().points(term.domain())))
                .mapToDouble(range -> range.upper() - range.lower())
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    private Addend withProductLifted(Addend addend, GuardedRow row, Partition partition) {
        Expression product = addend.core;
        if (!(product instanceof Product) || product.isData() || product.degree() != 2) {
            return addend;
        }
        Tie tie = new Tie(product, true, row.family().where().on(product.domain()));
        boolean fresh = !made.containsKey(tie);
        Variable lifted = variable(tie, row);
        partition.prefer(lifted, Graph.find(product, Variable.class));
        for (int corner = 0; fresh && corner < 4; corner++) {
            Expression a = end(product.operand(0), corner / 2 == 1);
            Expression b = end(product.operand(1), corner % 2 == 1);
            // The product of the distances to two ends has a known sign; multiplied out, that is the envelope.
            Expression plane = lifted.minus(b.times(product.operand(0)))
                    .minus(a.times(product.operand(1)))
                    .plus(a.times(b));
            lifting.add(Family.atMostZero(plane.times(corner % 3 == 0 ? -1 : 1), tie.where, row.source()));
        }
        return new Addend(addend.coefficient, lifted);
    }

    private Expression end(Expression factor, boolean upper) {
        double[] ends = Arrays.stream(ranges(factor, gdp.grid().points(factor.domain())))
                .mapToDouble(range -> upper ? range.upper() : range.lower())
                .toArray();
        return lifting.tabulate(upper ? "U" : "L", new Table(factor.domain(), ends));
    }

    private Expression link(GuardedRow row, List<Addend> addends, Map<Variable, Integer> groups) {
        List<Expression> link = new ArrayList<>();
        Map<Integer, List<Expression>> parts = new TreeMap<>();
        for (Addend addend : addends) {
            Expression term = addend.coefficient.times(addend.core);
            if (addend.core.isData()) {
                link.add(term);
            } else {
                Integer group = Objects.requireNonNull(
                        groups.get(Graph.find(addend.core, Variable.class).get(0)));
                parts.computeIfAbsent(group, any -> new ArrayList<>()).add(term);
            }
        }
        for (List<Expression> terms : parts.values()) {
            Expression part = Terms.of(Expression.sum(terms)).expression();
            if (part.isData()
                    || (part.degree() == 1 && Graph.find(part, Variable.class).size() == 1)) {
                link.add(part);
                continue;
            }
            boolean equality = part.degree() == 1 || row.family().equality();
            double leading = Terms.of(part).weights().values().iterator().next();
            double scale = equality ? leading : Math.abs(leading);
            Expression definition = Terms.of(part.div(scale)).expression();
            link.add(variable(new Tie(definition, equality, row.family().where().on(part.domain())), row)
                    .times(scale));
        }
        return Expression.sum(link);
    }

    private Variable variable(Tie tie, GuardedRow row) {
        return made.computeIfAbsent(tie, any -> {
            Domain domain = tie.definition.domain();
            Points points = gdp.grid().points(domain);
            boolean[] used = gdp.data().picks(tie.where, points);
            Interval[] ranges = ranges(tie.definition, points);
            Arrays.setAll(ranges, point -> used[point] ? ranges[point] : Interval.point(0));
            if (!Arrays.stream(ranges).allMatch(range -> MissingBound.isUsable(range.magnitude()))) {
                throw MissingBound.inAnyRow("PSplit", gdp, row);
            }
            Table lower = new Table(
                    domain, Arrays.stream(ranges).mapToDouble(Interval::lower).toArray());
            Table upper = new Table(
                    domain, Arrays.stream(ranges).mapToDouble(Interval::upper).toArray());
            Variable variable = lifting.variable(lifting.uniqueName("v"), lower, upper, tie.definition);
            auxiliaries.put(variable, new Block(variable, lower, upper));
            lifting.add(new Family(tie.definition.minus(variable), tie.equality, tie.where, null, row.source()));
            return variable;
        });
    }

    boolean isAuxiliary(Variable variable) {
        return auxiliaries.containsKey(variable);
    }

    /** Any variable's bounds at each of these points. */
    IntFunction<Interval> bounds(Variable variable, Points points) {
        Block block = auxiliaries.get(variable);
        if (block == null) {
            int[] columns = gdp.layout().columns(variable, points);
            return point -> gdp.bounds().of(columns[point], Guard.NONE);
        }
        double[] lower = points.read(block.lower());
        double[] upper = points.read(block.upper());
        return point -> new Interval(lower[point], upper[point]);
    }

    private Interval[] ranges(Expression expression, Points points) {
        return Graph.<Interval[]>fold(
                Terms.flattened(expression),
                node -> {
                    if (node.isData()) {
                        return Arrays.stream(gdp.data().at(node, points))
                                .mapToObj(Interval::point)
                                .toArray(Interval[]::new);
                    }
                    return node instanceof Variable variable ? atEach(points, bounds(variable, points)) : null;
                },
                (node, operands) -> atEach(
                        points,
                        point -> ((Operation) node)
                                .image(operands.stream()
                                        .map(ranges -> ranges[point])
                                        .toList())));
    }

    private static Interval[] atEach(Points points, IntFunction<Interval> range) {
        return IntStream.range(0, points.count()).mapToObj(range).toArray(Interval[]::new);
    }
}
