package igdp.dsl.errors;

import groovy.lang.Binding;
import groovy.lang.Closure;
import groovy.lang.GroovyRuntimeException;
import groovy.lang.MetaMethod;
import groovy.lang.MetaProperty;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.ReadOnlyPropertyException;
import igdp.ModelException;
import igdp.Origin;
import igdp.algorithm.Result;
import igdp.algorithm.Status;
import igdp.dsl.ComparisonRow;
import igdp.dsl.ComparisonTable;
import igdp.dsl.runtime.ModelScript;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.state.Source;
import igdp.dsl.vocabulary.NearMiss;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.model.Proposition;
import java.io.FileNotFoundException;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.InvokerInvocationException;
import org.codehaus.groovy.runtime.powerassert.PowerAssertionError;
import org.codehaus.groovy.runtime.typehandling.GroovyCastException;
import org.jspecify.annotations.Nullable;

/** Turns whatever a running script throws into one message: the line, the cause and a remedy. */
public final class Failures {
    private static final Pattern IDENTIFIER = Pattern.compile("(\\w+)\\s*(=(?!=)|->)|(?:def\\s|for\\s*\\()\\s*(\\w+)");

    /** The classes that only carry out what their caller asked for, so that a failure in them is the caller's. */
    private static final String PASSING_THROUGH = "(java|jdk|sun|groovy|org\\.codehaus\\.groovy|org\\.apache\\.groovy"
            + "|igdp\\.dsl\\.(runtime|vocabulary|state|errors|files))\\..*";

    private final ScriptContext context;

    public Failures(ScriptContext context) {
        this.context = context;
    }

    public ModelException explained(Throwable thrown) {
        Throwable cause = thrown;
        while ((cause instanceof InvokerInvocationException || cause instanceof UndeclaredThrowableException)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof OutOfMemoryError arrived) {
            cause = context.memory().firstOr(arrived);
        }
        Origin origin = context.scriptLines(cause.getStackTrace())
                .findFirst()
                .orElse(cause instanceof VirtualMachineError ? context.latestWord() : null);
        if (cause instanceof ModelException known) {
            ModelException placed = known.orAt(origin);
            if (placed.getCause() == null && known.getCause() != null) {
                placed.initCause(known.getCause());
            }
            return placed;
        }
        ModelException explanation = reworded(cause, origin).orAt(origin);
        explanation.initCause(cause);
        return explanation;
    }

    /** Whether a script failed only because it asked an unsolved model for its values or its objective. */
    public static boolean isForWantOfSolution(ModelException failure) {
        Origin origin = failure.origin();
        return failure.getCause() instanceof NoSuchElementException
                || (origin != null
                        && origin.text().matches(".*\\.(objective|bound|gap|maxViolation)\\b.*")
                        && failure.problem().contains("null"));
    }

    private ModelException reworded(Throwable cause, @Nullable Origin origin) {
        if (cause instanceof ReadOnlyPropertyException readOnly) {
            return new ModelException(
                    readOnly.getProperty() + " cannot be changed.",
                    "Give bounds and other options in the declaration, or use fix or a constraint.");
        }
        if (cause instanceof MissingPropertyException missing) {
            return unknownProperty(String.valueOf(missing.getProperty()), missing.getType());
        }
        if (cause instanceof MissingMethodException missing) {
            return unknownMethod(missing.getMethod(), missing.getType(), Arrays.asList(missing.getArguments()));
        }
        if (cause instanceof StackOverflowError) {
            return new ModelException(
                    "The calls nest too deeply.",
                    "Look for a method or closure that calls itself without end, or raise the limit with"
                            + " JAVA_OPTS=-Xss64m.");
        }
        if (cause instanceof OutOfMemoryError) {
            return context.memory().exhausted();
        }
        if (cause instanceof PowerAssertionError) {
            return new ModelException(
                    "This assertion is false.",
                    String.valueOf(cause.getMessage()).stripTrailing());
        }
        return general(cause, origin);
    }

    private static ModelException general(Throwable cause, @Nullable Origin origin) {
        String message =
                String.valueOf(cause.getMessage()).strip().lines().findFirst().orElse("");
        String sentence = message.endsWith(".") ? message : message + ".";
        if (cause instanceof GroovyCastException && message.matches(".*with class 'igdp\\..*")) {
            return new ModelException(
                    "A part of the model has no value yet, so it cannot be stored as a number or another plain type.",
                    "Declare the name with def, or use result.value(...) after solving.");
        }
        if (cause instanceof IllegalArgumentException && message.matches("Cannot compare .*igdp\\..*")) {
            return new ModelException(
                    "A part of the model has no value yet, so it cannot be put in order.",
                    "Use min(...) or max(...) in the model, or result.value(...) after solving.");
        }
        if (cause instanceof NullPointerException && message.endsWith("null object")) {
            return new ModelException(sentence, Values.missing().remedy());
        }
        if (cause instanceof ArithmeticException && message.startsWith("Division")) {
            return new ModelException("A number is divided by zero.", "Check the data that the divisor comes from.");
        }
        if (cause instanceof FileNotFoundException || cause instanceof NoSuchFileException) {
            return new ModelException(
                    "A file cannot be opened: " + sentence,
                    "Check the path. Java's own classes start a relative one at the working folder.");
        }
        String kind =
                cause instanceof GroovyRuntimeException ? "" : cause.getClass().getSimpleName();
        StackTraceElement thrower = Arrays.stream(cause.getStackTrace())
                .filter(frame -> !frame.getClassName().matches(PASSING_THROUGH))
                .findFirst()
                .orElse(null);
        if (origin == null || (thrower != null && thrower.getClassName().startsWith("igdp."))) {
            return new ModelException(
                    "igdp failed unexpectedly: " + cause + (thrower == null ? "" : " at " + thrower),
                    "This is a fault in igdp: please report it, with the script.");
        }
        return new ModelException(
                cause.getMessage() == null ? kind + " was thrown." : (kind.isEmpty() ? "" : kind + ": ") + sentence,
                "Check this line and the values that reach it.");
    }

