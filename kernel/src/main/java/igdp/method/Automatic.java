package igdp.method;

import igdp.ModelException;
import igdp.heuristic.BigMSearch;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.reformulation.FirstUsable;
import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.reformulation.bigm.MultipleBigM;
import igdp.reformulation.hull.Hull;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import igdp.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Picks a method from the model's structure, and says why. If its pick lacks a bound, it takes the next. */
public record Automatic() implements Strategy {

    private record Pick(Strategy method, String reason) {}

    @Override
    public void solve(MethodRun run) {
        Program program = run.context.gdp.tightened();
        if (run.context.problem.isDecided()) {
            run.choose(new Direct(new BigM(null)), "every method gives the same program");
            ProgramSearch.ofDecidedModel(run).run(false);
            return;
        }
        if (run.context.request.leavesSolverFree() && suitsOuterApproximation(run.context.problem)) {
            try {
                LogicOuterApproximation.DEFAULT.solve(
                        run,
                        () -> run.choose(
                                LogicOuterApproximation.DEFAULT,
                                "the model is convex and nonlinear, with many logicals"));
                if (run.context.findings.isSettled() || run.context.budget.isOver()) {
                    return;
                }
            } catch (ModelException lacksABound) {
                // A reformulation may do without that bound.
            }
        }
        List<Pick> picks = picks(program);
        for (int i = 0; ; i++) {
            Pick pick = picks.get(i);
            try {
                run.reformulateBy(
                        pick.method.reformulation(), run.context.budget.effort(Thresholds.AUTO_REFORMULATION_SHARE));
            } catch (ModelException lacksABound) {
                if (isWorthTrying(picks, i + 1, run.context.request)) {
                    continue;
                }
                throw lacksABound;
            }
            run.choose(pick.method, pick.reason);
            pick.method.solve(run);
            return;
        }
    }

    /** Indicator needs SCIP, so a user who named another solver is better served by the missing bound's name. */
    private static boolean isWorthTrying(List<Pick> picks, int next, Request request) {
        return next < picks.size() - 1
                || (next < picks.size()
                        && (request.solver() == null
                                || request.solver().equals(Solvers.scip().name())));
    }

    private static boolean suitsOuterApproximation(Problem problem) {
        return !problem.program.isLinear()
                && problem.freeIntegers >= Thresholds.FEWEST_INTEGERS_FOR_LOA
                && Solvers.ipopt().availability().available()
                && problem.isConvex();
    }

    private static List<Pick> picks(Program program) {
        if (!program.hasGuards()) {
            return List.of(new Pick(
                    new Direct(new BigM(null)), "there is no disjunct, so every method gives the same program"));
        }
        Rows rows = program.rows;
        List<Pick> picks = new ArrayList<>();
        long nonlinear = countGuarded(rows, row -> !rows.isLinear(row));
        boolean quadratic = countGuarded(
                        rows,
                        row -> IntStream.range(rows.termStart[row], rows.termStart[row + 1])
                                .anyMatch(term ->
                                        rows.terms[term].template.function().degree() > 2))
                == 0;
        if (countGuarded(rows, row -> Double.isFinite(rows.lower[row]) && rows.columnsOf(row).length > 1) > 0
                && quadratic) {
            picks.add(new Pick(
                    new Direct(new Hull(Hull.DEFAULT_EPSILON)),
                    "the disjuncts hold equations, which no M relaxes tightly"));
        }
        picks.add(
                nonlinear > Thresholds.MOST_NONLINEAR_ROWS_FOR_MBM
                        ? new Pick(
                                new Direct(new BigM(null)),
                                "the disjuncts hold so many nonlinear rows that a tighter M would cost more than it gains")
                        : new Pick(
                                new Direct(new MultipleBigM()),
                                "it tightens these disjuncts without adding variables"));
        picks.add(new Pick(
                new Direct(new Indicator()), "a variable in a disjunct lacks the bound that other methods need"));
        return picks;
    }

    private static long countGuarded(Rows rows, IntPredicate test) {
        return IntStream.range(0, rows.count())
                .filter(row -> rows.guard[row] != Guard.NONE && test.test(row))
                .count();
    }

    @Override
    public boolean admits(Step step, Problem problem) {
        return !(step instanceof BigMSearch)
                || suitsOuterApproximation(problem)
                || !picks(problem.program).get(0).method.reformulation().equals(new BigM(null));
    }

    @Override
    public Reformulation reformulation() {
        return (gdp, effort) -> new FirstUsable(picks(gdp.tightened()).stream()
                        .map(pick -> pick.method.reformulation())
                        .toList())
                .lift(gdp, effort);
    }

    @Override
    public String toString() {
        return "Auto()";
    }
}
