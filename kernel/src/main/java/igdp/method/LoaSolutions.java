package igdp.method;

import igdp.ModelException;
import igdp.program.Program;
import igdp.reformulation.bigm.BigM;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.transcription.Transcription;

/** Logic-based outer approximation as a source of solutions beside another method, on a model that is not shown convex. */
final class LoaSolutions implements Step {

    @Override
    public String name() {
        return "outer approximation";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.isNonlinearWithChoices() && !problem.isConvex() ? problem.fitForGeneralHelp(request) : Fit.NONE;
    }

    @Override
    public void run(Context context) {
        Program linear;
        try {
            linear = new Transcription(BigM.derived(context.gdp, "LOA", false).formulation()).program();
        } catch (ModelException lacksABound) {
            return;
        }
        new LoaIterations(context, LogicOuterApproximation.DEFAULT, linear, false).run();
    }
}
