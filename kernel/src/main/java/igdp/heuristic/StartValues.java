package igdp.heuristic;

import igdp.program.Program;
import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.Arrays;

/** Solves locally from the user's start values, within the disjuncts that they violate least. */
public final class StartValues implements Step {

    public StartValues() {}

    @Override
    public String name() {
        return "start values";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.isNonlinearWithChoices()
                        && problem.gdp.model().variables().stream().anyMatch(variable -> variable.start() != null)
                ? Fit.SUITED
                : Fit.NONE;
    }

    @Override
    public void run(Context context) {
        context.budget.begin("solving from the start values");
        Program program = context.gdp.tightened();
        double[] given = context.gdp.columns().start(program.columnCount());
        if (given != null) {
            double[] point = new double[given.length];
            Arrays.setAll(
                    point,
                    c -> Math.max(
                            program.lower[c],
                            Math.min(program.upper[c], Double.isNaN(given[c]) ? middle(program, c) : given[c])));
            Rounding rounding = new Rounding(context);
            new ModeTrials(context, program.freeIntegerCount() < Thresholds.FEW_INTEGERS)
                    .attempt(rounding.round(point, rounding.nearest(point)));
        }
    }

    private static double middle(Program program, int column) {
        double middle = (program.lower[column] + program.upper[column]) / 2;
        return Double.isFinite(middle) ? middle : 1;
    }
}
