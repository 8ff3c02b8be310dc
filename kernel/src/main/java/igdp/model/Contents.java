package igdp.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a model holds, in the order written. The lists only grow, unless a checkpoint is restored. */
final class Contents {
    final List<InfiniteParameter> parameters = new ArrayList<>();
    final List<FiniteParameter> finiteParameters = new ArrayList<>();
    final List<ParameterFunction> functions = new ArrayList<>();
    final List<Variable> variables = new ArrayList<>();
    final List<Logical> logicals = new ArrayList<>();
    final List<Logical> madeByDisjunctions = new ArrayList<>();
    final List<Part> parts = new ArrayList<>();
    /** The parts that have been taken out again. */
    final List<Part> removed = new ArrayList<>();

    final SpellLimits spells = new SpellLimits(parts);

    /** Whether the parts come from another model, and already speak of the steps of its timelines. */
    boolean isExcerpt;

    final Map<String, Integer> standIns = new HashMap<>();
    Part.@Nullable Objective objective;

    /** Which of the variables' bounds apply: all of them, except in an excerpt. */
    Predicate<Bound> inForce = any -> true;

    Contents excerpt(Set<Variable> keptVariables, List<Part> keptParts, Predicate<Bound> keptBounds) {
        Contents excerpt = new Contents();
        excerpt.parameters.addAll(parameters);
        excerpt.finiteParameters.addAll(finiteParameters);
        excerpt.functions.addAll(functions);
        variables.stream().filter(keptVariables::contains).forEach(excerpt.variables::add);
        logicals.stream()
                .filter(logical -> keptVariables.contains(logical.variable()))
                .forEach(excerpt.logicals::add);
        excerpt.parts.addAll(keptParts);
        excerpt.isExcerpt = true;
        Set<Variable> declared = Set.copyOf(excerpt.variables);
        excerpt.inForce = bound ->
                keptBounds.test(bound) || (bound.side() != Bound.Side.FIXED && !declared.contains(bound.variable()));
        return excerpt;
    }

    /** Takes out these very parts, if all of them still stand. */
    @SuppressWarnings("ReferenceEquality") // An equal statement from the same line of a loop is another constraint.
    boolean remove(List<Part> unwanted) {
        boolean stand = unwanted.stream()
                .allMatch(part -> parts.stream().anyMatch(own -> own == part)
                        && removed.stream().noneMatch(own -> own == part));
        if (stand) {
            removed.addAll(unwanted);
        }
        return stand;
    }

    /** Whether a disjunction makes exactly one of these true everywhere. */
    boolean hasDisjunctionOf(List<? extends Proposition> modes) {
        return parts.stream()
                .anyMatch(part -> part instanceof Part.Disjunction disjunction
                        && disjunction.exclusive()
                        && part.scope().equals(Scope.TOP)
                        && disjunction.members().size() == modes.size()
                        && Set.copyOf(modes).equals(Set.copyOf(disjunction.members())));
    }

    /** The parts that have not been removed. */
    List<Part> standing() {
        if (removed.isEmpty()) {
            return List.copyOf(parts);
        }
        Set<Part> gone = Collections.newSetFromMap(new IdentityHashMap<>());
        gone.addAll(removed);
        return parts.stream().filter(part -> !gone.contains(part)).toList();
    }

    Checkpoint checkpoint() {
        Checkpoint now = new Checkpoint();
        List.of(parameters, finiteParameters, functions, variables, logicals, madeByDisjunctions, parts, removed)
                .forEach(now::keep);
        spells.keepIn(now);
        now.keep(standIns);
        Part.Objective kept = objective;
        now.onRestore(() -> objective = kept);
        parameters.forEach(parameter -> now.keep(parameter.label()));
        for (FiniteParameter parameter : finiteParameters) {
            double value = parameter.getValue();
            now.keep(parameter.label());
            now.onRestore(() -> parameter.setValue(value));
        }
        variables.forEach(variable -> variable.keepIn(now));
        logicals.forEach(logical -> logical.keepIn(now));
        return now;
    }
}
