package igdp.heuristic;

import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import java.util.Objects;

/** Tries the modes of the model's last solution, which after a small change in the data are often still the best. */
public final class EarlierModes implements Step {

    public EarlierModes() {}

    @Override
    public String name() {
        return "the last solution";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.earlierSolution != null && problem.freeIntegers > 0 ? Fit.SUITED : Fit.NONE;
    }

    @Override
    public void run(Context context) {
        context.budget.begin("trying the last solution");
        new ModeTrials(context, false)
                .attempt(context.problem.program.snapped(Objects.requireNonNull(context.problem.earlierSolution)));
    }
}
