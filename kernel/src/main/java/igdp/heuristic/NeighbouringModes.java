package igdp.heuristic;

import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Local search among the {@link Moves} from the best solution, each solved from that solution. Single steps come first,
 * and one that gains is taken again; then longer moves, and then pairs of steps. On ordered choices this is discrete
 * steepest descent (Linan, Bernal, Ricardez-Sandoval and Gomez, 2020), but takes the first gain that it finds.
 */
public final class NeighbouringModes implements Step {
    private @Nullable Candidate searched;

    public NeighbouringModes() {}

    @Override
    public String name() {
        return "neighbouring modes";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.isNonlinearWithChoices() ? problem.fitForGeneralHelp(request) : Fit.NONE;
    }

    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return findings.best();
    }

    @Override
    public void run(Context context) {
        Candidate first = Objects.requireNonNull(context.findings.best());
        if (first.equals(searched)) {
            return;
        }
        context.budget.begin("searching neighbouring modes");
        Assignments assignments = new Assignments(context);
        Moves moves = new Moves(context, assignments.logic);
        ModeTrials trials = new ModeTrials(context, true);
        trials.isNew(first.point);
        Predicate<List<Moves.Move>> gains = together -> {
            Candidate best = Objects.requireNonNull(context.findings.best());
            Map<Integer, Double> values = moves.values(best.point, together);
            trials.attempt(values == null ? null : assignments.changed(best.point, values));
            return trials.hasImprovedOn(best);
        };
        Random random = new Random(context.request.seed());
        for (boolean gained = true; gained && context.isOpen(); ) {
            Candidate best = Objects.requireNonNull(context.findings.best());
            searched = best;
            gained = sweep(context, moves.steps().stream().map(List::of), gains, false)
                    || sweep(context, moves.jumps().stream().map(List::of), gains, true)
                    || sweep(context, pairs(moves, best, random), gains, true);
        }
    }

    /** Makes each move for as long as it gains, and says whether any did. */
    private static boolean sweep(
            Context context, Stream<List<Moves.Move>> moves, Predicate<List<Moves.Move>> gains, boolean untilGain) {
        boolean gained = false;
        for (Iterator<List<Moves.Move>> left = moves.iterator();
                left.hasNext() && context.isOpen() && !(gained && untilGain); ) {
            List<Moves.Move> move = left.next();
            while (context.isOpen() && gains.test(move)) {
                gained = true;
            }
        }
        return gained;
    }

    /** Pairs of steps in different choices. Where there are too many, those that lie close together are kept. */
    private static Stream<List<Moves.Move>> pairs(Moves moves, Candidate from, Random random) {
        List<Moves.Move> steps = moves.steps().stream()
                .filter(move -> moves.values(from.point, List.of(move)) != null)
                .toList();
        List<List<Moves.Move>> pairs = new ArrayList<>();
        for (int apart = 1; apart < steps.size() && pairs.size() < Thresholds.MOST_PAIRS_OF_MOVES; apart++) {
            for (int i = 0; i + apart < steps.size(); i++) {
                if (steps.get(i).choice() != steps.get(i + apart).choice()) {
                    pairs.add(List.of(steps.get(i), steps.get(i + apart)));
                }
            }
        }
        Collections.shuffle(pairs, random);
        return pairs.stream().limit(Thresholds.MOST_PAIRS_OF_MOVES);
    }
}
