package igdp.reformulation.psplit;

import igdp.analysis.Clusters;
import igdp.model.Variable;
import igdp.program.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Divides the variables of one disjunction into groups. Variables that meet in a nonlinear term always share a group,
 * and a lifted product joins its factors while enough groups remain. Groups are balanced by how widely their terms
 * range, since a part with a far wider range than the others undoes the split.
 */
final class Partition {
    private final Map<Variable, Integer> numbers = new LinkedHashMap<>();
    private final Doubles spreads = new Doubles();
    private final List<List<Integer>> required = new ArrayList<>();
    private final Map<Variable, List<Variable>> factors = new LinkedHashMap<>();
    private boolean merged;

    /** Records a term: its variables, and the width of its range. */
    void add(List<Variable> variables, double spread) {
        List<Integer> own = variables.stream().map(this::number).toList();
        own.forEach(number -> spreads.set(number, spreads.get(number) + spread / own.size()));
        required.add(own);
    }

    /** Records that a lifted product would rather be with its factors. */
    void prefer(Variable product, List<Variable> itsFactors) {
        factors.put(product, itsFactors);
    }

    private int number(Variable variable) {
        return numbers.computeIfAbsent(variable, fresh -> {
            spreads.add(0);
            return spreads.size() - 1;
        });
    }

    private Clusters clusters() {
        Clusters clusters = new Clusters(numbers.size());
        required.forEach(together -> together.forEach(number -> clusters.join(together.get(0), number)));
        return clusters;
    }

    /** The group of each variable, out of at most this many: the widest cluster first, each to the lightest group. */
    Map<Variable, Integer> balanced(int parts) {
        Clusters clusters = clusters();
        factors.forEach((product, own) -> own.stream()
                .filter(numbers::containsKey)
                .forEach(factor -> {
                    if (clusters.count() > parts) {
                        clusters.join(number(product), number(factor));
                    }
                }));
        double[] weights = new double[numbers.size()];
        IntStream.range(0, weights.length).forEach(number -> weights[clusters.leader(number)] += spreads.get(number));
        double[] loads = new double[Math.min(parts, weights.length)];
        int[] sizes = new int[loads.length];
        int[] groupOfLeader = new int[weights.length];
        IntStream.range(0, weights.length)
                .filter(number -> clusters.leader(number) == number)
                .boxed()
                .sorted(Comparator.comparingDouble(leader -> -weights[leader]))
                .forEachOrdered(leader -> {
                    int lightest = IntStream.range(0, loads.length)
                            .boxed()
                            .min(Comparator.<Integer>comparingDouble(g -> loads[g])
                                    .thenComparingInt(g -> sizes[g]))
                            .orElseThrow();
                    groupOfLeader[leader] = lightest;
                    loads[lightest] += weights[leader];
                    sizes[lightest]++;
                });
        Map<Variable, Integer> groups = new HashMap<>();
        numbers.forEach((variable, number) -> groups.put(variable, groupOfLeader[clusters.leader(number)]));
        return groups;
    }

    /** The user's groups, and one more for the variables that they leave out. A product goes with its first factor. */
    Map<Variable, Integer> following(List<List<Variable>> given) {
        Map<Variable, Integer> listed = new HashMap<>();
        IntStream.range(0, given.size()).forEach(group -> given.get(group).forEach(v -> listed.put(v, group)));
        List<Integer> wanted = numbers.keySet().stream()
                .map(v ->
                        listed.getOrDefault(factors.getOrDefault(v, List.of(v)).get(0), given.size()))
                .toList();
        Clusters joined = new Clusters(given.size() + 1);
        required.forEach(together -> together.forEach(n -> joined.join(wanted.get(together.get(0)), wanted.get(n))));
        merged = joined.count() <= given.size();
        Map<Variable, Integer> groups = new HashMap<>();
        numbers.forEach((variable, number) -> groups.put(variable, joined.leader(wanted.get(number))));
        return groups;
    }

    /** Whether a nonlinear term forced two of the user's groups together. */
    boolean hasMerged() {
        return merged;
    }
}
