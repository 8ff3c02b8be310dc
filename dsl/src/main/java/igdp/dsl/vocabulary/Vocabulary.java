package igdp.dsl.vocabulary;

import groovy.lang.Closure;
import igdp.ModelException;
import igdp.model.Proposition;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The words of one session. Methods of one name are its forms, told apart by their parameters. */
public final class Vocabulary {
    /** What a word does with its arguments: its named ones first, if it takes any, and then the others. */
    @FunctionalInterface
    public interface Action {
        @Nullable
        Object apply(List<@Nullable Object> values) throws Throwable;
    }

    private record Form(Action action, boolean takesAny, List<Class<?>> types, List<String> options, String example) {}

    private final Map<String, List<Form>> words = new HashMap<>();

    public Vocabulary() {}

    /** Adds each method of an object that is marked as a {@link Word}. */
    public void add(Object group) {
        for (Method method : group.getClass().getDeclaredMethods()) {
            Word word = method.getAnnotation(Word.class);
            if (word != null) {
                List<String> options = word.options().isEmpty()
                        ? List.of()
                        : List.of(word.options().split(" ", -1));
                List<Class<?>> types = List.of(method.getParameterTypes());
                List<Class<?>> positional = types.subList(options.isEmpty() ? 0 : 1, types.size());
                Action action = values -> invoke(method, group, values);
                add(method.getName(), new Form(action, method.isVarArgs(), positional, options, word.value()));
            }
        }
    }

    /** Adds one form of a word, which takes arguments of these types and these named ones. */
    public void add(String name, String example, List<Class<?>> types, List<String> options, Action action) {
        add(name, new Form(action, false, types, options, example));
    }

    private void add(String name, Form form) {
        List<Form> forms = words.computeIfAbsent(name, any -> new ArrayList<>());
        forms.add(form);
        forms.sort(Comparator.comparing(Form::example));
    }

    private static @Nullable Object invoke(Method method, Object group, List<@Nullable Object> values)
            throws Throwable {
        try {
            return method.invoke(group, values.toArray());
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }

    public boolean has(String name) {
        return words.containsKey(name);
    }

    public Set<String> names() {
        return words.keySet();
    }

    /** The named arguments that any form of a word takes. */
    public List<String> options(String name) {
        return forms(name).stream()
                .flatMap(form -> form.options().stream())
                .distinct()
                .toList();
    }

    public String usage(String name) {
        return forms(name).stream().map(Form::example).distinct().collect(Collectors.joining(" or "));
    }

    public @Nullable Object call(String name, List<?> arguments) throws Throwable {
        for (Form form : forms(name)) {
            boolean named = !form.options().isEmpty() && !arguments.isEmpty() && areOptions(form, arguments);
            List<?> positional = named ? arguments.subList(1, arguments.size()) : arguments;
            if (fits(form, positional)) {
                List<@Nullable Object> values = new ArrayList<>();
                if (!form.options().isEmpty()) {
                    values.add(
                            new NamedArguments(name, form.options(), named ? (Map<?, ?>) arguments.get(0) : Map.of()));
                }
                if (form.takesAny()) {
                    values.add(positional.toArray());
                } else {
                    values.addAll(positional);
                }
                return form.action().apply(values);
            }
        }
        throw new ModelException(
                arguments.isEmpty()
                        ? name + " needs an argument."
                        : name + " cannot take " + Values.describeAll(unnamed(name, arguments)) + ".",
                "Write it as in " + usage(name) + "."
                        + Misfits.hint(
                                name,
                                this,
                                unnamed(name, arguments),
                                other -> forms(name).stream().anyMatch(form -> fits(form, other))));
    }

    /** The arguments other than the word's own options, if there are any. */
    private List<?> unnamed(String name, List<?> arguments) {
        boolean named = arguments.size() > 1
                && arguments.get(0) instanceof Map<?, ?> map
                && !map.isEmpty()
                && options(name).containsAll(map.keySet());
        return named ? arguments.subList(1, arguments.size()) : arguments;
    }

    private List<Form> forms(String name) {
        return words.getOrDefault(name, List.of());
    }

    /**
     * Groovy passes named arguments as a leading map, but so it does a map of logicals, blocks or comparisons, and a
     * map of anything to a word that takes any number of values.
     */
    private static boolean areOptions(Form form, List<?> arguments) {
        if (!(arguments.get(0) instanceof Map<?, ?> map)) {
            return false;
        }
        if (!map.isEmpty() && arguments.size() == 1 && map.values().stream().allMatch(Vocabulary::isDisjunct)) {
            return false;
        }
        if (map.isEmpty() || form.options().stream().anyMatch(new ArrayList<Object>(map.keySet())::contains)) {
            return true;
        }
        if (form.takesAny()
                && (arguments.size() == 1 || Values.flattened(map).stream().allMatch(Values::isSymbolic))) {
            return false;
        }
        return !map.values().stream().allMatch(Vocabulary::isDisjunct);
    }

    private static boolean isDisjunct(@Nullable Object value) {
        return value instanceof Proposition || value instanceof Comparison || value instanceof Closure;
    }

    private static boolean fits(Form form, List<?> arguments) {
        if (form.takesAny()) {
            return !arguments.isEmpty();
        }
        if (arguments.size() != form.types().size()) {
            return false;
        }
        for (int i = 0; i < arguments.size(); i++) {
            Class<?> type = form.types().get(i);
            if (type != Object.class && !type.isInstance(arguments.get(i))) {
                return false;
            }
        }
        return true;
    }
}