    private ModelException unknownProperty(String name, @Nullable Class<?> type) {
        if (type == null || isScript(type)) {
            if (context.vocabulary().has(name)) {
                return new ModelException(
                        name + " is a word of the language, and needs parentheses or an argument.",
                        "Write it as in " + context.vocabulary().usage(name) + ".");
            }
            Set<String> known = scriptNames();
            boolean declared = known.contains(name);
            Arrays.stream(Status.values()).forEach(status -> known.add(status.name()));
            return new ModelException(
                    name + " is not defined" + (declared ? " here." : "."),
                    declared
                            ? "Assign it before this line. A name declared with def or a type is seen only in its own"
                                    + " block, and not by the script's methods."
                            : NearMiss.question(name, known) + "Assign it before using it.");
        }
        Set<String> known = new TreeSet<>();
        InvokerHelper.getMetaClass(type).getProperties().stream()
                .map(MetaProperty::getName)
                .forEach(known::add);
        Arrays.stream(type.getMethods())
                .filter(method -> method.getParameterCount() == 0 && type == Result.class)
                .forEach(method -> known.add(method.getName()));
        return new ModelException(subject(type) + " has no property " + name + ".", memberRemedy(name, type, known));
    }

    private ModelException unknownMethod(String name, @Nullable Class<?> type, List<?> arguments) {
        String given = arguments.isEmpty() ? "no arguments" : Values.describeAll(arguments);
        if (type == null || isScript(type)) {
            Set<String> known = scriptNames();
            if (known.contains(name)) {
                return new ModelException(
                        name + " cannot be called here with " + given + ".",
                        "Check its parameters, and that it is defined before this line and seen from it.");
            }
            known.addAll(context.vocabulary().names());
            return new ModelException(
                    "There is no word or method " + name + ".",
                    NearMiss.question(name, known) + "The words are listed in docs/language.md.");
        }
        if (type == Math.class && arguments.stream().anyMatch(Values::isSymbolic)) {
            return new ModelException(
                    "Math." + name + " works on plain numbers only.",
                    context.vocabulary().has(name)
                            ? "Write " + name + "(...) without Math."
                            : "A model may use ** and exp, log, sqrt, sin, cos, tan, tanh, abs, min and max.");
        }
        if (Closure.class.isAssignableFrom(type) && name.matches("doCall|call")) {
            return new ModelException("A closure cannot take " + given + ".", "Check its parameters.");
        }
        if (name.equals("call")) {
            return new ModelException(
                    subject(type) + " cannot be called with parentheses.",
                    "Write * for a product, or [...] to pick an element.");
        }
        Set<String> known = new TreeSet<>();
        Arrays.stream(type.getMethods()).map(Method::getName).forEach(known::add);
        InvokerHelper.getMetaClass(type).getMetaMethods().stream()
                .map(MetaMethod::getName)
                .forEach(known::add);
        if (name.equals("getAt") && Expression.class.isAssignableFrom(type)) {
            return new ModelException(
                    subject(type) + " is not a list, so it has no elements.",
                    "For its value at a point use parentheses, as in y(0).");
        }
        return known.contains(name)
                ? new ModelException(
                        subject(type) + " cannot " + action(name) + " " + given + ".", "Check the types of the values.")
                : new ModelException(subject(type) + " has no method " + name + ".", memberRemedy(name, type, known));
    }

    private static String action(String method) {
        return switch (method) {
            case "plus" -> "be added to";
            case "minus" -> "be reduced by";
            case "multiply" -> "be multiplied by";
            case "div" -> "be divided by";
            default -> "run " + method + " with";
        };
    }

    private String memberRemedy(String name, Class<?> type, Set<String> known) {
        boolean symbolic = Expression.class.isAssignableFrom(type) || Proposition.class.isAssignableFrom(type);
        if (symbolic && name.matches("value|toDouble|doubleValue|round|intValue|toInteger")) {
            return "After solving, write result.value(...).";
        }
        if (symbolic && context.vocabulary().has(name)) {
            return "Write it as in " + context.vocabulary().usage(name) + ".";
        }
        if (type == ComparisonTable.class) {
            return NearMiss.question(name, known) + "Pick a method's row first, as in table['hull'].objective.";
        }
        if (type == ComparisonRow.class && name.matches("value|supports|solver|maxViolation|progress")) {
            return "Ask the row's result, as in table['hull'].result.value(x).";
        }
        return NearMiss.question(name, known) + "Check the spelling, and what the value before the dot is.";
    }

    private static String subject(Class<?> type) {
        if (Expression.class.isAssignableFrom(type)) {
            return "An expression";
        }
        if (Proposition.class.isAssignableFrom(type)) {
            return "A logical";
        }
        if (Number.class.isAssignableFrom(type)) {
            return "A number";
        }
        if (List.class.isAssignableFrom(type)) {
            return "A list";
        }
        return CharSequence.class.isAssignableFrom(type) ? "Text" : "This " + type.getSimpleName();
    }

    private static boolean isScript(Class<?> type) {
        return ModelScript.class.isAssignableFrom(type) || type == Binding.class;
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
