package igdp.quadratic;

import igdp.chain.Stages;
import igdp.model.Model;
import igdp.normalform.Gdp;
import igdp.normalform.Reuse;
import igdp.normalform.UnitSearch;
import igdp.program.Program;
import igdp.search.Budget;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Thresholds;
import igdp.transcription.Grid;
import igdp.transcription.Layout;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solutions on a fine grid, where one dive already takes a relaxation for each support. The model is searched on a coarse
 * grid. Its modes are then kept on the fine one, except within a margin around each switch, which is searched and widened.
 */
final class CoarseModes {
    /** The margins, in steps of the coarse grid. */
    private static final double[] MARGINS = {0, 0.25, 0.5, 1, 2};

    private CoarseModes() {}

    /** Offers what it finds. It does nothing unless the grid is fine. */
    static void search(Context context) {
        Stages stages = context.problem.stages;
        if (stages == null || stages.count() < Thresholds.FINE_OVER_COARSE * Thresholds.COARSE_STAGES) {
            return;
        }
        double[] guide = coarseSolution(context);
        for (int i = 0; guide != null && i < MARGINS.length && context.isOpen(); i++) {
            int margin = (int) Math.ceil(MARGINS[i] * stages.count() / Thresholds.COARSE_STAGES);
            Candidate best = context.findings.best();
            explore(
                    context,
                    awayFromSwitches(context, best == null ? guide : best.point, margin),
                    Thresholds.SWEEPS_NEAR_SWITCHES);
        }
    }

    private static double @Nullable [] coarseSolution(Context context) {
        Model model = context.gdp.model();
        Gdp gdp = UnitSearch.forSolving(model, new Grid(model, Thresholds.COARSE_STAGES), Reuse.none());
        if (gdp.conflict() != null) {
            return null;
        }
        Problem problem = new Problem(gdp, null);
        Budget budget = context.budget.nested(context.request.gap(), Thresholds.PREPARATION_SHARE);
        Findings findings = new Findings(gdp, budget);
        if (Tree.applies(problem)) {
            explore(
                    new Context(problem, gdp, findings, new Exchange(problem), budget),
                    List.of(),
                    Thresholds.COARSE_SWEEPS);
        }
        Candidate best = findings.best();
        return best == null ? null : context.gdp.columns().refine(best.point, gdp.columns());
    }

    private static void explore(Context context, List<Choices.Option> given, int sweeps) {
        Tree tree = Tree.of(context, given);
        if (tree != null) {
            tree.explore(sweeps);
        }
    }

    /** The values of the integer columns that are this many supports or more from any change in their variable. */
    private static List<Choices.Option> awayFromSwitches(Context context, double[] point, int margin) {
        Program program = context.problem.program;
        Layout layout = context.gdp.layout();
        return IntStream.range(0, program.columnCount())
                .filter(column -> program.integer[column])
                .filter(column -> IntStream.rangeClosed(
                                Math.max(0, column - margin), Math.min(program.columnCount() - 1, column + margin))
                        .noneMatch(near -> Math.rint(point[near]) != Math.rint(point[column])
                                && layout.variableOf(near).equals(layout.variableOf(column))))
                .mapToObj(column -> new Choices.Option(column, Math.rint(point[column]), Math.rint(point[column])))
                .toList();
    }
}
