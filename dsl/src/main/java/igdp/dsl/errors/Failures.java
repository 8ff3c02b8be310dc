package igdp.dsl.errors;

import groovy.lang.Binding;
import groovy.lang.GroovyRuntimeException;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.ReadOnlyPropertyException;
import igdp.ModelException;
import igdp.Origin;
import igdp.dsl.runtime.ModelScript;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.vocabulary.Values;
import java.io.FileNotFoundException;
import java.lang.reflect.UndeclaredThrowableException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.codehaus.groovy.runtime.InvokerInvocationException;
import org.codehaus.groovy.runtime.powerassert.PowerAssertionError;
import org.codehaus.groovy.runtime.typehandling.GroovyCastException;
import org.jspecify.annotations.Nullable;

/** Turns whatever a running script throws into one message: the line, the cause and a remedy. */
public final class Failures {
    /** Groovy looks for a property that a list lacks in its elements, and then names it only in its message. */
    private static final Pattern PROPERTY_OF_LIST = Pattern.compile("Exception evaluating property '(\\w+)'");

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
        ModelException misread = origin == null || cause instanceof VirtualMachineError
                ? null
                : ForeignSyntax.inFailed(origin, context.vocabulary()).orElse(null);
        if (misread != null) {
            return misread.orAt(origin);
        }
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
                    "Give it in the declaration. Between solves, lower, upper and start can be set, and fix holds a value.");
        }
        Matcher ofList = PROPERTY_OF_LIST.matcher(String.valueOf(cause.getMessage()));
        if (cause instanceof MissingPropertyException && ofList.lookingAt()) {
            return new UnknownMembers(context).property(ofList.group(1), List.class);
        }
        if (cause instanceof MissingPropertyException missing) {
            String name = String.valueOf(missing.getProperty());
            return isScript(missing.getType())
                    ? new UnknownNames(context, origin).value(name)
                    : new UnknownMembers(context).property(name, missing.getType());
        }
        if (cause instanceof MissingMethodException missing) {
            List<?> arguments = Arrays.asList(missing.getArguments());
            return isScript(missing.getType())
                    ? new UnknownNames(context, origin).call(missing.getMethod(), arguments)
                    : new UnknownMembers(context).method(missing.getMethod(), missing.getType(), arguments);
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

    private static boolean isScript(@Nullable Class<?> type) {
        return type == null || ModelScript.class.isAssignableFrom(type) || type == Binding.class;
    }
}
