package igdp.dsl.vocabulary;

import igdp.ModelException;
import igdp.algorithm.Method;
import igdp.method.MethodKind;
import igdp.method.Methods;
import igdp.model.Variable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes a word of each solution method that the kernel declares. */
public final class MethodWords {
    private MethodWords() {}

    public static void addTo(Vocabulary vocabulary) {
        for (MethodKind kind : Methods.ALL) {
            MethodKind.Argument argument = kind.argument();
            if (argument == null || argument.usual() == null) {
                List<String> options =
                        kind.options().stream().map(MethodKind.Option::name).toList();
                vocabulary.add(
                        kind.word(),
                        kind.usage(),
                        List.of(),
                        options,
                        values -> Method.of(
                                kind,
                                null,
                                values.isEmpty()
                                        ? Map.of()
                                        : options(kind, (NamedArguments) Objects.requireNonNull(values.get(0)))));
            }
            if (argument != null) {
                vocabulary.add(
                        kind.word(),
                        argument.usage(),
                        List.of(Number.class),
                        List.of(),
                        values -> Method.of(
                                kind,
                                argument.type() == MethodKind.ValueType.WHOLE_NUMBER
                                        ? Integer.valueOf(Values.wholeNumber(values.get(0), argument.subject()))
                                        : values.get(0),
                                Map.of()));
                String usage = argument.groupsUsage();
                if (usage != null) {
                    vocabulary.add(
                            kind.word(),
                            usage,
                            List.of(Collection.class),
                            List.of(),
                            values -> Method.of(
                                    kind,
                                    groups(kind.word(), usage, (Collection<?>) Objects.requireNonNull(values.get(0))),
                                    Map.of()));
                }
            }
        }
    }

    private static Map<String, Object> options(MethodKind kind, NamedArguments given) {
        Map<String, Object> options = new HashMap<>();
        for (MethodKind.Option option : kind.options()) {
            String name = option.name();
            if (given.value(name) != null) {
                options.put(
                        name,
                        switch (option.type()) {
                            case NUMBER -> given.number(name);
                            case WHOLE_NUMBER -> given.wholeNumber(name);
                            case TEXT -> Objects.requireNonNull(given.text(name));
                            case METHOD -> Values.method(given.value(name));
                        });
            }
        }
        return options;
    }

    private static List<List<Variable>> groups(String word, String usage, Collection<?> groups) {
        if (!groups.isEmpty() && groups.stream().allMatch(Variable.class::isInstance)) {
            throw new ModelException(
                    word + " needs a list of groups, and this is a list of variables.",
                    "Put each group in brackets of its own, as in " + usage + ".");
        }
        return groups.stream()
                .map(group -> Values.flattened(group).stream()
                        .map(member -> member(word, usage, member))
                        .toList())
                .toList();
    }

    private static Variable member(String word, String usage, @Nullable Object member) {
        if (member instanceof Variable variable) {
            return variable;
        }
        throw new ModelException(
                "A group of " + word + " cannot hold " + Values.describe(member) + ".",
                "Give variables, or lists or maps of them, as in " + usage + ".");
    }
}
