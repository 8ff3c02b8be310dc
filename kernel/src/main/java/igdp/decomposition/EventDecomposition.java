package igdp.decomposition;

import igdp.analysis.EventStructure;
import igdp.model.InfiniteParameter;
import igdp.normalform.Gdp;
import igdp.program.Program;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import org.jspecify.annotations.Nullable;

/** The step of {@link ScenarioDecomposition}, for a linear model with one probability constraint over many scenarios. */
public final class EventDecomposition implements Step {

    public EventDecomposition() {}

    @Override
    public String name() {
        return "scenario decomposition";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.program.isLinear()
                        && problem.freeIntegers > 0
                        && problem.gdp.model().parameters().stream()
                                .anyMatch(parameter -> structure(problem.gdp, problem.program, parameter) != null)
                ? Fit.SUITED
                : Fit.NONE;
    }

    private static @Nullable EventStructure structure(Gdp gdp, Program program, InfiniteParameter parameter) {
        int count = gdp.grid().axis(parameter).size();
        return count < Thresholds.FEWEST_SCENARIOS
                ? null
                : EventStructure.of(program, gdp.columns().nodesAlong(parameter), count);
    }

    @Override
    public void run(Context context) {
        for (InfiniteParameter parameter : context.gdp.model().parameters()) {
            EventStructure structure = structure(context.gdp, context.problem.program, parameter);
            if (structure != null && ScenarioDecomposition.solve(context, parameter, structure)) {
                return;
            }
        }
    }
}
