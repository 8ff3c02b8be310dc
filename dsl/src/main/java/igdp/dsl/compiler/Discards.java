package igdp.dsl.compiler;

import igdp.dsl.runtime.Discarded;
import igdp.dsl.vocabulary.ReleasedWords;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.BitwiseNegationExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.NotExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.BreakStatement;
import org.codehaus.groovy.ast.stmt.CatchStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.IfStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.SwitchStatement;
import org.codehaus.groovy.ast.stmt.SynchronizedStatement;
import org.codehaus.groovy.ast.stmt.TryCatchStatement;
import org.codehaus.groovy.control.SourceUnit;

/**
 * Finds the statements whose value is thrown away. A line that starts with a sign is refused at once, as the lost half
 * of the line before; for the others the runtime checks that no part of a model is dropped.
 */
final class Discards extends RuntimePass {
    /** The methods and words that ignore what their closure returns. */
    private static final Set<String> LOOPS_AND_BLOCKS = Set.of(
            "each",
            "eachWithIndex",
            "eachCombination",
            "eachPermutation",
            "reverseEach",
            "forEach",
            "times",
            "upto",
            "downto",
            "step",
            "tap",
            "disjunct",
            "disjunction",
            "restrict");

    /** What becomes of a statement's value, where it is not simply dropped. */
    private enum Fate {
        RETURNED,
        SCRIPT_VALUE,
        IGNORED
    }

    /** Nobody takes over the value of an entry, so a list of comparisons at its end is as lost as anywhere else. */
    private final boolean entry;

    Discards(Hooks hooks, SourceUnit unit, boolean entry) {
        super(hooks, unit);
        this.entry = entry;
    }

    @Override
    void enter(MethodNode method) {
        if (method.isScriptBody()) {
            markLast(method.getCode(), Fate.SCRIPT_VALUE);
        } else if (!method.isVoidMethod()) {
            markLast(method.getCode(), Fate.RETURNED);
        }
    }

    @Override
    public Expression transform(Expression expression) {
        if (expression instanceof MethodCallExpression call
                && LOOPS_AND_BLOCKS.contains(String.valueOf(call.getMethodAsString()))) {
            Syntax.arguments(call.getArguments()).stream()
                    .filter(ClosureExpression.class::isInstance)
                    .forEach(block -> block.putNodeMetaData(Fate.class, Fate.IGNORED));
        }
        return super.transform(expression);
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        if (closure.getNodeMetaData(Fate.class) == null) {
            markLast(closure.getCode(), Fate.RETURNED);
        }
        super.visitClosureExpression(closure);
    }

    @Override
    public void visitBlockStatement(BlockStatement block) {
        List<Statement> statements = block.getStatements();
        for (int i = 1; i < statements.size(); i++) {
            if (statements.get(i) instanceof ExpressionStatement statement) {
                refuseContinuation(statements.get(i - 1), statement);
            }
        }
        super.visitBlockStatement(block);
    }

    @Override
    public void visitExpressionStatement(ExpressionStatement statement) {
        Expression value = statement.getExpression();
        super.visitExpressionStatement(statement);
        Fate fate = statement.getNodeMetaData(Fate.class);
        if (fate != Fate.RETURNED && mayLoseSomething(value)) {
            String check = check(value);
            if (fate == Fate.SCRIPT_VALUE && !(entry && check.equals("elements"))) {
                check = "last";
            }
            if (fate == null) {
                statement.getExpression().putNodeMetaData(Fate.class, Fate.IGNORED);
            }
            statement.setExpression(Hooks.call(value, Discarded.class, check, statement.getExpression()));
        }
    }

    /** Whether a call is a statement, whose value nobody takes. */
    static boolean isDropped(Expression call) {
        return call.getNodeMetaData(Fate.class) == Fate.IGNORED;
    }

    private static boolean mayLoseSomething(Expression value) {
        return value.getLineNumber() > 0
                && !Syntax.isAssignment(value)
                && !Syntax.operator(value).equals("<<")
                && !Syntax.STATEMENT_WORDS.contains(Syntax.calledName(value))
                && !(value instanceof ConstantExpression)
                && !(value instanceof ConstructorCallExpression);
    }

    private static String check(Expression value) {
        if (value instanceof MethodCallExpression call) {
            if (ReleasedWords.has(Syntax.calledName(call))) {
                return "wordResult";
            }
            return String.valueOf(call.getMethodAsString()).startsWith("collect") ? "elements" : "callResult";
        }
        if (value instanceof ListExpression) {
            return "elements";
        }
        boolean hasNoOtherEffect = value instanceof BinaryExpression
                || value instanceof VariableExpression
                || value instanceof BitwiseNegationExpression
                || value instanceof NotExpression;
        return hasNoOtherEffect ? "value" : "callResult";
    }

    private void refuseContinuation(Statement before, ExpressionStatement statement) {
        String text = source.from(statement);
        if (!text.matches("(\\+(?!\\+)|-(?!-)).*") || before.getLastLineNumber() >= statement.getLineNumber()) {
            return;
        }
        boolean returned = statement.getNodeMetaData(Fate.class) == Fate.RETURNED;
        // A closure may well end with a line such as -y, as long as it is not laid out as a continuation.
        if (returned
                && text.matches("-\\S.*")
                && statement.getColumnNumber() <= before.getColumnNumber()
                && !invitesTerms(before)) {
            return;
        }
        char sign = text.charAt(0);
        throw error(
                statement,
                "A line that starts with " + sign + " is a new statement, so this term is lost from the line before.",
                "Move the " + sign + " to the end of the line before"
                        + (returned ? ", or write return if this value is meant to stand alone." : "."));
    }

    private static boolean invitesTerms(Statement before) {
        return before instanceof ReturnStatement
                || (before instanceof ExpressionStatement statement
                        && (Syntax.STATEMENT_WORDS.contains(Syntax.calledName(statement.getExpression()))
                                || Syntax.operator(statement.getExpression()).matches("[-+*/]|\\*\\*")));
    }

    /** Marks the statements that may be the last to run, whose value Groovy returns. */
    private static void markLast(Statement statement, Fate fate) {
        if (statement instanceof ExpressionStatement) {
            statement.putNodeMetaData(Fate.class, fate);
        } else if (statement instanceof BlockStatement block) {
            List<Statement> statements = block.getStatements();
            int last = statements.size() - 1;
            if (last >= 0 && statements.get(last) instanceof BreakStatement) {
                last--;
            }
            if (last >= 0) {
                markLast(statements.get(last), fate);
            }
        } else if (statement instanceof IfStatement branch) {
            markLast(branch.getIfBlock(), fate);
            markLast(branch.getElseBlock(), fate);
        } else if (statement instanceof SwitchStatement choice) {
            choice.getCaseStatements().forEach(branch -> markLast(branch.getCode(), fate));
            markLast(choice.getDefaultStatement(), fate);
        } else if (statement instanceof TryCatchStatement attempt) {
            markLast(attempt.getTryStatement(), fate);
            for (CatchStatement handler : attempt.getCatchStatements()) {
                markLast(handler.getCode(), fate);
            }
        } else if (statement instanceof SynchronizedStatement locked) {
            markLast(locked.getCode(), fate);
        }
    }
}
