package igdp.decomposition;

import igdp.analysis.EventStructure;
import igdp.analysis.Gating;
import igdp.model.InfiniteParameter;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.proof.Prover;
import igdp.reformulation.Batches;
import igdp.reformulation.Effort;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Polish;
import igdp.search.Proofs;
import igdp.solver.LinearSession;
import igdp.solver.Solvers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves an event-constrained linear model scenario by scenario. The {@link EventMaster} proposes a design; scenarios
 * that it fails give {@link EventCuts}, or go into the master whole where their choices leave no cut. The master is a
 * relaxation, so its bound is always valid. That a scenario stays feasible when its event is false is never assumed:
 * every logical is recovered and the whole solution checked, and if that fails the method takes over.
 */
final class ScenarioDecomposition {

    private static final int MOST_RELAXED_ROUNDS = 40;
    private static final int MOST_PATTERNS = 6;

    private final Context context;
    private final Effort effort;
    private final EventStructure structure;
    private final List<Scenario> scenarios;
    private final EventMaster master;
    private final EventCuts cuts;

    /** The first master column of each scenario that is in the master whole. */
    private final Map<Integer, Integer> blocks = new HashMap<>();

    /** Choices that have served some scenario, the latest first. They often serve the next. */
    private final List<double[]> patterns = new ArrayList<>();

    private final Proofs.Source source = new Proofs.Source("the decomposition by scenario", Tolerances.ABSOLUTE_GAP);
    private boolean stuck;

    private ScenarioDecomposition(
            Context context, Effort effort, EventStructure structure, List<Scenario> scenarios, Program first) {
        this.context = context;
        this.effort = effort;
        this.structure = structure;
        this.scenarios = scenarios;
        master = new EventMaster(structure, first);
        cuts = new EventCuts(structure, scenarios, master, first, effort);
    }

    /** Decomposes along one parameter. False if a scenario's numbers or bounds do not allow it. */
    static boolean solve(Context context, InfiniteParameter parameter, EventStructure structure) {
        Program first = Gating.withoutGuards(structure.firstStage().program);
        if (first == null) {
            return false;
        }
        Effort effort = context.budget.effort(1);
        context.budget.begin("decomposing by scenario");
        int count = structure.events.length;
        List<@Nullable Scenario> built =
                Batches.run(count, any -> true, effort, (s, session) -> Scenario.of(structure, s, effort.monitor()));
        List<Scenario> scenarios = built.stream()
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .toList();
        if (scenarios.size() == count) {
            new ScenarioDecomposition(context, effort, structure, scenarios, first).solve(parameter);
        }
        return scenarios.size() == count;
    }

    private void solve(InfiniteParameter parameter) {
        for (int round = 0; round < MOST_RELAXED_ROUNDS && !effort.isExhausted(); round++) {
            double[] point = solveMaster(master.program().relaxed(), true);
            if (point == null || cuts.separate(judge(point), point) == 0) {
                break;
            }
        }
        while (!stuck && !context.findings.isSettled() && !effort.isExhausted()) {
            double[] point = solveMaster(master.program(), true);
            stuck = point == null || (!context.findings.isSettled() && !refute(point));
        }
        if (context.findings.isWithdrawn(source)) {
            return;
        }
        context.exchange.addCuts(master.modelCuts());
        context.findings.solvedBy(Solvers.highs().name());
        context.findings.note("Decomposition over the " + scenarios.size() + " scenarios of " + parameter + " made "
                + cuts.count() + " cuts" + (context.findings.isSettled() ? " and settled the model." : "."));
    }

    private double @Nullable [] solveMaster(Program program, boolean proves) {
        Prover prover = new Prover(program);
        if (prover.doubt() != null) {
            return null;
        }
        Prover.Answer answer = prover.solve(
                Solvers.highs(), context.budget.settings().withGap(context.request.gap() / 4), effort.monitor());
        if (proves) {
            context.findings.proveBound(source, answer.bound());
        }
        double[] point = answer.outcome().point;
        return point == null ? null : program.snapped(point);
    }

