package igdp.repl.shell;

import igdp.ModelException;
import igdp.algorithm.Method;
import igdp.dsl.Session;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.vocabulary.Literals;
import igdp.dsl.vocabulary.ReleasedWords;
import igdp.method.MethodKind;
import igdp.method.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What Tab offers after some text. Nothing of the text is run.
 *
 * @param start where the word that is being completed begins
 * @param candidates what may stand in its place. One that ends in a space or a bracket leads on to its argument.
 */
public record Completion(int start, List<String> candidates) {
    private static final Pattern LAST_NAME = Pattern.compile("\\p{javaJavaIdentifierPart}*\\z");
    private static final List<String> STATEMENT_WORDS = List.of("constraint", "minimize", "maximize");

    /** The values of the options that have few. */
    private static final Map<String, List<String>> VALUES = values();

    /** The completions of the text before the cursor. */
    public static Completion of(String text, Session session) {
        Completion all = Command.isOne(text) ? ofCommand(text, session) : ofCode(text, session);
        String typed = text.substring(all.start);
        return new Completion(
                all.start,
                all.candidates.stream()
                        .filter(candidate -> candidate.startsWith(typed))
                        .distinct()
                        .sorted()
                        .toList());
    }

    private static Completion ofCommand(String text, Session session) {
        String name = Command.nameIn(text);
        if (text.stripLeading().equals(name)) {
            return new Completion(
                    text.length() - name.length(),
                    Stream.of(Command.values())
                            .map(command -> command + (command.argument.isEmpty() ? "" : " "))
                            .toList());
        }
        int argument = text.length()
                - text.stripLeading().substring(name.length()).stripLeading().length();
        Command command = Stream.of(Command.values())
                .filter(each -> each.toString().startsWith(name.replace("!", "")))
                .findFirst()
                .orElse(Command.QUIT);
        return switch (command) {
            case HELP -> new Completion(argument, Help.names());
            case LOAD, SAVE -> files(text, argument);
            case MODEL, COMPARE ->
                new Completion(
                        Math.max(text.lastIndexOf(' '), text.lastIndexOf(',')) + 1,
                        Stream.concat(
                                        Method.names().stream(),
                                        Stream.of(Method.auto().name()))
                                .toList());
            case PLOT -> ofCode(text, session);
            case UNDO, RESET, RELOAD, QUIT -> new Completion(text.length(), List.of());
        };
    }

    private static Completion ofCode(String text, Session session) {
        ScriptContext context = session.getEntries().getContext();
        List<Scan.Token> tokens = new Scan(text).tokens();
        Scan.Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        boolean atLast = last != null && last.start() + last.text().length() == text.length();
        if (last != null && atLast && (last.kind() == Scan.Kind.COMMENT || last.kind() == Scan.Kind.NUMBER)) {
            return new Completion(text.length(), List.of());
        }
        if (last != null && atLast && last.kind() == Scan.Kind.TEXT) {
            return ofString(text, last, session);
        }
        Matcher name = LAST_NAME.matcher(text);
        int start = name.find() ? name.start() : text.length();
        Scan before = new Scan(text.substring(0, start));
        List<Scan.Token> code = before.code();
        if (!code.isEmpty() && code.get(code.size() - 1).is(".")) {
            return new Completion(start, Members.after(code.subList(0, code.size() - 1), session));
        }
        List<String> values = VALUES.get(optionAt(before));
        Stream<String> words =
                (values == null ? session.getWords() : values).stream().map(word -> called(word, session));
        List<String> own = new ArrayList<>(session.getVariables().keySet());
        context.definitions().names().forEach(method -> own.add(method + "("));
        List<String> keys = context.vocabulary().options(enclosingWord(before)).stream()
                .map(key -> key + ": ")
                .filter(key -> !text.substring(bracketStart(before)).contains(key))
                .toList();
        if (values != null && start == text.length()) {
            return new Completion(start, words.toList());
        }
        if (keys.stream().anyMatch(key -> key.startsWith(text.substring(start)))) {
            // An option of this word is far likelier than another word that begins alike.
            return new Completion(start, concat(keys.stream(), own.stream()));
        }
        Stream<String> typedAbove = code.stream()
                .filter(token -> token.kind() == Scan.Kind.NAME
                        && text.startsWith(" =", token.start() + token.text().length()))
                .map(Scan.Token::text);
        List<String> names = concat(own.stream(), typedAbove);
        String typed = text.substring(start);
        // After pow, Tab asks for one's own power: the word is already whole.
        boolean goesOn = !ReleasedWords.has(typed) && names.stream().anyMatch(each -> each.startsWith(typed));
        return new Completion(
                start, concat(words.filter(word -> !(goesOn && word.equals(typed + "("))), names.stream()));
    }

