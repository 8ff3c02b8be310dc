package igdp.dsl.compiler;

import static igdp.dsl.compiler.Syntax.at;
import static org.codehaus.groovy.ast.tools.GeneralUtils.block;
import static org.codehaus.groovy.ast.tools.GeneralUtils.declS;

import igdp.dsl.state.Source;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.Variable;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ClosureListExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ExpressionTransformer;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.IfStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.control.SourceUnit;

/**
 * Gives each pass of a {@code for} loop its own copy of the loop variable. Groovy shares one among all passes, so that
 * after {@code for (i in 1..3) blocks << { constraint x == i }} every block would say {@code x == 3}.
 */
final class LoopVariables extends Pass {
    LoopVariables(Source source, SourceUnit unit) {
        super(source, unit);
    }

    @Override
    public void visitBlockStatement(BlockStatement block) {
        super.visitBlockStatement(block);
        block.getStatements().replaceAll(LoopVariables::rewritten);
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        super.visitForLoop(loop);
        loop.setLoopBlock(rewritten(loop.getLoopBlock()));
    }

    @Override
    public void visitIfElse(IfStatement branch) {
        super.visitIfElse(branch);
        branch.setIfBlock(rewritten(branch.getIfBlock()));
        branch.setElseBlock(rewritten(branch.getElseBlock()));
    }

    private static Statement rewritten(Statement statement) {
        if (!(statement instanceof ForStatement loop) || !hasClosure(loop.getLoopBlock())) {
            return statement;
        }
        if (loop.getCollectionExpression() instanceof ClosureListExpression header) {
            return counting(loop, header);
        }
        Parameter index = loop.getIndexVariable();
        Parameter value = loop.getValueVariable();
        Statement body = withCopy(value, loop.getLoopBlock());
        ForStatement result = new ForStatement(
                index == null ? null : renamed(index),
                renamed(value),
                loop.getCollectionExpression(),
                index == null ? body : withCopy(index, body));
        result.copyStatementLabels(loop);
        return at(loop, result);
    }

    private static Statement counting(ForStatement loop, ClosureListExpression header) {
        if (header.getExpression(0) instanceof DeclarationExpression start
                && start.getLeftExpression() instanceof VariableExpression counter
                && !hasClosure(header)
                && !Syntax.contains(loop.getLoopBlock(), part -> changes(part, counter.getName()))) {
            loop.setCollectionExpression(header.transformExpression(new ExpressionTransformer() {
                @Override
                public Expression transform(Expression part) {
                    return part instanceof VariableExpression use
                                    && use.getName().equals(counter.getName())
                            ? at(use, new VariableExpression(hidden(use), use.getOriginType()))
                            : part.transformExpression(this);
                }
            }));
            loop.setLoopBlock(withCopy(counter, loop.getLoopBlock()));
        }
        return loop;
    }

    private static boolean changes(Expression part, String name) {
        return Syntax.changedBy(part) instanceof VariableExpression variable
                && variable.getName().equals(name);
    }

    private static boolean hasClosure(ASTNode node) {
        return Syntax.contains(node, ClosureExpression.class::isInstance);
    }

    private static Statement withCopy(Variable variable, Statement body) {
        Expression copy = at(body, new VariableExpression(variable.getName(), variable.getOriginType()));
        return at(body, block(declS(copy, new VariableExpression(hidden(variable))), body));
    }

    private static Parameter renamed(Parameter variable) {
        return at(variable, new Parameter(variable.getOriginType(), hidden(variable)));
    }

    private static String hidden(Variable variable) {
        return variable.getName() + "$loop";
    }
}
