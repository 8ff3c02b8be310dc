package igdp.heuristic;

import igdp.search.Candidate;
import igdp.search.Context;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Local search among the {@link Moves} from one solution. Each is solved from that solution, and any gain is taken at once. */
final class ModeDescent {
    final Moves moves;
    private final Context context;
    private final Assignments assignments;
    private final ModeTrials trials;
    private Candidate current;

    ModeDescent(Context context, Candidate first) {
        this.context = context;
        assignments = new Assignments(context);
        moves = new Moves(context, assignments.logic);
        trials = new ModeTrials(context, true);
        current = first;
        trials.isNew(first.point);
    }

    Candidate current() {
        return current;
    }

    void moveTo(Candidate solution) {
        current = solution;
        trials.isNew(solution.point);
    }

    /** The solution after some moves, with what else the logic then needs; null if there is none, or it was tried before. */
    @Nullable
    Candidate after(List<Moves.Move> together) {
        Map<Integer, Double> values = moves.values(current.point, together);
        return values.isEmpty() ? null : trials.solutionAt(assignments.changed(current.point, values));
    }

    /** Makes each single step for as long as it gains, and says whether any did. */
    boolean sweepSteps(BooleanSupplier goOn) {
        return sweep(moves.steps().stream().map(List::of).toList(), goOn, false);
    }

    /** Tries these moves until one gains, and says whether any did. */
    boolean findGain(List<List<Moves.Move>> candidates, BooleanSupplier goOn) {
        return sweep(candidates, goOn, true);
    }

    private boolean sweep(List<List<Moves.Move>> candidates, BooleanSupplier goOn, boolean untilGain) {
        boolean gained = false;
        for (int i = 0;
                i < candidates.size() && context.isOpen() && goOn.getAsBoolean() && !(gained && untilGain);
                i++) {
            for (Candidate next = after(candidates.get(i));
                    next != null && ModeTrials.isBetter(next, current);
                    next = after(candidates.get(i))) {
                current = next;
                gained = true;
            }
        }
        return gained;
    }
}
