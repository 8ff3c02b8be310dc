package igdp.normalform;

import igdp.ModelException;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.model.AlongAxis;
import igdp.model.AxisOperator;
import igdp.model.Constraint;
import igdp.model.Derivative;
import igdp.model.FreeEnd;
import igdp.model.InfiniteParameter;
import igdp.model.Part;
import igdp.model.Quadrature;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.proof.Scaling;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import igdp.transcription.Evaluator;
import igdp.transcription.Points;
import igdp.transcription.Table;
import igdp.transcription.Tabulated;
import igdp.transcription.Transcription;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solution with the normal form that it solves, from which the prices of constraints follow when they are asked for. */
public final class Sensitivity {
    /** The step by which a right-hand side is raised, in its rows' own units: a hundred times the solvers' tolerance. */
    private static final double NUDGE = 1e-5;

    private final NormalForm normal;
    private final Evaluator values;
    private final double[] point;
    private final double objectiveFactor;
    private final Function<Part, List<Part>> meanings;
    private final Part.Objective objective;
    private @Nullable Transcription transcribed;

    /** A row of the program that states a constraint at one of its points, and what a unit of its body is there. */
    private record Stating(int row, int point, double unit) {}

    public Sensitivity(Gdp gdp, double[] point, Evaluator values) {
        normal = gdp.normal();
        this.values = values;
        this.point = point;
        objectiveFactor = gdp.objectiveFactor();
        meanings = gdp.model().meanings();
        objective = gdp.model().objective();
    }

    /** The objective's change for a unit more on the right-hand side, at each support and per unit of each parameter. */
    public synchronized Expression dual(Constraint constraint) {
        Map<Constraint.Side, List<Stating>> rows = new LinkedHashMap<>();
        double[] nudges = new double[transcription().program().rows.count()];
        for (Constraint.Side side : constraint.sides()) {
            List<Stating> own = solved(side.part()).stream()
                    .flatMap(part -> rowsOf(part).stream())
                    .toList();
            double shift = values.table(side.shift()).get(0);
            own.forEach(one -> nudges[one.row] = NUDGE * Math.signum(shift * one.unit));
            rows.put(side, own);
        }
        double[] multipliers = multipliers(nudges);
        List<Expression> sides = new ArrayList<>();
        rows.forEach((side, own) -> {
            Domain domain = domainOf(side.part());
            double[] changes = new double[values.grid().size(domain)];
            own.forEach(one -> changes[one.point] -= objectiveFactor * multipliers[one.row] / one.unit);
            sides.add(Tabulated.of("dual", new Table(domain, perUnit(changes, side.part(), domain)))
                    .times(side.shift())
                    .div(lengthOfFreeIntervals(domain)));
        });
        return Expression.sum(sides);
    }

    /** The parameters along which a constraint repeats, in the order in which its values nest. */
    public List<InfiniteParameter> parameters(Constraint constraint) {
        Set<InfiniteParameter> order = new LinkedHashSet<>();
        for (Constraint.Side side : constraint.sides()) {
            order.addAll(InfiniteParameter.indexing(Expression.sum(side.part().expressions())));
            order.addAll(InfiniteParameter.of(domainOf(side.part())));
        }
        return List.copyOf(order);
    }

    /** A statement as the solve had it, which on a timeline is within other ranges than as written. */
    private List<Part> solved(Part written) {
        if (!(written instanceof Part.Constraint)) {
            throw new ModelException(
                    written + " is logic, which has no right-hand side and so no dual.",
                    "Solve with and without it, and compare the objectives.");
        }
        List<Part> meant = meanings.apply(written);
        if (meant.isEmpty()) {
            throw new ModelException(
                    "The constraint " + written + " was not part of the model when this result was made.",
                    "Solve the model again.");
        }
        return meant;
    }

    private static Domain domainOf(Part part) {
        return part.domain().union(part.scope().domain());
    }

    private List<Stating> rowsOf(Part part) {
        Domain domain = domainOf(part);
        List<Stating> stating = new ArrayList<>();
        normal.subjects().forEach((family, subject) -> {
            if (subject.equals(part)) {
                Points points = values.grid()
                        .points(domain.union(
                                normal.formulation().families().get(family).domain()));
                int[] rows = transcription().rows(family, points);
                int[] places = points.indices(domain);
                IntStream.range(0, rows.length)
                        .filter(p -> rows[p] >= 0)
                        .forEach(p -> stating.add(
                                new Stating(rows[p], places[p], normal.units().ofFamily(family))));
            }
        });
        return stating;
    }

