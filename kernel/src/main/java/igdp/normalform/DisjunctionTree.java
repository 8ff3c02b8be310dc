package igdp.normalform;

import igdp.analysis.Alternatives;
import igdp.expression.Domain;
import igdp.model.Restriction;
import igdp.transcription.Evaluator;
import igdp.transcription.Layout;
import igdp.transcription.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Arranges all guarded rows in trees of exclusive choices. A literal that no exclusive disjunction covers, because it is
 * in none or in one that lets several be true, forms a choice with its own complement.
 */
final class DisjunctionTree {
    final List<Disjunction> roots = new ArrayList<>();

    /** The choices between a literal and its complement that were added. */
    final List<Choice> implicit = new ArrayList<>();

    private final Map<Literal, List<GuardedRow>> rows = new LinkedHashMap<>();
    private final Map<Literal, List<Choice>> nested = new HashMap<>();
    private final Set<Choice> unplaced = new LinkedHashSet<>();
    private final Set<Literal> covered = new HashSet<>();

    DisjunctionTree(List<GuardedRow> guarded, List<Choice> choices) {
        guarded.forEach(row ->
                rows.computeIfAbsent(row.guard(), any -> new ArrayList<>()).add(row));
        for (Choice choice : choices) {
            boolean holdsItsRows = choice.members().stream()
                    .flatMap(member -> rowsOf(member).stream())
                    .allMatch(row -> row.family().where().isWithin(choice.where()));
            if (choice.exclusive() && holdsItsRows && unplaced.add(choice) && choice.parent() != null) {
                nested.computeIfAbsent(choice.parent(), any -> new ArrayList<>())
                        .add(choice);
            }
        }
        for (Choice choice : choices) {
            if (choice.parent() == null && unplaced.remove(choice)) {
                roots.add(disjunction(choice, Domain.FINITE));
            }
        }
        // An outer disjunction is usually written after the ones nested in it, so the last come first.
        for (int i = choices.size() - 1; i >= 0; i--) {
            Choice choice = choices.get(i);
            Literal parent = choice.parent();
            if (parent != null && unplaced.contains(choice)) {
                addImplicit(new Choice(List.of(parent, parent.not()), null, true, choice.where(), choice.source()));
            }
        }
        rows.forEach((literal, own) -> {
            if (!covered.contains(literal)) {
                Restriction where = own.get(0).family().where();
                addImplicit(new Choice(
                        List.of(literal, literal.not()),
                        null,
                        true,
                        where,
                        own.get(0).source()));
            }
        });
    }

    /** Adds a choice between complements, widened to all the supports at which either has rows. */
    private void addImplicit(Choice narrow) {
        Restriction where = narrow.members().stream()
                .flatMap(member -> rowsOf(member).stream())
                .map(row -> row.family().where())
                .reduce(narrow.where(), Restriction::shared);
        Choice choice = new Choice(narrow.members(), null, true, where, narrow.source());
        implicit.add(choice);
        roots.add(disjunction(choice, Domain.FINITE));
    }

    private Disjunction disjunction(Choice choice, Domain outer) {
        Domain domain = outer.union(choice.domain());
        List<Disjunction.Branch> branches = new ArrayList<>();
        for (Literal member : choice.members()) {
            covered.add(member);
            List<Disjunction> inner = new ArrayList<>();
            for (Choice child : nested.getOrDefault(member, List.of())) {
                if (child.where().isWithin(choice.where()) && unplaced.remove(child)) {
                    inner.add(disjunction(child, domain));
                }
            }
            branches.add(new Disjunction.Branch(member, rowsOf(member), inner));
        }
        return new Disjunction(branches, choice.where(), domain, choice.source());
    }

    private List<GuardedRow> rowsOf(Literal literal) {
        return rows.getOrDefault(literal, List.of());
    }

    /** The disjunctions of some trees, each with its instances in the order of its supports, parents first. */
    static List<List<Alternatives>> instances(List<Disjunction> roots, Evaluator data, Layout layout) {
        return roots.stream()
                .flatMap(root -> choices(root, null))
                .map(choice -> choice.alternatives(data, layout).toList())
                .filter(instances -> !instances.isEmpty())
                .toList();
    }

    private static Stream<Choice> choices(Disjunction disjunction, @Nullable Literal parent) {
        List<Literal> members =
                disjunction.branches().stream().map(Disjunction.Branch::literal).toList();
        return Stream.concat(
                Stream.of(new Choice(members, parent, true, disjunction.where(), disjunction.source())),
                disjunction.branches().stream()
                        .flatMap(branch ->
                                branch.nested().stream().flatMap(nested -> choices(nested, branch.literal()))));
    }
}
