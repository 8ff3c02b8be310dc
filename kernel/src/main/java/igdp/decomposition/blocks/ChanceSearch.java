package igdp.decomposition.blocks;

import igdp.analysis.Gating;
import igdp.model.InfiniteParameter;
import igdp.normalform.Gdp;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a linear model with probability constraints sample by sample. */
public final class ChanceSearch implements Step {

    /** More rows than this along an interval are its dynamics or its logic. */
    private static final int MOST_TIES = 20;

    public ChanceSearch() {}

    @Override
    public String name() {
        return "scenario decomposition";
    }

    @Override
    public Aim aim() {
        return Aim.BLOCKS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.program.isLinear() && problem.freeIntegers > 0 && parameter(problem) != null
                ? Fit.SUITED
                : Fit.NONE;
    }

    private static @Nullable InfiniteParameter parameter(Problem problem) {
        return problem.gdp.model().parameters().stream()
                .filter(parameter -> problem.gdp.grid().axis(parameter).size() >= Thresholds.FEWEST_SCENARIOS)
                .filter(parameter -> parameter.supports().isInterval()
                        ? areApart(problem, parameter)
                        : SampleRounds.hasChances(problem, parameter))
                .findFirst()
                .orElse(null);
    }

    /** Whether only probability constraints tie the nodes of an interval together, so that they are like samples. */
    private static boolean areApart(Problem problem, InfiniteParameter parameter) {
        int[] nodes = problem.gdp.columns().nodesAlong(parameter);
        Rows rows = problem.program.rows;
        long ties = IntStream.range(0, rows.count())
                .filter(row -> IntStream.of(rows.columnsOf(row))
                                .map(column -> nodes[column])
                                .filter(node -> node >= 0)
                                .distinct()
                                .count()
                        > 1)
                .limit(MOST_TIES + 1)
                .count();
        return ties > 0
                && ties <= MOST_TIES
                && ties
                        == Chance.in(
                                        problem.program,
                                        nodes,
                                        problem.gdp.grid().axis(parameter).size())
                                .size();
    }

    @Override
    public void run(Context context) {
        context.budget.begin("decomposing by scenario");
        Gdp gdp = context.gdp;
        InfiniteParameter parameter = Objects.requireNonNull(parameter(context.problem));
        int[] nodes = gdp.columns().nodesAlong(parameter);
        // Once its events are decided a sample is the same as under the hull, which is several times as large.
        Program program = Gating.withoutGuards(gdp.tightened());
        if (program == null) {
            return;
        }
        int count = gdp.grid().axis(parameter).size();
        Work work = new Work(context, new Places(program, nodes, count, false), BlockExecutor.of(context.request));
        new SampleRounds(work, gdp.grid().weights(parameter.domain())).run();
        if (context.findings.isSettled()) {
            context.findings.note(
                    "Decomposition over the " + count + " scenarios of " + parameter + " settled the model.");
        }
    }
}
