package igdp.dsl.errors;

import igdp.ModelException;
import igdp.Origin;
import igdp.dsl.vocabulary.ForeignNames;
import igdp.dsl.vocabulary.NearMiss;
import igdp.dsl.vocabulary.Vocabulary;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Recognises Python, Julia and algebraic modelling languages in a line that has failed. Groovy's own complaint about
 * such a line is seldom about its cause. A line that works is never looked at.
 */
public final class ForeignSyntax {
    /** A pattern for a line without its strings and comments. */
    private record Habit(String pattern, String problem, String remedy) {}

    private static final Pattern TEXT_OR_COMMENT =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|//.*|/\\*.*?\\*/");
    private static final Pattern CALL = Pattern.compile("(?<![\\w.])(\\w+)!?\\s*\\(|\\b(constraint)\\b");
    private static final Pattern MACRO = Pattern.compile("(?<![\\w.])@(?:NL)?([a-z]\\w*+)(?!\\.)");
    private static final Pattern KEYWORD = Pattern.compile("[(,]\\s*(\\w+)\\s*=(?![=~])");

    private static final String NO_IMPORTS =
            "The words need no import, and a script is one model: begin with x = variable(0..5).";

    /** Those that Groovy can read, as something else. */
    private static final List<Habit> MISREAD = List.of(
            new Habit(
                    "(?<![\\w.])f''",
                    "Groovy has no f before a string.",
                    "Any string in double quotes takes values: println \"cost ${result.objective}\". For digits, write"
                            + " printf '%.2f%n', x."),
            new Habit(
                    "^(from\\s+[\\w.]+\\s+import|using\\s+[A-Z]|import\\s+(numpy|pandas|pyomo|pypsa|gekko|pulp|scipy"
                            + "|matplotlib|math|JuMP)\\b)",
                    "A script is Groovy, and cannot load a package of Python or Julia.",
                    NO_IMPORTS),
            new Habit(
                    "(?<![\\w.$])(?!0[xXbB])\\d++(\\.\\d++)?+(?![eE][-+]?\\d|[dDfFgGlLiI]\\b)[a-zA-Z(]",
                    "An operator is missing after a number.",
                    "Write every product with *, as in 2 * x, and a length of time in quotes, as in '15min'."),
            new Habit(
                    "\\blambda(\\s+\\w+(\\s*,\\s*\\w+)*):",
                    "Groovy has no lambda.",
                    "Write a block, as in { h -> 2 * h }."),
            new Habit(
                    "^(s\\.t\\.|subject\\s+to\\b)",
                    "Constraints have no heading.",
                    "Start each with the word, as in constraint x + y <= 3."),
            new Habit("\\boptimize!", "A word has no ! after it, and takes no model.", "Write result = optimize()."),
            new Habit(
                    "^constraint\\b.*(-->|=>)\\s*\\{",
                    "An arrow does not tie a constraint to a logical.",
                    "Write disjunct(on) { constraint ... }."),
            new Habit(
                    "\\b(variable|infiniteParameter|restrict)\\((\\w+, *)?-?[\\d.]+(:|\\.\\.\\.)-?\\d",
                    "A range has two dots between its ends.",
                    "Write it as in 0..5."),
            new Habit(
                    "^(constraint|minimize|maximize)\\s*:",
                    "A colon makes this word a label, which does nothing.",
                    "Leave the colon out, as in constraint x <= 3."));

