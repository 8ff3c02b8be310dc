package igdp.repl.shell;

import igdp.dsl.Session;
import igdp.model.Model;
import igdp.model.Named;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notices a declaration that is typed again. It looks like a correction, but the first stays in the model. */
final class Namesakes {
    private final Session session;
    private final Set<Named> declared;
    private final Map<String, Object> variables;

    /** Made before the entry runs. */
    Namesakes(Session session) {
        this.session = session;
        declared = declarations().collect(Collectors.toSet());
        variables = new HashMap<>(session.getVariables());
    }

    @SuppressWarnings("ReferenceEquality")
    Optional<String> warning() {
        Set<String> taken = declared.stream().map(Named::name).collect(Collectors.toSet());
        List<String> names = declarations()
                .filter(each -> !declared.contains(each) && taken.contains(each.name()))
                .map(each -> each.name().replaceFirst("[\\[.].*", ""))
                .distinct()
                .filter(name -> variables.get(name) != session.getVariables().get(name))
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("warning: the model now has a second " + String.join(", ", names)
                        + ". Earlier statements still hold, and still mean the first.\n"
                        + "To replace a declaration, go back before it with :undo or :reset.");
    }

    private Stream<Named> declarations() {
        Model model = session.getModel();
        return Stream.of(model.parameters(), model.finiteParameters(), model.variables(), model.logicals())
                .flatMap(List::stream);
    }
}
