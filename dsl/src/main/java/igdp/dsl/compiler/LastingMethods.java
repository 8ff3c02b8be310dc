package igdp.dsl.compiler;

import static igdp.dsl.compiler.Hooks.constant;
import static org.codehaus.groovy.ast.tools.GeneralUtils.block;
import static org.codehaus.groovy.ast.tools.GeneralUtils.ifS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.returnS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;

import igdp.dsl.runtime.Entered;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.control.SourceUnit;

/**
 * Binds calls to the methods of earlier entries, ahead of words and variables as in one script. The entry's own methods
 * learn to hand over to a later definition, since Groovy calls them directly from their neighbours.
 */
final class LastingMethods extends RuntimePass {
    private final List<String> own;

    LastingMethods(Hooks hooks, SourceUnit unit, List<String> own) {
        super(hooks, unit);
        this.own = own;
    }

    @Override
    void enter(MethodNode method) {
        if (own.contains(method.getName())) {
            List<Expression> parameters = Arrays.stream(method.getParameters())
                    .<Expression>map(VariableExpression::new)
                    .toList();
            Expression call = hook(method, "call", method.getName(), parameters);
            Statement handOver =
                    method.isVoidMethod() ? block(stmt(call), ReturnStatement.RETURN_NULL_OR_VOID) : returnS(call);
            method.setCode(
                    block(ifS(hook(method, "isReplaced", method.getName(), parameters), handOver), method.getCode()));
        }
    }

    @Override
    public Expression transform(Expression expression) {
        Expression result = super.transform(expression);
        if (result instanceof MethodCallExpression call) {
            String name = Syntax.calledName(call);
            List<Expression> arguments = Syntax.arguments(call.getArguments());
            if (!own.contains(name) && hooks.context().definitions().has(name, arguments.size())) {
                return hook(call, "call", name, arguments);
            }
        }
        return result;
    }

    private Expression hook(ASTNode position, String hook, String name, List<Expression> arguments) {
        Expression values = new ListExpression(new ArrayList<>(arguments));
        return Hooks.call(position, Entered.class, hook, hooks.self(), constant(name), values);
    }
}
