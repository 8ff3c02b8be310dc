package igdp.dsl.compiler;

import igdp.ModelException;
import igdp.Origin;
import igdp.dsl.state.Source;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.messages.ExceptionMessage;
import org.codehaus.groovy.control.messages.Message;
import org.codehaus.groovy.control.messages.SimpleMessage;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;
import org.codehaus.groovy.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** Rewords the first error of Groovy's compiler; those after it are usually its echoes. */
final class SyntaxErrors {
    static final String ASSIGNMENT = "A single = assigns a value; it does not state an equation.";
    static final String ASSIGNMENT_REMEDY = "Write ==, as in constraint x == 3.";

    private SyntaxErrors() {}

    static ModelException first(MultipleCompilationErrorsException errors, Source source) {
        Message first = errors.getErrorCollector().getError(0);
        if (first instanceof SyntaxErrorMessage syntax) {
            return reworded(syntax.getCause(), source);
        }
        if (first instanceof ExceptionMessage thrown && thrown.getCause() instanceof ModelException known) {
            return known;
        }
        String text = first instanceof SimpleMessage simple
                ? simple.getMessage()
                : first instanceof ExceptionMessage thrown ? thrown.getCause().toString() : errors.getMessage();
        return new ModelException(source.name() + " cannot be compiled: " + firstLine(text), "");
    }

    private static ModelException reworded(SyntaxException error, Source source) {
        String message = firstLine(error.getOriginalMessage()).replaceAll(" @ line \\d+, column \\d+\\.?$", "");
        Origin origin = source.origin(Math.max(1, Math.min(error.getStartLine(), source.lastLine())));
        if (message.startsWith("The LHS of an assignment")) {
            return new ModelException(ASSIGNMENT, ASSIGNMENT_REMEDY, origin);
        }
        if (message.startsWith("unable to resolve class ")) {
            String name = message.substring("unable to resolve class ".length()).strip();
            return origin.text().matches(".*\\(\\s*\\Q" + name + "\\E\\s*\\).*")
                    ? new ModelException(
                            "Groovy reads (" + name + ") as a cast to a class.",
                            "Remove the parentheses around " + name + ".",
                            origin)
                    : new ModelException(
                            "There is no class " + name + ".",
                            name.matches("[a-z]\\w*")
                                    ? "Two names in a row declare a variable: check the spelling of the first."
                                    : "Check its spelling, or import it.",
                            origin);
        }
        if (message.startsWith("you tried to assign a value to the class")) {
            return new ModelException(
                    "This name belongs to one of Java's classes, so it cannot be assigned.",
                    "Choose another name, or declare it with def.",
                    origin);
        }
        if (message.endsWith("'else'")) {
            return new ModelException(
                    "This else follows no if.",
                    "For the other case of disjunct(on) { ... }, write disjunct(~on) { ... }.",
                    origin);
        }
        boolean misread = message.matches("(Unexpected|Missing|Mismatched|token recognition).*");
        String problem = message.contains("<EOF>")
                ? "Syntax error: the script ends in the middle of a statement."
                : "Syntax error: " + Character.toLowerCase(message.charAt(0)) + message.substring(1)
                        + (message.endsWith(".") ? "" : ".");
        return new ModelException(problem, misread ? remedy(origin.text()) : "Correct this line.", origin);
    }

    private static String remedy(String line) {
        if (line.matches(".*[^=]=[<>].*")) {
            return "Write <= or >=, with the equals sign last."
                    + (line.contains("=>") ? " For an implication, write disjunct(on) { constraint ... }." : "");
        }
        if (line.matches(".*[\u2264\u2265\u2212\u00d7\u2018\u2019\u201c\u201d].*")) {
            return "Type operators and quotes in plain ASCII, as in <=, >=, -, * and '.";
        }
        return "Look for an unclosed bracket or quote, or a missing operator or comma, on this line or near it.";
    }

    private static String firstLine(@Nullable String text) {
        return String.valueOf(text).strip().lines().findFirst().orElse("unknown error");
    }
}
