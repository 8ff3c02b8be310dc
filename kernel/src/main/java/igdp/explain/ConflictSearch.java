package igdp.explain;

import igdp.model.Bound;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.transcription.Evaluator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Narrows an infeasible model to a minimal conflict: first to a stretch of each parameter, then to few statements, each
 * at few supports, and last to few bounds. Something is dropped only when the rest is proven infeasible without it, so
 * the search may stop at any time and still hold a conflict.
 */
final class ConflictSearch {
    /** A longer stretch of an interval is only trimmed at its ends: trying each support would take a solve for each. */
    private static final int LONGEST_SIFTED = 50;

    List<ConflictCandidate> statements;
    List<Bound> bounds;

    private final Model model;
    private final FeasibilityTrials trials;

    ConflictSearch(Model model, FeasibilityTrials trials) {
        this.model = model;
        this.trials = trials;
        Evaluator data = new Evaluator(trials.grid);
        statements = model.parts().stream()
                .map(part -> ConflictCandidate.of(part, data))
                .toList();
        Stream<Bound> declared = model.variables().stream()
                .flatMap(variable -> Stream.of(Bound.Side.values()).map(side -> new Bound(variable, side)));
        Stream<Bound> fixed =
                model.logicals().stream().map(Logical::variable).map(binary -> new Bound(binary, Bound.Side.FIXED));
        bounds = Stream.concat(declared, fixed)
                .filter(bound -> bound.value() != null)
                .toList();
    }

    void run() {
        trials.budget.begin("narrowing the conflict to some supports");
        for (InfiniteParameter parameter : model.parameters()) {
            BitSet stretch = trimmed(
                    union(parameter),
                    nodes -> trials.allDecided() && trials.conflict(allWithin(parameter, nodes), bounds));
            statements = allWithin(parameter, stretch);
        }
        // That step only saves time, so it ends at the first hard trial, and minimality does not rest on it.
        trials.forgetUndecided();
        trials.budget.begin("narrowing the conflict to some constraints");
        statements = sifted(statements, kept -> trials.conflict(kept, bounds));
        for (int place = 0; place < statements.size(); place++) {
            for (InfiniteParameter parameter : statements.get(place).nodes().keySet()) {
                narrow(place, parameter);
            }
        }
        trials.budget.begin("narrowing the conflict to some bounds");
        Set<Variable> used = new HashSet<>();
        statements.forEach(candidate -> used.addAll(candidate.variables()));
        List<Bound> near =
                bounds.stream().filter(bound -> used.contains(bound.variable())).toList();
        bounds = sifted(statements.isEmpty() ? bounds : near, kept -> trials.conflict(statements, kept));
    }

    /** The nodes of a parameter at which some statement is kept. */
    BitSet union(InfiniteParameter parameter) {
        BitSet all = new BitSet();
        statements.forEach(candidate -> all.or(candidate.nodes().getOrDefault(parameter, new BitSet())));
        return all;
    }

    /** For a conflict at one node of a parameter, all the nodes at which the same statements conflict on their own. */
    BitSet recurrences(InfiniteParameter parameter) {
        trials.budget.begin("looking for the conflict at other supports");
        BitSet found = union(parameter);
        addRecurrences(parameter, 0, trials.grid.axis(parameter).size(), found);
        return found;
    }

    private void addRecurrences(InfiniteParameter parameter, int from, int to, BitSet found) {
        BitSet nodes = new BitSet();
        nodes.set(from, to);
        if (!trials.conflict(
                statements.stream().map(one -> one.at(parameter, nodes)).toList(), bounds)) {
            return;
        }
        if (to - from == 1) {
            found.set(from);
        } else {
            addRecurrences(parameter, from, (from + to) / 2, found);
            addRecurrences(parameter, (from + to) / 2, to, found);
        }
    }

    private List<ConflictCandidate> allWithin(InfiniteParameter parameter, BitSet nodes) {
        return statements.stream()
                .map(candidate -> candidate.within(parameter, nodes))
                .filter(ConflictCandidate::isKeptSomewhere)
                .toList();
    }

    private void narrow(int place, InfiniteParameter parameter) {
        Predicate<BitSet> conflicts = nodes -> trials.conflict(replaced(place, parameter, nodes), bounds);
        BitSet kept =
                trimmed(Objects.requireNonNull(statements.get(place).nodes().get(parameter)), conflicts);
        int count = kept.cardinality();
        if (count > 2 && (count <= LONGEST_SIFTED || !parameter.supports().isInterval())) {
            kept = bits(sifted(kept.stream().boxed().toList(), nodes -> conflicts.test(bits(nodes))));
        }
        statements = replaced(place, parameter, kept);
    }

    private List<ConflictCandidate> replaced(int place, InfiniteParameter parameter, BitSet nodes) {
        List<ConflictCandidate> changed = new ArrayList<>(statements);
        changed.set(place, statements.get(place).at(parameter, nodes));
        return changed;
    }

    /** The conflicting stretch that ends soonest, begun as late as it can be. */
    private static BitSet trimmed(BitSet nodes, Predicate<BitSet> conflicts) {
        List<Integer> all = nodes.stream().boxed().toList();
        int end = fewest(all.size(), count -> conflicts.test(bits(all.subList(0, count))));
        int length = fewest(end, count -> conflicts.test(bits(all.subList(end - count, end))));
        return bits(all.subList(end - length, end));
    }

    /** The least count from 1 up that is enough, by bisection, given that {@code most} is. */
    private static int fewest(int most, Predicate<Integer> isEnough) {
        int enough = most;
        for (int tooFew = 0; enough - tooFew > 1; ) {
            int middle = (tooFew + enough) / 2;
            if (isEnough.test(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough;
    }

    /** A conflicting sublist from which no element can go. Whole halves are tried first, the later one before. */
    private static <T> List<T> sifted(List<T> all, Predicate<List<T>> conflicts) {
        BitSet kept = new BitSet();
        kept.set(0, all.size());
        drop(
                kept,
                0,
                all.size(),
                rest -> conflicts.test(rest.stream().mapToObj(all::get).toList()));
        return kept.stream().mapToObj(all::get).toList();
    }

    private static void drop(BitSet kept, int from, int to, Predicate<BitSet> conflicts) {
        kept.clear(from, to);
        if (from < to && !conflicts.test(kept)) {
            kept.set(from, to);
            if (to - from > 1) {
                drop(kept, (from + to) / 2, to, conflicts);
                drop(kept, from, (from + to) / 2, conflicts);
            }
        }
    }

    private static BitSet bits(List<Integer> nodes) {
        BitSet bits = new BitSet();
        nodes.forEach(bits::set);
        return bits;
    }
}