    /** Teaches the master why a design fails, and looks for a solution near it. False if there is nothing to teach. */
    private boolean refute(double[] proposal) {
        boolean taught = false;
        double[] point = proposal;
        while (point != null && !effort.isExhausted()) {
            List<Scenario.Verdict> verdicts = judge(point);
            int added = cuts.separate(verdicts, point);
            if (added == 0) {
                searchChoices(verdicts, point);
            }
            double lost = IntStream.range(0, verdicts.size())
                    .filter(s -> verdicts.get(s).point == null)
                    .mapToDouble(s -> structure.weights[s])
                    .sum();
            if (lost <= structure.budget + 1e-9) {
                return recover(point, verdicts) && taught;
            }
            if (added == 0) {
                return addBlocks(verdicts, point) || taught;
            }
            taught = true;
            // With the same scenarios given up, the cuts soon lead to a design that serves the rest.
            Program program = master.program();
            point = blocks.isEmpty()
                    ? solveMaster(program.withIntegersFixed(Arrays.copyOf(proposal, program.columnCount())), false)
                    : null;
        }
        return taught;
    }

    private List<Scenario.Verdict> judge(double[] design) {
        return Batches.run(
                        scenarios.size(),
                        any -> true,
                        effort,
                        (s, session) -> scenarios.get(s).judge(design, null, session))
                .stream()
                .map(verdict -> verdict == null ? new Scenario.Verdict() : verdict)
                .toList();
    }

    /** Settles the scenarios whose choices a linear program cannot. */
    private void searchChoices(List<Scenario.Verdict> verdicts, double[] point) {
        try (LinearSession session = new LinearSession()) {
            for (int s = 0; s < scenarios.size() && !effort.isExhausted(); s++) {
                Scenario scenario = scenarios.get(s);
                Scenario.Verdict verdict = verdicts.get(s);
                Integer block = blocks.get(s);
                if (block != null && point[master.givenUp(s)] < 0.5) {
                    verdict.point = Arrays.copyOf(point, scenario.columns.length);
                    int links = structure.linkCount;
                    System.arraycopy(point, block, verdict.point, links, scenario.columns.length - links);
                }
                if (block != null || !scenario.hasChoices() || verdict.direction != null) {
                    continue;
                }
                for (int p = 0; p < patterns.size() && verdict.point == null; p++) {
                    verdict.point = scenario.judge(point, patterns.get(p), session).point;
                }
                double[] found = verdict.point == null ? scenario.search(point) : null;
                if (found != null) {
                    verdict.point = found;
                    patterns.add(0, found);
                    patterns.subList(Math.min(MOST_PATTERNS, patterns.size()), patterns.size())
                            .clear();
                }
            }
        }
    }

    /** Puts the scenarios that the design wrongly counts on into the master. False if it would then hold most. */
    private boolean addBlocks(List<Scenario.Verdict> verdicts, double[] point) {
        if (cuts.alongObjective()) {
            return true;
        }
        int[] failed = IntStream.range(0, verdicts.size())
                .filter(s -> verdicts.get(s).point == null && point[master.givenUp(s)] < 0.5 && !blocks.containsKey(s))
                .toArray();
        IntStream.of(failed).forEach(s -> blocks.put(s, master.addBlock(s, scenarios.get(s))));
        return failed.length > 0 && blocks.size() <= 0.8 * scenarios.size();
    }

    /** Completes a design that serves enough scenarios to a solution of the model. False if it cannot be. */
    private boolean recover(double[] design, List<Scenario.Verdict> verdicts) {
        Candidate best = context.findings.best();
        double[] whole = new double[context.gdp.program().columnCount()];
        IntStream.range(0, structure.firstStage.length).forEach(c -> whole[structure.firstStage[c]] = design[c]);
        if (best != null && context.gdp.program().objectiveValue(whole) >= best.objective) {
            return true;
        }
        List<double @Nullable []> points = Batches.run(scenarios.size(), any -> true, effort, (s, session) -> {
            double[] served = verdicts.get(s).point;
            return served != null ? served : scenarios.get(s).complete(design, session);
        });
        for (int s = 0; s < points.size(); s++) {
            double[] own = points.get(s);
            if (own == null) {
                return !effort.isExhausted() && !blocks.containsKey(s) && addBlock(s);
            }
            for (int c = structure.linkCount; c < own.length; c++) {
                whole[scenarios.get(s).columns[c]] = own[c];
            }
        }
        new Polish(context).offer(whole);
        return true;
    }

    private boolean addBlock(int scenario) {
        blocks.put(scenario, master.addBlock(scenario, scenarios.get(scenario)));
        return true;
    }
}
