package igdp.decomposition.blocks;

import igdp.analysis.Boxes;
import igdp.analysis.CompactHull;
import igdp.analysis.LinearRelaxation;
import igdp.chain.Chain;
import igdp.model.InfiniteParameter;
import igdp.normalform.Gdp;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a model that repeats along a long horizon, or over many samples, block by block. A convex
 * nonlinear model is searched on its tangents, and each assignment that they give is solved on the model itself.
 */
public final class BlockSearch implements Step {
    /** Where in their ranges a nonlinear model's functions get tangents, beside those that every relaxation has. */
    private static final double[] MORE_TANGENTS = {0.275, 0.725};

    private static final int MOST_TANGENT_ROUNDS = 4;

    private final int fewestNodes;

    public BlockSearch() {
        this(Thresholds.FEWEST_NODES_FOR_BLOCKS);
    }

    /** A search that takes intervals from this many nodes on. */
    BlockSearch(int fewestNodes) {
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
        boolean suits = request.leavesSolverFree()
                && parameter(problem) != null
                && (problem.program.isLinear() || (problem.isConvex() && !isSimulated(problem.chain())));
        return suits ? Fit.SUITED : Fit.NONE;
    }

    /** Where the modes determine the states, the steps along the chain do better. */
    private static boolean isSimulated(@Nullable Chain chain) {
        return chain != null && chain.freedom != Chain.Freedom.THROUGHOUT;
    }

    /** The parameter that has the most blocks in it, if enough choices repeat along it. */
    private @Nullable InfiniteParameter parameter(Problem problem) {
        return problem.freeIntegers < Thresholds.FEWEST_INTEGERS_FOR_BLOCKS
                ? null
                : problem.gdp.model().parameters().stream()
                        .filter(parameter -> length(problem, parameter) >= 1)
                        .filter(parameter -> repeats(
                                problem.program,
                                problem.gdp.columns().nodesAlong(parameter),
                                parameter.supports().isInterval()))
                        .max(Comparator.comparingDouble(parameter -> length(problem, parameter)))
                        .orElse(null);
    }

    /** Whether most columns vary with a parameter. No price makes just the right share of samples meet a probability. */
    private static boolean repeats(Program program, int[] nodes, boolean ordered) {
        IntPredicate countsSamples = row -> program.isLogic(row)
                && IntStream.of(program.rows.columnsOf(row))
                                .map(column -> nodes[column])
                                .filter(node -> node >= 0)
                                .distinct()
                                .count()
                        > 1;
        return 2 * IntStream.of(nodes).filter(node -> node >= 0).count() > nodes.length
                && (ordered || IntStream.range(0, program.rows.count()).noneMatch(countsSamples));
    }

    /** A parameter's nodes, in units of the fewest for which blocks pay. */
    private double length(Problem problem, InfiniteParameter parameter) {
        return (double) problem.gdp.grid().axis(parameter).size()
                / (parameter.supports().isInterval() ? fewestNodes : Thresholds.FEWEST_SAMPLES_FOR_BLOCKS);
    }

    @Override
    public void run(Context context) {
        context.budget.begin("finding blocks");
        InfiniteParameter parameter = Objects.requireNonNull(parameter(context.problem));
        Program model = context.gdp.tightened();
        Boxes boxes = context.gdp.bounds()::of;
        if (model.isLinear()) {
            search(context, parameter, model, boxes);
            return;
        }
        LinearRelaxation tangents = new LinearRelaxation(model, boxes);
        for (double share : MORE_TANGENTS) {
            tangents.refineAt(share);
        }
        for (int round = 0; round < MOST_TANGENT_ROUNDS && context.isOpen(); round++) {
            double[] point = search(context, parameter, tangents.program(), tangents.boxes());
            if (point == null
                    || tangents.refine(
                                    (column, guard) -> Guard.share(guard, point) > 0.5 ? point[column] : Double.NaN,
                                    Tolerances.FEASIBILITY)
                            == 0) {
                return;
            }
        }
    }

    /** Searches a linear program that the model's solutions satisfy, and gives its best point if tangents there may pay. */
    private static double @Nullable [] search(
            Context context, InfiniteParameter parameter, Program guarded, Boxes boxes) {
        Gdp gdp = context.gdp;
        Program program = CompactHull.of(guarded, boxes, gdp.exclusiveAlternatives());
        if (program == null) {
            return null;
        }
        boolean ordered = parameter.supports().isInterval();
        Places places = new Places(
                program,
                gdp.columns().nodesAlong(parameter),
                gdp.grid().axis(parameter).size(),
                ordered);
        Work work = new Work(context, places, BlockExecutor.of(context.request));
        if (ordered) {
            new WindowRounds(work).run();
        } else {
            new SampleRounds(work, gdp.grid().weights(parameter.domain())).run();
        }
        if (context.findings.isSettled()) {
            context.findings.note("The model was solved in blocks along " + parameter + ".");
        }
        return work.isTooCoarse() ? work.best : null;
    }
}
