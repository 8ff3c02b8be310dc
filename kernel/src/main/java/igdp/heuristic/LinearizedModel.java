package igdp.heuristic;

import igdp.analysis.Bounds;
import igdp.analysis.Convexity;
import igdp.analysis.Gating;
import igdp.analysis.LinearRelaxation;
import igdp.analysis.Propagation;
import igdp.analysis.Tangent;
import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.proof.Scaling;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential mixed-integer linear programming. Every nonconvex row, in every disjunct, is replaced by its tangent at the
 * best solution, and HiGHS chooses all integers anew within a trust region around that. Unlike a local search it can
 * change many choices at once, and unlike a relaxation it does not suffer from loose bounds.
 */
public final class LinearizedModel implements Step {
    /** The radii of the trust region, as shares of the solution's size. The next is tried when one gains nothing. */
    private static final double[] RADII = {0.5, 0.2, 0.08};

    /** Tangents to a convex row are laid at this many places across the region. */
    private static final int TANGENTS = 8;

    /** A smaller region gets four times the nodes, since its tangents are worth a closer look. */
    private static final int FIRST_NODES = 20;

    private @Nullable Candidate searched;

    public LinearizedModel() {}

    @Override
    public String name() {
        return "the linearised model";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.isNonlinearWithChoices() && problem.hasRepeatedChoices()
                ? problem.fitForGeneralHelp(request)
                : Fit.NONE;
    }

    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return findings.best();
    }

    @Override
    public void run(Context context) {
        Candidate current = Objects.requireNonNull(context.findings.best());
        if (searched != null && !ModeTrials.isBetter(current, searched)) {
            return;
        }
        ModeTrials trials = new ModeTrials(context, true);
        for (int failures = 0; failures < RADII.length && context.isOpen(); ) {
            Candidate best = Objects.requireNonNull(context.findings.best());
            current = ModeTrials.isBetter(best, current) ? best : current;
            Program linear = linearized(context, current.point, RADII[failures]);
            Settings settings = context.budget
                    .settings()
                    .withGap(context.request.gap())
                    .withWorkLimit(FIRST_NODES << (2 * failures));
            Candidate found = linear == null
                    ? null
                    : trials.solutionAt(Supervisor.solve(
                                    Solvers.highs(), new Scaling(linear).program(), settings, context.budget.monitor())
                            .point);
            if (found != null && ModeTrials.isBetter(found, current)) {
                current = found;
            } else {
                failures++;
            }
        }
        searched = current;
    }

    /** The mixed-integer linear program around a point; null if a function has no tangent there, or a row no M. */
    private static @Nullable Program linearized(Context context, double[] point, double radius) {
        Program model = context.gdp.tightened();
        Convexity convexity = new Convexity(model);
        RowsBuilder rows = new RowsBuilder();
        for (int row = 0; row < model.rows.count(); row++) {
            if (model.rows.isLinear(row) || convexity.isConvex(row)) {
                rows.add(model.rows, row, 1)
                        .endRow(model.rows.lower[row], model.rows.upper[row], model.rows.guard[row]);
                continue;
            }
            Tangent plane = Tangent.of(model.rows, row, 1, point, model);
            if (plane == null) {
                return null;
            }
            plane.addTo(rows)
                    .endRow(
                            plane.limit() - (model.rows.upper[row] - model.rows.lower[row]),
                            plane.limit(),
                            model.rows.guard[row]);
        }
        Program near = within(model, point, radius).withRows(rows.build());
        if (!convexity.hasConvexObjective()) {
            Tangent cost = Tangent.of(model.objective, 0, 1, point, model);
            if (cost == null) {
                return null;
            }
            near = near.withObjective(
                    cost.addTo(new RowsBuilder()).endRow(0, 0, Guard.NONE).build(), model.offset - cost.limit());
        }
        Bounds bounds = Propagation.of(near, context.gdp.alternatives());
        if (bounds.conflict() != null) {
            return null;
        }
        LinearRelaxation relaxation = new LinearRelaxation(near.withBounds(bounds.lower, bounds.upper), bounds::of);
        for (int place = 0; place <= TANGENTS; place++) {
            double share = (double) place / TANGENTS;
            relaxation.refine(
                    (column, guard) -> {
                        Interval box = relaxation.boxes().of(column, guard);
                        return Double.isFinite(box.upper() - box.lower())
                                ? box.lower() + share * (box.upper() - box.lower())
                                : column < point.length ? point[column] : 0;
                    },
                    Double.NEGATIVE_INFINITY);
        }
        return Gating.withoutGuards(relaxation.program());
    }

    /** The model with each continuous column of a nonlinear term kept near a point. */
    private static Program within(Program model, double[] point, double radius) {
        int[] curved = Stream.concat(Arrays.stream(model.rows.terms), Arrays.stream(model.objective.terms))
                .flatMapToInt(term -> IntStream.of(term.columns))
                .filter(column -> !model.integer[column])
                .distinct()
                .toArray();
        double typical = IntStream.of(curved)
                .mapToDouble(column -> Math.abs(point[column]))
                .average()
                .orElse(0);
        double[] lower = model.lower.clone();
        double[] upper = model.upper.clone();
        for (int column : curved) {
            double reach = radius * (Math.abs(point[column]) + typical);
            lower[column] = Math.max(lower[column], point[column] - reach);
            upper[column] = Math.min(upper[column], point[column] + reach);
        }
        return model.withBounds(lower, upper);
    }
}
