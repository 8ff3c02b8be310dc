package igdp.dsl.compiler;

import igdp.dsl.state.ScriptContext;
import igdp.dsl.state.Source;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;

/** Writes the calls from one class of a script into the runtime. */
record Hooks(ScriptContext context, Source source, ClassNode owner) {
    /** A direct call of a static method, which is far cheaper to link and to run than a dynamic one. */
    static Expression call(ASTNode position, Class<?> type, String method, Expression... arguments) {
        ClassNode target = ClassHelper.make(type);
        MethodCallExpression call =
                new MethodCallExpression(new ClassExpression(target), method, new ArgumentListExpression(arguments));
        call.setMethodTarget(target.getDeclaredMethods(method).get(0));
        call.setImplicitThis(false);
        call.setSourcePosition(position);
        // A failed assert shows each value under the name of its method, so put that where the user expects it.
        ASTNode name = call.getMethod();
        if (position instanceof BinaryExpression binary) {
            name.setLineNumber(binary.getOperation().getStartLine());
            name.setColumnNumber(binary.getOperation().getStartColumn());
        } else {
            name.setSourcePosition(position);
        }
        return call;
    }

    static Expression constant(Object value) {
        return new ConstantExpression(value, true);
    }

    /** The class from which the runtime finds the session. */
    Expression self() {
        return new ClassExpression(owner);
    }

    /** The number by which the runtime finds the line of a node. */
    Expression site(ASTNode node) {
        return constant(context.site(source.origin(node.getLineNumber())));
    }
}
