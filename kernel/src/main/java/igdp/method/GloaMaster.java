package igdp.method;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.Boxes;
import igdp.analysis.Epigraph;
import igdp.analysis.LinearHull;
import igdp.analysis.LinearRelaxation;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.proof.Prover;
import igdp.proof.SoundRange;
import igdp.search.Context;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The master of {@link GlobalOuterApproximation}: the hull of a {@link LinearRelaxation}, with its integers, and cuts on
 * the binaries. Every solution whose binaries have not been excluded satisfies it, convex or not.
 */
final class GloaMaster {
    private static final int FIRST_NODES = 200;

    /** A cut that needs a larger M would do the solver more harm than good. */
    private static final double LARGEST_M = 1e4;

    /** The model with a linear objective. */
    final Program source;

    private final Context context;
    private final LinearRelaxation relaxation;
    private final List<Alternatives> disjunctions;
    private final RowsBuilder cuts = new RowsBuilder();
    private int nodes = FIRST_NODES;

    /** A bound on all assignments that are not excluded, and one that is worth a look, if any was found. */
    static final class Proposal {
        final double bound;
        final double @Nullable [] point;

        /** Whether another solve may show more. */
        final boolean mayGoOn;

        private Proposal(double bound, double @Nullable [] point, boolean mayGoOn) {
            this.bound = bound;
            this.point = point;
            this.mayGoOn = mayGoOn;
        }
    }

    GloaMaster(Context context) {
        this.context = context;
        source = Epigraph.of(context.gdp.tightened());
        int own = context.gdp.program().columnCount();
        relaxation = new LinearRelaxation(
                source,
                (column, guard) -> column < own
                        ? context.gdp.bounds().of(column, guard)
                        : Boxes.declaredIn(source).of(column, guard));
        disjunctions = context.gdp.exclusiveAlternatives();
    }

    Proposal propose() {
        LinearHull hull = new LinearHull(relaxation.program(), relaxation.boxes(), disjunctions);
        Program relaxed = hull.program();
        Program program = SoundRange.withoutUnsoundRows(new Program(
                relaxed.lower,
                relaxed.upper,
                Arrays.copyOf(source.integer, relaxed.columnCount()),
                new RowsBuilder().addAll(relaxed.rows).addAll(cuts.build()).build(),
                relaxed.objective,
                relaxed.offset));
        Prover.Answer answer = solve(program);
        boolean endless = answer.claimed() == Outcome.Ending.UNBOUNDED
                || answer.claimed() == Outcome.Ending.UNBOUNDED_OR_INFEASIBLE;
        answer = endless ? solve(program.withoutObjective()) : answer;
        double[] point = answer.outcome().point;
        if (point != null) {
            relaxation.refine(hull.within(point), Tolerances.FEASIBILITY);
        }
        boolean cutShort = answer.claimed() == Outcome.Ending.STOPPED && nodes < Integer.MAX_VALUE / 2;
        nodes *= cutShort ? 2 : 1;
        double bound = endless && answer.bound() < Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : answer.bound();
        return new Proposal(bound, point == null ? null : source.snapped(point), point != null || cutShort);
    }

    private Prover.Answer solve(Program program) {
        Settings settings = context.budget
                .settings()
                .withGap(context.request.gap() / 4)
                .withWorkLimit(nodes)
                .withOptions(context.optionsFor(Solvers.highs()));
        return new Prover(program).solve(Solvers.highs(), settings, context.budget.monitor());
    }

    /** Adds tangents to the convex rows that apply at a point. */
    void addTangents(double[] point) {
        relaxation.refine(
                (column, guard) ->
                        column < point.length && Guard.isForced(guard, point, point) ? point[column] : Double.NaN,
                Double.NEGATIVE_INFINITY);
    }

    /** Rules out that these binaries all have their values in a point. */
    void exclude(int[] binaries, double[] point) {
        cuts.endRow(1 - addChanges(binaries, point, 1), Double.POSITIVE_INFINITY, Guard.NONE);
    }

    /** Adds that a linear cost is at least a bound wherever these binaries have their values in a point. */
    void addCostCut(Rows cost, double bound, int[] binaries, double[] point) {
        double m = binaries.length == 0
                ? 0
                : bound - Bounds.declaredIn(source).range(cost, 0, Guard.NONE).lower();
        if (m >= 0 && m <= LARGEST_M) {
            cuts.add(cost, 0, 1).endRow(bound - addChanges(binaries, point, m), Double.POSITIVE_INFINITY, Guard.NONE);
        }
    }

    /** Adds to the row a multiple of the number of binaries that differ from a point, and returns its constant part. */
    private double addChanges(int[] binaries, double[] point, double factor) {
        double constant = 0;
        for (int column : binaries) {
            double sign = point[column] > source.lower[column] ? -factor : factor;
            cuts.add(column, sign);
            constant -= sign * point[column];
        }
        return constant;
    }
}
