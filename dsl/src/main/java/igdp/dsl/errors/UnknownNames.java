package igdp.dsl.errors;

import igdp.ModelException;
import igdp.Origin;
import igdp.algorithm.Status;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.state.Source;
import igdp.dsl.vocabulary.ForeignNames;
import igdp.dsl.vocabulary.Misfits;
import igdp.dsl.vocabulary.NearMiss;
import igdp.dsl.vocabulary.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The errors for a name that a script reads or calls, and that is neither a word nor its own. */
final class UnknownNames {
    static final String LISTED = "The words are listed in docs/language.md, and by :help in the REPL.";

    private static final Pattern IDENTIFIER = Pattern.compile("(\\w+)\\s*(=(?!=)|->)|(?:def\\s|for\\s*\\()\\s*(\\w+)");

    private final ScriptContext context;
    private final @Nullable Origin origin;

    UnknownNames(ScriptContext context, @Nullable Origin origin) {
        this.context = context;
        this.origin = origin;
    }

    ModelException value(String name) {
        Set<String> known = scriptNames();
        if (context.vocabulary().has(name) && !known.contains(name)) {
            return new ModelException(
                    name + " is a word of the language, and needs parentheses or an argument.",
                    "Write it as in " + context.vocabulary().usage(name) + ".");
        }
        if (known.contains(name)) {
            return new ModelException(
                    name + " is not defined here.",
                    "Assign it before this line. A name declared with def or a type is seen only in its own block, and"
                            + " not by the script's methods.");
        }
        // Arguments are read before the call is looked up, so Var(within=Reals) fails on the lesser of its faults.
        for (String called : origin == null ? List.<String>of() : ForeignSyntax.called(origin)) {
            if (!known.contains(called)
                    && !context.vocabulary().has(called)
                    && ForeignNames.word(called).isPresent()) {
                return call(called, List.of());
            }
        }
        Arrays.stream(Status.values()).forEach(status -> known.add(status.name()));
        Optional<String> foreign = isOwner(name) ? ForeignNames.owner(name) : ForeignNames.value(name);
        String question = NearMiss.question(name, known);
        return new ModelException(
                name + " is not defined.",
                question + foreign.or(() -> unnamedResult(name)).orElse("Assign it before using it."));
    }

    /** Whether the line uses a name as other tools use their model or a package: {@code m.Var()}, {@code optimize(m)}. */
    private boolean isOwner(String name) {
        String quoted = Pattern.quote(name);
        return origin != null
                && origin.text()
                        .matches(".*(\\b" + quoted + "\\.[a-zA-Z]|\\b(optimize|variable|constraint)\\(" + quoted
                                + "[,)]).*");
    }

    private static Optional<String> unnamedResult(String name) {
        return Optional.of(
                        "Assign it before using it: " + name + " = optimize(), or lastResult() for the latest solve.")
                .filter(any -> name.matches("results?|res|sol|solution"));
    }

    ModelException call(String name, List<?> arguments) {
        Object own = context.binding().getVariables().get(name);
        if (Values.isGroup(own) || own instanceof Number) {
            return new ModelException(
                    name + " is " + Values.describe(own) + ", which cannot be called with parentheses.",
                    own instanceof Number
                            ? "Write * for a product."
                            : "Pick an element with " + name + "[...]."
                                    + (Misfits.isData(own) ? " " + Misfits.SERIES : ""));
        }
        Set<String> known = scriptNames();
        if (known.contains(name)
                && ForeignNames.word(name).filter(any -> !isOwnCode(name)).isEmpty()) {
            return new ModelException(
                    name + " cannot be called here with " + UnknownMembers.given(arguments) + ".",
                    "Check its parameters, and that it is defined before this line and seen from it.");
        }
        if (name.matches("print|println")) {
            return new ModelException(
                    name + " cannot take " + arguments.size() + " values.",
                    "Put them in one string, as in println \"cost ${result.objective}\".");
        }
        Optional<String> sameWord = NearMiss.respelt(name, context.vocabulary().names())
                .map(word -> "Did you mean " + word + "? Write it as in "
                        + context.vocabulary().usage(word) + ".");
        String ownQuestion =
                NearMiss.question(name, Set.copyOf(context.definitions().names()));
        known.addAll(context.vocabulary().names());
        return new ModelException(
                "There is no word or method " + name + ".",
                sameWord.or(() -> ForeignNames.word(name).map(advice -> ownQuestion + advice))
                        .or(() -> ofMath(name))
                        .orElseGet(() -> NearMiss.question(name, known) + LISTED));
    }

    private static Optional<String> ofMath(String name) {
        return Arrays.stream(Math.class.getMethods())
                .filter(method -> method.getDeclaringClass() == Math.class
                        && method.getName().equals(name))
                .findFirst()
                .map(any -> "For plain numbers write Math." + name + "(...). " + UnknownMembers.FUNCTIONS);
    }

    /** Whether a script defines a method or a closure of this name. */
    private boolean isOwnCode(String name) {
        Pattern definition = Pattern.compile("def\\s+\\Q" + name + "\\E\\s*\\(|\\b\\Q" + name + "\\E\\s*=\\s*\\{");
        return context.sources().stream()
                .anyMatch(source -> definition.matcher(source.compiledText()).find());
    }

    /** The names that the scripts assign or declare. Local ones exist only in the text by now. */
    private Set<String> scriptNames() {
        Set<String> names = new TreeSet<>();
        for (Object name : context.binding().getVariables().keySet()) {
            names.add(String.valueOf(name));
        }
        for (Source source : context.sources()) {
            Matcher match = IDENTIFIER.matcher(source.compiledText());
            while (match.find()) {
                names.add(match.group(match.group(1) == null ? 3 : 1));
            }
        }
        return names;
    }
}