    private double[] perUnit(double[] changes, Part part, Domain domain) {
        Points points = values.grid().points(domain);
        for (InfiniteParameter parameter : InfiniteParameter.of(domain)) {
            double[] weights = points.read(values.grid().measures(parameter, rule(part, parameter)));
            Arrays.setAll(changes, p -> changes[p] == 0 ? 0 : weights[p] == 0 ? Double.NaN : changes[p] / weights[p]);
        }
        return changes;
    }

    /** A differential equation stands for its steps. Any other row counts as the objective counts its support. */
    private Quadrature rule(Part part, InfiniteParameter parameter) {
        boolean differential = part.expressions().stream()
                .flatMap(expression -> Graph.find(expression, Derivative.class).stream())
                .anyMatch(derivative -> derivative.parameter().equals(parameter));
        if (differential && !parameter.scheme().hasOptionalEnds()) {
            return parameter.scheme().stepRule();
        }
        return Graph.find(objective.expression(), AlongAxis.class).stream()
                .filter(along -> along.parameter().equals(parameter))
                .flatMap(along -> along.operator() instanceof AxisOperator.Measure measure && measure.isWeighted()
                        ? Stream.of(measure.rule())
                        : Stream.empty())
                .findFirst()
                .orElseGet(() -> isDynamic(parameter) ? parameter.scheme().stepRule() : Quadrature.SCHEME);
    }

    private boolean isDynamic(InfiniteParameter parameter) {
        return parameter.supports().isInterval()
                && !parameter.scheme().hasOptionalEnds()
                && values.grid().instants(parameter).hasStates();
    }

    private static Expression lengthOfFreeIntervals(Domain domain) {
        return InfiniteParameter.of(domain).stream()
                .flatMap(parameter -> Stream.ofNullable(parameter.freeEnd()))
                .map(FreeEnd::length)
                .reduce(Expression.of(1), Expression::times);
    }

    /** The rows within the declared bounds: a derived bound would take a row's multiplier. */
    private Transcription transcription() {
        if (transcribed == null) {
            transcribed = new Transcription(normal.formulation().withData(values.with(Map.of())));
        }
        return transcribed;
    }

    /**
     * Each row's multiplier with the modes fixed. Where several limits bind at once the multipliers are not unique, and
     * nudging the rows picks those that price a step in that direction, if there is room for one.
     */
    private double[] multipliers(double[] nudges) {
        Program whole = transcription().program();
        RowsBuilder nudged = new RowsBuilder();
        for (int row = 0; row < nudges.length; row++) {
            nudged.add(whole.rows, row, 1)
                    .endRow(
                            whole.rows.lower[row] + nudges[row],
                            whole.rows.upper[row] + nudges[row],
                            whole.rows.guard[row]);
        }
        Program fixed = whole.withIntegersFixed(point);
        double[] own = multipliers(whole.withRows(nudged.build()).withIntegersFixed(point));
        own = own == null ? multipliers(fixed) : own;
        if (own == null) {
            throw new ModelException(
                    "With the modes fixed, the solver did not converge, so there are no duals.",
                    "Make the right-hand side a finiteParameter, and compare two solves.");
        }
        double[] multipliers = new double[nudges.length];
        for (int row = 0, kept = 0; row < multipliers.length; row++) {
            multipliers[row] = Guard.isForced(whole.rows.guard[row], fixed.lower, fixed.upper) ? own[kept++] : 0;
        }
        return multipliers;
    }

    private double @Nullable [] multipliers(Program continuous) {
        Scaling scaling = new Scaling(continuous);
        Solver solver = continuous.isLinear() ? Solvers.highs() : Solvers.local();
        Outcome outcome = Supervisor.solve(
                solver, scaling.program(), Settings.exact().withStart(continuous.snapped(point)), Monitor.NONE);
        boolean converged =
                outcome.ending == Outcome.Ending.OPTIMAL || outcome.ending == Outcome.Ending.LOCALLY_OPTIMAL;
        return converged ? scaling.unscaled(outcome.multipliers) : null;
    }
}
