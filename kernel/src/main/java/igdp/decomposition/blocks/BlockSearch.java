package igdp.decomposition.blocks;

import igdp.analysis.Boxes;
import igdp.analysis.CompactHull;
import igdp.analysis.LinearRelaxation;
import igdp.analysis.TangentModel;
import igdp.model.InfiniteParameter;
import igdp.normalform.Gdp;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.DesignSearch;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model that repeats along a long horizon, or over many samples, block by block. The blocks of a nonlinear model are
 * those of its linear relaxation, and then those of its tangents at the best solution. Each assignment that they give is
 * solved on the model itself.
 */
public final class BlockSearch implements Step {
    /** Where in their ranges a nonlinear model's functions get tangents, beside those that every relaxation has. */
    private static final double[] MORE_TANGENTS = {0.275, 0.725};

    private static final int MOST_TANGENT_ROUNDS = 4;

    /** The radius of the region around a nonconvex model's solution, as a share of its size. */
    private static final double RADIUS = 0.5;

    private final Consumer<Context> forward;
    private final int fewestNodes;
    private @Nullable InfiniteParameter parameter;

    /** A search that has a way to go forward along a horizon, for where its relaxation is a poor guide. */
    public BlockSearch(Consumer<Context> forward) {
        this(forward, Thresholds.FEWEST_NODES_FOR_BLOCKS);
    }

    /** A search that takes any interval from this many nodes on. */
    BlockSearch(Consumer<Context> forward, int fewestNodes) {
        this.forward = forward;
        this.fewestNodes = fewestNodes;
    }

    @Override
    public String name() {
        return "block by block";
    }

    @Override
    public Aim aim() {
        return Aim.BLOCKS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        parameter = request.leavesSolverFree() ? new Repetition(problem, fewestNodes).parameter() : null;
        return parameter == null ? Fit.NONE : Fit.SUITED;
    }

    @Override
    public void run(Context context) {
        context.budget.begin("finding blocks");
        InfiniteParameter along = Objects.requireNonNull(parameter);
        Program model = context.gdp.tightened();
        Boxes boxes = context.gdp.bounds()::of;
        if (model.isLinear()) {
            search(context, along, model, boxes, () -> forward.accept(context));
            return;
        }
        if (along.supports().isInterval()) {
            forward.accept(context);
        }
        searchRelaxations(context, along, model, boxes);
        if (!context.problem.isConvex()) {
            searchNearBest(context, along);
        }
    }

    private static void searchRelaxations(Context context, InfiniteParameter along, Program model, Boxes boxes) {
        LinearRelaxation tangents = new LinearRelaxation(model, boxes);
        for (double share : MORE_TANGENTS) {
            tangents.refineAt(share);
        }
        int rounds = context.problem.isConvex() ? MOST_TANGENT_ROUNDS : 1;
        for (int round = 0; round < rounds && context.isOpen(); round++) {
            double[] point = search(context, along, tangents.program(), tangents.boxes(), null);
            if (point == null
                    || tangents.refine(
                                    (column, guard) -> Guard.share(guard, point) > 0.5 ? point[column] : Double.NaN,
                                    Tolerances.FEASIBILITY)
                            == 0) {
                return;
            }
        }
    }

    /** Chooses the integers anew on the tangents at the best solution: with the shared decisions free, held, and moved. */
    private static void searchNearBest(Context context, InfiniteParameter along) {
        Candidate best = context.findings.best();
        if (best == null) {
            return;
        }
        best = descended(context, along, descended(context, along, best, false), true);
        new DesignSearch(context, along).from(best, moved -> {
            Candidate found = onTangents(context, along, moved, true);
            return found == null ? null : descended(context, along, found, true);
        });
    }

    private static Candidate descended(Context context, InfiniteParameter along, Candidate start, boolean held) {
        Candidate best = start;
        for (boolean pays = true; pays && context.isOpen(); ) {
            Candidate found = onTangents(context, along, best.point, held);
            pays = found != null
                    && best.objective - found.objective > Thresholds.PAYING_GAIN * Math.abs(best.objective);
            best = found != null && found.objective < best.objective ? found : best;
        }
        return best;
    }

    /** The solution that the tangents at a point lead to, or null. Held decisions are set anew once the modes are fixed. */
    private static @Nullable Candidate onTangents(
            Context context, InfiniteParameter along, double[] point, boolean held) {
        Program model = context.gdp.tightened();
        int[] nodes = context.gdp.columns().nodesAlong(along);
        double[] lower = model.lower.clone();
        double[] upper = model.upper.clone();
        context.gdp.columns().ofDecisions().stream()
                .filter(column -> held && nodes[column] < 0)
                .forEach(column -> {
                    lower[column] = point[column];
                    upper[column] = point[column];
                });
        Program near = TangentModel.of(
                model.withBounds(lower, upper), context.gdp.alternatives(), point, held ? 2 * RADIUS : RADIUS);
        return near == null ? null : rounds(context, along, near, null, null).latest;
    }

    /** Searches a linear program that the model's solutions satisfy, and gives its best point if tangents there may pay. */
    private static double @Nullable [] search(
            Context context, InfiniteParameter parameter, Program guarded, Boxes boxes, @Nullable Runnable forward) {
        CompactHull.Lifted hull = CompactHull.lifted(guarded, boxes, context.gdp.exclusiveAlternatives());
        if (hull == null) {
            return null;
        }
        Work work = rounds(context, parameter, hull.program(), hull.completion(), forward);
        return work.isTooCoarse() ? work.best : null;
    }

    private static Work rounds(
            Context context,
            InfiniteParameter parameter,
            Program program,
            @Nullable UnaryOperator<double[]> completion,
            @Nullable Runnable forward) {
        Gdp gdp = context.gdp;
        boolean ordered = parameter.supports().isInterval();
        Places places = places(gdp, program, parameter);
        InfiniteParameter time = ordered ? parameter : context.problem.time;
        int[] times = time == null ? null : (ordered ? places : places(gdp, program, time)).place;
        Work work = new Work(context, places, times, completion, BlockExecutor.of(context.request));
        if (ordered) {
            new WindowRounds(work, forward).run();
        } else {
            new SampleRounds(work, gdp.grid().weights(parameter.domain())).run();
        }
        if (context.findings.isSettled()) {
            context.findings.note("The model was solved in blocks along " + parameter + ".");
        }
        return work;
    }

    private static Places places(Gdp gdp, Program program, InfiniteParameter parameter) {
        return new Places(
                program,
                gdp.columns().nodesAlong(parameter),
                gdp.grid().axis(parameter).size(),
                parameter.supports().isInterval());
    }
}
