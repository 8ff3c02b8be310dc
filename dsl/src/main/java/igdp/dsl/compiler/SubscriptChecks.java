package igdp.dsl.compiler;

import igdp.dsl.runtime.Subscripts;
import java.util.HashSet;
import java.util.Set;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.UnaryMinusExpression;
import org.codehaus.groovy.control.SourceUnit;

/**
 * Routes through {@link Subscripts} each subscript that a parameter function could read: those in closures and methods.
 * An index that is written as a number or with a minus sign is meant as it stands.
 */
final class SubscriptChecks extends RuntimePass {
    private final Set<Expression> targets = new HashSet<>();
    private boolean inScriptBody;

    SubscriptChecks(Hooks hooks, SourceUnit unit) {
        super(hooks, unit);
    }

    @Override
    void enter(MethodNode method) {
        inScriptBody = method.isScriptBody();
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        boolean outer = inScriptBody;
        inScriptBody = false;
        super.visitClosureExpression(closure);
        inScriptBody = outer;
    }

    @Override
    public Expression transform(Expression expression) {
        if (expression == null || inScriptBody) {
            return super.transform(expression);
        }
        Expression changed = Syntax.changedBy(expression);
        if (changed != null) {
            targets.add(changed);
        }
        if (targets.remove(expression) || !(expression instanceof BinaryExpression read && isComputed(read))) {
            return super.transform(expression);
        }
        return Hooks.call(
                read,
                Subscripts.class,
                "at",
                hooks.self(),
                hooks.site(read),
                transform(read.getLeftExpression()),
                transform(read.getRightExpression()));
    }

    private static boolean isComputed(BinaryExpression read) {
        Expression group = read.getLeftExpression();
        Expression index = read.getRightExpression();
        return Syntax.operator(read).equals("[")
                && read.getLineNumber() > 0
                && !read.isSafe()
                && !(Syntax.isThisOrSuper(group) || group instanceof ClassExpression)
                && !(index instanceof ConstantExpression
                        || index instanceof UnaryMinusExpression
                        || index instanceof ListExpression
                        || index instanceof SpreadExpression);
    }
}
