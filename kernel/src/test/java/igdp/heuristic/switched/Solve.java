package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Move;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.normalform.Reuse;
import igdp.normalform.UnitSearch;
import igdp.search.Budget;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Schedule;
import igdp.search.Step;
import igdp.transcription.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Some steps at work on a model, with no method beside them. */
final class Solve {
    final Problem problem;
    final Findings findings;
    final Chain chain;
    private final Budget budget;

    Solve(Model model, double gap) {
        problem = new Problem(UnitSearch.forSolving(model, new Grid(model), Reuse.none()), null);
        budget = new Budget(new Request(
                null,
                Map.of(),
                gap,
                Double.POSITIVE_INFINITY,
                1,
                0,
                false,
                false,
                () -> false,
                any -> {},
                (phase, done, total) -> {},
                any -> {}));
        findings = new Findings(problem.gdp, budget);
        chain = problem.chain();
    }

    Context context() {
        return new Context(problem, problem.gdp, findings, new Exchange(problem), budget);
    }

    Solve by(Step... steps) {
        new Schedule(List.of(steps), problem, findings, new Exchange(problem), budget).run();
        return this;
    }

    /** The simulated point of a schedule, which has a logical's place for each stage; null if the automaton refuses it. */
    double[] pointOf(List<Logical> modes, int[] schedule) {
        List<Move> path = new ArrayList<>();
        for (int stage = 0; stage < schedule.length; stage++) {
            Variable wanted = modes.get(schedule[stage]).variable();
            int column = Arrays.stream(chain.automaton.decisionsOf(stage))
                    .filter(own -> problem.gdp.layout().variableOf(own).equals(wanted))
                    .findAny()
                    .orElseThrow();
            Arrays.stream(chain.automaton.moves(stage, stage == 0 ? 0 : path.get(stage - 1).next))
                    .filter(move -> move.mode.valueOf(column) == 1)
                    .limit(1)
                    .forEach(path::add);
            if (path.size() <= stage) {
                return null;
            }
        }
        double[] typical = problem.gdp.typicalPoint();
        return Drive.pointOf(
                chain,
                path,
                path.stream().map(move -> new Drive(chain, move.mode, typical)).toList());
    }
}
