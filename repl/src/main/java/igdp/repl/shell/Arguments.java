package igdp.repl.shell;

import igdp.ModelException;
import igdp.dsl.vocabulary.Literals;
import igdp.method.MethodKind;
import igdp.method.Methods;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Reads what follows a command. Where that is part of a model, it becomes the Groovy that a script would have. */
final class Arguments {
    private static final String METHOD_NAME = "[a-z][a-z-]*(:[-+.\\de]+)?";

    /** The methods whose flags take a value after a colon, as options do. */
    private static final String WITH_ARGUMENT = Methods.ALL.stream()
            .filter(kind -> kind.argument() != null)
            .map(MethodKind::flag)
            .collect(Collectors.joining("|"));

    private Arguments() {}

    /** A path as a shell would take it: in quotes or not, and with ~ for the home folder. */
    static Path path(String typed) {
        String name = typed.matches("'.+'|\".+\"") ? typed.substring(1, typed.length() - 1) : typed;
        try {
            return name.startsWith("~/") ? home().resolve(name.substring(2)) : Path.of(name);
        } catch (InvalidPathException malformed) {
            throw new ModelException(name + " cannot be a path: " + malformed.getReason() + ".", "Give another.");
        }
    }

    static Path home() {
        return Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
    }

    /** {@code hull}, as on the command line, or {@code Hull(epsilon: 1e-5)}. */
    static String method(String typed) {
        return typed.matches(METHOD_NAME) ? Literals.quoted(typed) : typed;
    }

    /** Expressions with commas between them, or plain names with spaces. */
    static String list(String typed) {
        return typed.matches("[\\w\\[\\]]+(\\s+\\w[\\w\\[\\]]*)+") ? typed.replaceAll("\\s+", ", ") : typed;
    }

    /** The call of {@code compare} for some methods and then some options, as in {@code bigm, hull, timeLimit: 10}. */
    static String comparison(String typed) {
        List<String> methods = new ArrayList<>();
        List<String> options = new ArrayList<>();
        for (String item : items(typed)) {
            if (item.matches("(?s)(?!(" + WITH_ARGUMENT + "):)\\w+\\s*:.*")) {
                options.add(item);
            } else if (item.matches(METHOD_NAME + "(\\s+" + METHOD_NAME + ")*")) {
                List.of(item.split("\\s+", -1)).forEach(name -> methods.add(method(name)));
            } else if (!item.isEmpty()) {
                methods.add(item);
            }
        }
        if (!methods.isEmpty()) {
            options.add(0, "methods: " + methods);
        }
        return "compare(" + String.join(", ", options) + ")";
    }

    /** The parts between the commas that stand outside all brackets. */
    private static List<String> items(String typed) {
        List<String> items = new ArrayList<>();
        int start = 0;
        for (Scan.Token token : new Scan(typed).code()) {
            if (token.is(",") && new Scan(typed.substring(0, token.start())).depth() == 0) {
                items.add(typed.substring(start, token.start()).strip());
                start = token.start() + 1;
            }
        }
        items.add(typed.substring(start).strip());
        return items;
    }
}