    private static Completion ofString(String text, Scan.Token string, Session session) {
        Scan before = new Scan(text.substring(0, string.start()));
        String option = optionAt(before);
        char quote = string.text().charAt(0);
        if (option.equals("zone")) {
            return new Completion(
                    string.start() + 1,
                    ZoneId.getAvailableZoneIds().stream().map(id -> id + quote).toList());
        }
        List<String> values = VALUES.get(option);
        if (values != null) {
            return new Completion(
                    string.start(),
                    values.stream().map(value -> value.replace('\'', quote)).toList());
        }
        return QuotedNames.after(before, quote, session)
                .map(names -> new Completion(string.start() + 1, names))
                .orElseGet(() -> files(text, string.start() + 1));
    }

    private static List<String> concat(Stream<String> one, Stream<String> other) {
        return Stream.concat(one, other).toList();
    }

    /** A word with what always follows it. */
    private static String called(String word, Session session) {
        if (STATEMENT_WORDS.contains(word)) {
            return word + " ";
        }
        String usage = session.getEntries().getContext().vocabulary().usage(word);
        return usage.isEmpty() ? word : usage.equals(word + "()") ? usage : word + "(";
    }

    /** The option whose value, or list of values, begins at the end of the text; empty if there is none. */
    private static String optionAt(Scan before) {
        List<Scan.Token> code = before.code();
        int bracket = before.innermostBracket();
        int colon = bracket >= 0 && code.get(bracket).is("[") && !endsWith(code, ":") ? bracket - 1 : code.size() - 1;
        return colon > 0 && code.get(colon).is(":") ? code.get(colon - 1).text() : "";
    }

    /** The word among whose arguments a new one begins at the end of the text; empty if there is none. */
    private static String enclosingWord(Scan before) {
        List<Scan.Token> code = before.code();
        int bracket = before.innermostBracket();
        if (bracket > 0 && code.get(bracket).is("(")) {
            return endsWith(code, "(") || endsWith(code, ",")
                    ? code.get(bracket - 1).text()
                    : "";
        }
        // A statement such as constraint has no parentheses.
        return endsWith(code, ",") && (bracket < 0 || code.get(bracket).is("{"))
                ? code.stream()
                        .map(Scan.Token::text)
                        .filter(word -> word.matches("constraint|disjunction"))
                        .reduce((one, next) -> next)
                        .orElse("")
                : "";
    }

    private static int bracketStart(Scan before) {
        int bracket = before.innermostBracket();
        return bracket < 0 ? 0 : before.code().get(bracket).start();
    }

    private static boolean endsWith(List<Scan.Token> code, String sign) {
        return !code.isEmpty() && code.get(code.size() - 1).is(sign);
    }

    private static Completion files(String text, int start) {
        String typed = text.substring(start);
        String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
        boolean hidden = typed.startsWith(".", folder.length());
        try (Stream<Path> files = Files.list(Arguments.path(folder).resolve("."))) {
            return new Completion(
                    start + folder.length(),
                    files.map(file -> file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
                            .filter(name -> hidden || !name.startsWith("."))
                            .toList());
        } catch (IOException | ModelException noFolder) {
            return new Completion(start, List.of());
        }
    }

    private static Map<String, List<String>> values() {
        List<String> methods =
                Methods.ALL.stream().map(MethodKind::word).sorted().toList();
        Map<String, List<String>> values = new HashMap<>(Map.of(
                "method",
                methods,
                "methods",
                methods,
                "derivative",
                List.of("backward", "central", "collocation", "forward"),
                "solver",
                List.of("'highs'", "'ipopt'", "'scip'"),
                "rule",
                List.of("'left'", "'right'", "'trapezoid'"),
                "missing",
                List.of("'interpolate'", "'previous'"),
                "resample",
                List.of("'mean'", "'rate'", "'sum'"),
                "stamps",
                List.of("'end'", "'start'"),
                "duplicates",
                List.of("'first'", "'last'", "'mean'", "'sum'")));
        Methods.ALL.stream().flatMap(kind -> kind.options().stream()).forEach(option -> {
            if (option.type() == MethodKind.ValueType.METHOD) {
                values.put(option.name(), methods);
            } else if (option.type() == MethodKind.ValueType.TEXT) {
                values.put(
                        option.name(),
                        option.choices().stream().sorted().map(Literals::quoted).toList());
            }
        });
        return Map.copyOf(values);
    }
}
