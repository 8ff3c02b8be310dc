package igdp.dsl.compiler;

import static igdp.dsl.compiler.Syntax.at;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callThisX;

import igdp.dsl.runtime.Source;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.VariableScope;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;

/**
 * Lets a generated script have thousands of lines. Java limits a method to 64 KB, so runs of top-level statements that
 * use no local variable move into methods of their own.
 */
final class LongScripts {
    private static final int STATEMENTS_PER_METHOD = 40;

    private LongScripts() {}

    static void split(ClassNode type, Source source) {
        MethodNode run = type.isScript() ? type.getDeclaredMethod("run", Parameter.EMPTY_ARRAY) : null;
        if (run == null
                || !(run.getCode() instanceof BlockStatement body)
                || body.getStatements().size() <= 2 * STATEMENTS_PER_METHOD) {
            return;
        }
        List<Statement> all = List.copyOf(body.getStatements());
        body.getStatements().clear();
        Set<String> locals = new HashSet<>();
        List<Statement> moved = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Statement statement = all.get(i);
            // The last statement is the script's value, and one that starts with a sign is judged by the one before.
            boolean stays = i == all.size() - 1
                    || !isMovable(statement, locals)
                    || source.from(statement).matches("[-+].*");
            if (!moved.isEmpty() && (stays || moved.size() == STATEMENTS_PER_METHOD)) {
                body.addStatement(callOfNewMethod(type, "statements$" + i, moved));
                moved = new ArrayList<>();
            }
            (stays ? body.getStatements() : moved).add(statement);
        }
    }

    /** Adds the names that a declaration introduces to {@code locals}. */
    private static boolean isMovable(Statement statement, Set<String> locals) {
        if (!(statement instanceof ExpressionStatement line)) {
            return false;
        }
        Mentions mentions = new Mentions();
        if (line.getExpression() instanceof DeclarationExpression declaration) {
            declaration.getLeftExpression().visit(mentions);
            locals.addAll(mentions.names);
            return false;
        }
        line.visit(mentions);
        return !mentions.anonymousClass && mentions.names.stream().noneMatch(locals::contains);
    }

    private static Statement callOfNewMethod(ClassNode type, String name, List<Statement> statements) {
        type.addMethod(
                name,
                Modifier.PRIVATE,
                ClassHelper.VOID_TYPE,
                Parameter.EMPTY_ARRAY,
                ClassNode.EMPTY_ARRAY,
                new BlockStatement(statements, new VariableScope()));
        return at(statements.get(statements.size() - 1), new ExpressionStatement(callThisX(name)));
    }

    private static final class Mentions extends CodeVisitorSupport {
        final Set<String> names = new HashSet<>();
        boolean anonymousClass;

        @Override
        public void visitVariableExpression(VariableExpression variable) {
            names.add(variable.getName());
        }

        @Override
        public void visitMethodCallExpression(MethodCallExpression call) {
            names.add(Syntax.calledName(call));
            super.visitMethodCallExpression(call);
        }

        @Override
        public void visitConstructorCallExpression(ConstructorCallExpression call) {
            anonymousClass |= call.isUsingAnonymousInnerClass();
            super.visitConstructorCallExpression(call);
        }
    }
}
