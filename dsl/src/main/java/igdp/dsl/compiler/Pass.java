package igdp.dsl.compiler;

import igdp.ModelException;
import igdp.dsl.state.Source;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.AnnotatedNode;
import org.codehaus.groovy.ast.AnnotationNode;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.control.SourceUnit;

/** A walk over one class of a script that may replace expressions, those inside closures included. */
abstract class Pass extends ClassCodeExpressionTransformer {
    final Source source;
    private final SourceUnit unit;

    Pass(Source source, SourceUnit unit) {
        this.source = source;
        this.unit = unit;
    }

    @Override
    public Expression transform(Expression expression) {
        if (expression instanceof ClosureExpression closure) {
            visitClosureExpression(closure);
            return closure;
        }
        return super.transform(expression);
    }

    /** Annotation values must stay constants. */
    @Override
    public final void visitAnnotations(AnnotatedNode node) {}

    @Override
    protected final void visitAnnotation(AnnotationNode node) {}

    @Override
    protected final SourceUnit getSourceUnit() {
        return unit;
    }

    final ModelException error(ASTNode node, String problem, String remedy) {
        return new ModelException(problem, remedy, source.origin(node.getLineNumber()));
    }
}