    /** Those that it cannot. The first that matches is told. */
    private static final List<Habit> UNREADABLE = List.of(
            new Habit("^(?!#!)[^#]*#", "# does not start a comment.", "Write // before a comment."),
            new Habit(
                    "^(for|while)\\s+[^(\\s]|^for\\b.*:$",
                    "A loop has its head in parentheses and its body in braces.",
                    "Write for (i in 0..<n) { ... }. A constraint needs no loop over t: it holds at every support."),
            new Habit(
                    "^(if|elif|elseif)\\s+[^(\\s]|^(if|elif|else)\\b.*:$|\\b(elif|elseif)\\b",
                    "An if has its condition in parentheses and its body in braces.",
                    "Write if (n > 0) { ... } else if (...) { ... }. For a decision of the model, write disjunct(on) {"
                            + " ... }."),
            new Habit(
                    "^def\\s.*\\)\\s*:|^function\\s|^\\w+\\([\\w, ]*\\)\\s*=(?!=).*[a-z]",
                    "A method starts with def, and has its body in braces.",
                    "Write def cost(x) { 2 * x }. For an equation, write constraint y(0) == a."),
            new Habit(
                    "[(\\[](?:[^(){}\\[\\]]|\\([^()]*\\)|\\[[^\\[\\]]*])*\\sfor\\s",
                    "Groovy has no comprehensions.",
                    "Write sum(keys) { k -> cost[k] * x[k] } for a sum, and keys.collect { k -> ... } for a list."),
            new Habit(
                    "^constraint\\b[^{]*[\\w)\\]]\\s+for\\s",
                    "A for cannot follow a constraint.",
                    "A constraint holds at every support by itself, and restrict(t, 0..12) { ... } at some. Over a"
                            + " list, write for (i in 0..<n) { constraint ... }."),
            new Habit(
                    "^[^{;]*[\\w)\\]'](?<!\\belse)\\s+if\\s[^{]*\\belse\\b",
                    "An if cannot stand inside an expression.",
                    "For plain values write condition ? a : b. For a decision of the model, write disjunct(on) { ... }"
                            + " and disjunct(~on) { ... }."),
            new Habit(
                    "^[^{;]*[\\w)\\]](?<!\\belse)\\s+(if|unless)\\b",
                    "A condition cannot follow its statement.",
                    "For a logical write disjunct(on) { constraint ... }, and for a plain condition if (n > 0) {"
                            + " constraint ... }."),
            new Habit(
                    "[\\w)\\]]\\s+(and|or)\\s+[\\w(~!]|(?<![\\w.])not\\s+[\\w(]",
                    "and, or and not are no operators in Groovy.",
                    "Write &, | and ~ for logicals, and &&, || and ! for plain conditions."),
            new Habit(
                    "[\\w)\\]]\\s*\\.[*/^+-]",
                    "Groovy has no operators with a dot.",
                    "An expression over t applies at every support by itself, and series(t, list) makes one of a list."
                            + " Between lists, write (0..<n).collect { a[it] * b[it] }."),
            new Habit(
                    "\\w\\[[^\\[\\]?]*:[^\\[\\]]*]|\\bin\\s+\\w+:\\w|=\\s*\\d+:\\w+$",
                    "A colon does not make a range.",
                    "Write 1..3 with both ends, or 0..<3 without the last, as in list[0..<3]."),
            new Habit(
                    "=\\s*\\{\\s*(''|\\d+)\\s*:",
                    "Braces make a block, not a map.",
                    "Write a map in brackets: [a: 1, b: 2]."),
            new Habit(
                    "[=:]\\s*\\([^()]*,[^()]*\\)(?!\\s*->)",
                    "Groovy has no tuples.",
                    "Write a list as [0, 5], and bounds as a range: variable(0..5)."),
            new Habit(
                    "^\\w+\\s*,[\\w\\s,]*=(?!=)",
                    "Several names before = need parentheses.",
                    "Write (x, y) = variables(2)."));

    private ForeignSyntax() {}

    /** The error for a line that did not compile, or a better one. */
    public static ModelException inUnreadable(ModelException error, Vocabulary vocabulary) {
        Origin origin = error.origin();
        if (origin == null) {
            return error;
        }
        String code = code(origin);
        return macro(code, vocabulary)
                .or(() -> misread(code, vocabulary))
                .or(() -> first(UNREADABLE, code))
                .map(better -> better.orAt(origin))
                .orElse(error);
    }

    /** A better error for a line that failed as it ran, if there is one. */
    static Optional<ModelException> inFailed(Origin origin, Vocabulary vocabulary) {
        return misread(code(origin), vocabulary);
    }

    /** The names that a line calls without a receiver. */
    static List<String> called(Origin origin) {
        return called(code(origin));
    }

    private static List<String> called(String code) {
        return CALL.matcher(code)
                .results()
                .map(call -> call.group(call.group(1) == null ? 2 : 1))
                .toList();
    }

    private static String code(Origin origin) {
        return TEXT_OR_COMMENT
                .matcher(origin.text())
                .replaceAll(found -> found.group().startsWith("/") ? "" : "''")
                .strip();
    }

    private static Optional<ModelException> misread(String code, Vocabulary vocabulary) {
        return first(MISREAD, code).or(() -> keyword(code, vocabulary));
    }

    private static Optional<ModelException> first(List<Habit> habits, String code) {
        return habits.stream()
                .filter(habit -> Pattern.compile(habit.pattern()).matcher(code).find())
                .findFirst()
                .map(habit -> new ModelException(habit.problem(), habit.remedy()));
    }

    /** JuMP's {@code @variable(m, x)}. */
    private static Optional<ModelException> macro(String code, Vocabulary vocabulary) {
        return MACRO.matcher(code).results().findFirst().map(found -> {
            String name = found.group(1);
            return new ModelException(
                    "A word has no @ before it, and takes no model.",
                    NearMiss.respelt(name, vocabulary.names())
                            .map(word -> "Write it as in " + vocabulary.usage(word) + ".")
                            .or(() -> ForeignNames.word(name))
                            .orElse(UnknownNames.LISTED));
        });
    }

    /** Python's {@code variable(lower=0)}, which to Groovy assigns a variable and passes its value. */
    private static Optional<ModelException> keyword(String code, Vocabulary vocabulary) {
        for (MatchResult found : KEYWORD.matcher(code).results().toList()) {
            String key = found.group(1);
            for (String word : called(code.substring(0, found.start() + 1))) {
                List<String> options = vocabulary.options(word);
                Optional<String> remedy = NearMiss.respelt(key, options)
                        .map(own -> "Write " + own + ": in place of " + key + "=.")
                        .or(() -> ForeignNames.option(word, key, options));
                if (remedy.isPresent()) {
                    return remedy.map(text -> new ModelException(
                            "An option of " + word + " is given with a colon; = assigns a variable.", text));
                }
            }
        }
        return Optional.empty();
    }
}
