package igdp.dsl.compiler;

import static igdp.dsl.compiler.Syntax.at;
import static org.codehaus.groovy.ast.tools.GeneralUtils.block;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;

import igdp.dsl.runtime.Entered;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.stmt.DoWhileStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.WhileStatement;
import org.codehaus.groovy.control.SourceUnit;

/** Lets an endless entry be stopped: each loop, closure and method begins by asking whether it should end. */
final class StopChecks extends RuntimePass {
    StopChecks(Hooks hooks, SourceUnit unit) {
        super(hooks, unit);
    }

    @Override
    void enter(MethodNode method) {
        if (!method.isConstructor() && !method.isScriptBody() && method.getLineNumber() > 0) {
            method.setCode(checked(method.getCode()));
        }
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        super.visitClosureExpression(closure);
        closure.setCode(checked(closure.getCode()));
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        super.visitForLoop(loop);
        loop.setLoopBlock(checked(loop.getLoopBlock()));
    }

    @Override
    public void visitWhileLoop(WhileStatement loop) {
        super.visitWhileLoop(loop);
        loop.setLoopBlock(checked(loop.getLoopBlock()));
    }

    @Override
    public void visitDoWhileLoop(DoWhileStatement loop) {
        super.visitDoWhileLoop(loop);
        loop.setLoopBlock(checked(loop.getLoopBlock()));
    }

    private Statement checked(Statement body) {
        return at(body, block(stmt(Hooks.call(body, Entered.class, "stopIfAsked", hooks.self())), body));
    }
}
