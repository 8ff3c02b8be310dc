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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solution with the normal form that it solves, from which the prices of constraints follow when they are asked for. */
public final class Sensitivity {
    private final NormalForm normal;
    private final Evaluator values;
    private final double[] point;
    private final double objectiveFactor;
    private final List<Part> parts;
    private final Part.Objective objective;
    private @Nullable Priced priced;

    private record Priced(Transcription transcription, double[] multipliers) {}

    public Sensitivity(Gdp gdp, double[] point, Evaluator values) {
        normal = gdp.normal();
        this.values = values;
        this.point = point;
        objectiveFactor = gdp.objectiveFactor();
        parts = gdp.model().parts();
        objective = gdp.model().objective();
    }

    /** The objective's change for a unit more on the right-hand side, at each support and per unit of each parameter. */
    public synchronized Expression dual(Constraint constraint) {
        List<Expression> sides = new ArrayList<>();
        for (Constraint.Side side : constraint.sides()) {
            Part part = solved(side.part());
            Domain domain = part.domain().union(part.scope().domain());
            sides.add(Tabulated.of("dual", new Table(domain, perUnit(multipliers(part, domain), part, domain)))
                    .times(side.shift())
                    .div(lengthOfFreeIntervals(domain)));
        }
        return Expression.sum(sides);
    }

    /** The parameters along which a constraint repeats, in the order in which its values nest. */
    public List<InfiniteParameter> parameters(Constraint constraint) {
        Set<InfiniteParameter> order = new LinkedHashSet<>();
        for (Constraint.Side side : constraint.sides()) {
            order.addAll(InfiniteParameter.indexing(Expression.sum(side.part().expressions())));
            order.addAll(InfiniteParameter.of(
                    side.part().domain().union(side.part().scope().domain())));
        }
        return List.copyOf(order);
    }

    /** A statement as the solve had it, which on a timeline is within other ranges than as written. */
    @SuppressWarnings("ReferenceEquality") // An equal relation may belong to another constraint.
    private Part solved(Part written) {
        if (!(written instanceof Part.Constraint stated)) {
            throw new ModelException(
                    written + " is logic, which has no right-hand side and so no dual.",
                    "Solve with and without it, and compare the objectives.");
        }
        return parts.stream()
                .filter(part -> part instanceof Part.Constraint other
                        && other.relation() == stated.relation()
                        && other.scope().guards().equals(stated.scope().guards()))
                .findFirst()
                .orElseThrow(() -> new ModelException(
                        "The constraint " + written + " was not part of the model when this result was made.",
                        "Solve the model again."));
    }

    /** How the objective changes when the statement's body falls by 1 at each of its points. */
    private double[] multipliers(Part part, Domain domain) {
        Priced known = priced();
        double[] changes = new double[values.grid().size(domain)];
        normal.subjects().forEach((family, subject) -> {
            int sign = subject.equals(part) ? 1 : subject.equals(new Curves.Turned(part)) ? -1 : 0;
            if (sign != 0) {
                Points points = values.grid()
                        .points(domain.union(
                                normal.formulation().families().get(family).domain()));
                int[] rows = known.transcription.rows(family, points);
                int[] places = points.indices(domain);
                double factor = -sign * objectiveFactor / normal.units().ofFamily(family);
                for (int p = 0; p < rows.length; p++) {
                    changes[places[p]] += rows[p] < 0 ? 0 : factor * known.multipliers[rows[p]];
                }
            }
        });
        return changes;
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
                .orElse(Quadrature.SCHEME);
    }

    private static Expression lengthOfFreeIntervals(Domain domain) {
        return InfiniteParameter.of(domain).stream()
                .flatMap(parameter -> Stream.ofNullable(parameter.freeEnd()))
                .map(FreeEnd::length)
                .reduce(Expression.of(1), Expression::times);
    }

    /** Solves with the modes fixed, within the declared bounds: a derived bound would take a row's multiplier. */
    private Priced priced() {
        if (priced == null) {
            Transcription transcription = new Transcription(normal.formulation().withData(values.with(Map.of())));
            Program whole = transcription.program();
            Program fixed = whole.withIntegersFixed(point);
            Scaling scaling = new Scaling(fixed);
            Solver solver = fixed.isLinear() ? Solvers.highs() : Solvers.local();
            Outcome outcome = Supervisor.solve(
                    solver, scaling.program(), Settings.exact().withStart(fixed.snapped(point)), Monitor.NONE);
            double[] own = scaling.unscaled(outcome.multipliers);
            boolean converged =
                    outcome.ending == Outcome.Ending.OPTIMAL || outcome.ending == Outcome.Ending.LOCALLY_OPTIMAL;
            if (own == null || !converged) {
                throw new ModelException(
                        "With the modes fixed, " + solver.title() + " found no multipliers: " + outcome.reason + ".",
                        "Make the right-hand side a finiteParameter, and compare two solves.");
            }
            double[] multipliers = new double[whole.rows.count()];
            for (int row = 0, kept = 0; row < multipliers.length; row++) {
                multipliers[row] = Guard.isForced(whole.rows.guard[row], fixed.lower, fixed.upper) ? own[kept++] : 0;
            }
            priced = new Priced(transcription, multipliers);
        }
        return priced;
    }
}
