package igdp.dsl.compiler;

import static igdp.dsl.compiler.Syntax.at;

import igdp.ModelException;
import igdp.dsl.state.Source;
import java.util.List;
import java.util.regex.Pattern;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.BooleanExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.ElvisOperatorExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.TernaryExpression;
import org.codehaus.groovy.ast.expr.UnaryMinusExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/**
 * Gives a statement word the whole rest of its line. Groovy reads {@code minimize -x + y} as a subtraction from
 * {@code minimize}, {@code maximize (x - 1) ** 2} as a power of a call, and {@code constraint [A, B] in exactly(1)} as
 * indexing. In each the word is the leftmost leaf of the tree, so it is cut from there and put at the root.
 */
final class StatementRepair extends Pass {
    /** The start of a statement whose value is assigned. {@code y = constraint - 1} would use a variable of that name. */
    private static final Pattern KEPT = Pattern.compile("disjunction |constraint(\\s*\\(|\\s+([\\w\\[]|[-+]\\S))");

    /** A statement taken apart into its leading word and everything after it. */
    private record Split(String word, Expression rest) {}

    StatementRepair(Source source, SourceUnit unit) {
        super(source, unit);
    }

    @Override
    public void visitExpressionStatement(ExpressionStatement statement) {
        statement.setExpression(repaired(statement.getExpression()));
        super.visitExpressionStatement(statement);
    }

    @Override
    public void visitReturnStatement(ReturnStatement statement) {
        statement.setExpression(repaired(statement.getExpression()));
        super.visitReturnStatement(statement);
    }

    private Expression repaired(Expression statement) {
        if (statement instanceof DeclarationExpression declaration
                && declaration.getLeftExpression() instanceof VariableExpression variable
                && Syntax.STATEMENT_WORDS.contains(variable.getOriginType().getName())) {
            throw assignment(statement, variable.getOriginType().getName());
        }
        if (statement instanceof BinaryExpression binary && Syntax.isAssignment(binary)) {
            if (KEPT.matcher(source.from(binary.getRightExpression())).lookingAt()) {
                binary.setRightExpression(repaired(binary.getRightExpression()));
            }
            return binary;
        }
        String called = Syntax.calledName(statement);
        if (statement instanceof MethodCallExpression call && !called.isEmpty()) {
            if (Syntax.STATEMENT_WORDS.contains(called)
                    && Syntax.arguments(call.getArguments()).stream().anyMatch(Syntax::isAssignment)) {
                throw assignment(statement, called);
            }
            return statement;
        }
        Split split = split(statement);
        if (split == null) {
            return statement;
        }
        MethodCallExpression call = new MethodCallExpression(
                new VariableExpression("this"), split.word(), new ArgumentListExpression(split.rest()));
        return at(statement, call);
    }

    private @Nullable Split split(Expression node) {
        if (node instanceof BinaryExpression binary && binary.getLeftExpression() instanceof VariableExpression name) {
            return isWord(name.getName(), name) ? splitOperator(name.getName(), binary) : null;
        }
        if (node instanceof MethodCallExpression call && call.isImplicitThis()) {
            return isWord(Syntax.calledName(call), call) ? splitCall(call) : null;
        }
        Expression first = firstOperand(node);
        Split split = first == null || Syntax.isParenthesized(first) ? null : split(first);
        return split == null
                ? null
                : new Split(split.word(), node.transformExpression(part -> part.equals(first) ? split.rest() : part));
    }

    /** A disjunction has a value that may be used, so only a space after the word shows that no call is meant. */
    private boolean isWord(String name, ASTNode position) {
        return Syntax.STATEMENT_WORDS.contains(name)
                || (name.equals("disjunction") && source.from(position).matches("disjunction(\\s|\\[).*"));
    }

    private static @Nullable Split splitOperator(String word, BinaryExpression binary) {
        Expression right = binary.getRightExpression();
        return switch (Syntax.operator(binary)) {
            case "-" -> new Split(word, at(binary, new UnaryMinusExpression(right)));
            case "+" -> new Split(word, right);
            case "[" -> new Split(word, at(binary, new ListExpression(elements(right))));
            default -> null;
        };
    }

    private static List<Expression> elements(Expression index) {
        if (index instanceof ListExpression list
                && (list.isWrapped()
                        || (list.getExpressions().size() == 1 && list.getExpression(0) instanceof SpreadExpression))) {
            return list.getExpressions();
        }
        return List.of(index);
    }

    private @Nullable Split splitCall(MethodCallExpression call) {
        String word = call.getMethodAsString();
        if (Syntax.isCommand(call)) {
            throw error(
                    call,
                    "An operator is missing between two terms after " + word + ".",
                    "Write every product with *, as in 2 * x.");
        }
        List<Expression> arguments = Syntax.arguments(call.getArguments());
        if (arguments.size() != 1) {
            return null;
        }
        Syntax.markParenthesized(arguments.get(0));
        return new Split(word, arguments.get(0));
    }

    private static @Nullable Expression firstOperand(Expression node) {
        if (node instanceof BinaryExpression binary) {
            return binary.getLeftExpression();
        }
        if (node instanceof MethodCallExpression call) {
            return call.getObjectExpression();
        }
        if (node instanceof PropertyExpression property) {
            return property.getObjectExpression();
        }
        if (node instanceof ElvisOperatorExpression elvis) {
            return elvis.getTrueExpression();
        }
        if (node instanceof TernaryExpression ternary) {
            return ternary.getBooleanExpression();
        }
        if (node instanceof BooleanExpression condition) {
            return condition.getExpression();
        }
        return node instanceof CastExpression cast && cast.isCoerce() ? cast.getExpression() : null;
    }

    private ModelException assignment(Expression statement, String word) {
        return word.equals("constraint")
                ? error(statement, SyntaxErrors.ASSIGNMENT, SyntaxErrors.ASSIGNMENT_REMEDY)
                : error(
                        statement,
                        word + " takes an expression, not an assignment.",
                        "Assign on one line, and write " + word + " with the name on the next.");
    }
}
