package igdp.dsl.compiler;

import igdp.dsl.state.Source;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.VariableScope;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.stmt.AssertStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.TryCatchStatement;
import org.codehaus.groovy.control.SourceUnit;

/**
 * Estimates from above the bytes that code compiles to. Java's other limits are priced in, so that code which would pass
 * one of them counts as long too.
 */
final class CodeSize extends Pass {
    /** A class with less code than this meets no limit. */
    static final int LONG = 40_000;

    /** What long code is cut down to. Several parts of this size still fit in one method. */
    static final int PIECE = 10_000;

    /** A constant holds 65,535 bytes, and a character takes up to three. */
    static final int LONGEST_TEXT = 20_000;

    /** A call takes at most 255 arguments. */
    private static final int MOST_ARGUMENTS = 250;

    /** A closure gets the local variables that it uses as arguments, so no more than 200 may be in sight. */
    private static final int DECLARATION = LONG / 200;

    private final boolean withClosures;
    private final IdentityHashMap<Expression, Long> known = new IdentityHashMap<>();
    private long total;

    private CodeSize(Source source, SourceUnit unit, boolean withClosures) {
        super(source, unit);
        this.withClosures = withClosures;
    }

    /** Measures code together with the closures in it. */
    static CodeSize whole(Source source, SourceUnit unit) {
        return new CodeSize(source, unit, true);
    }

    /** Measures what code adds to its own method. An expression must not change once it has been measured. */
    static CodeSize inMethod(Source source, SourceUnit unit) {
        return new CodeSize(source, unit, false);
    }

    long of(ASTNode node) {
        total = 0;
        if (node instanceof Expression expression) {
            transform(expression);
        } else if (node instanceof ClassNode type) {
            visitClass(type);
        } else {
            node.visit(this);
        }
        return total;
    }

    /** Cuts a list into runs that each fill a piece. */
    <T extends ASTNode> List<List<T>> runs(List<T> nodes) {
        List<List<T>> runs = new ArrayList<>();
        long filled = PIECE;
        for (T node : nodes) {
            long size = 1 + of(node);
            if (filled + size > PIECE) {
                runs.add(new ArrayList<>());
                filled = 0;
            }
            runs.get(runs.size() - 1).add(node);
            filled += size;
        }
        return runs;
    }

    @Override
    public Expression transform(Expression expression) {
        Long size = known.get(expression);
        if (size != null) {
            total += size;
        } else if (expression != null) {
            long before = total;
            total += own(expression);
            if (withClosures || !(expression instanceof ClosureExpression)) {
                super.transform(expression);
            }
            if (!withClosures) {
                known.put(expression, total - before);
            }
        }
        return expression;
    }

    private static int own(Expression node) {
        if (node instanceof ConstantExpression constant) {
            return constant.getValue() instanceof String text && text.length() > LONGEST_TEXT ? LONG : 12;
        }
        if (node instanceof ClosureExpression closure) {
            VariableScope scope = closure.getVariableScope();
            return scope == null ? 100 : 30 + 8 * Math.min(scope.getReferencedLocalVariablesCount(), 200);
        }
        if (node instanceof ArgumentListExpression arguments) {
            return arguments.getExpressions().size() > MOST_ARGUMENTS ? LONG : 4;
        }
        if (node instanceof BinaryExpression binary && binary.getLeftExpression() instanceof TupleExpression names) {
            return DECLARATION * names.getExpressions().size();
        }
        if (node instanceof DeclarationExpression) {
            return DECLARATION;
        }
        if (node instanceof PostfixExpression || node instanceof PrefixExpression) {
            return 60;
        }
        return node instanceof ClassExpression ? 4 : 16;
    }

    /** An assertion also records every value in it. */
    @Override
    public void visitAssertStatement(AssertStatement statement) {
        long before = total;
        super.visitAssertStatement(statement);
        total += total - before + 60;
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        total += DECLARATION;
        super.visitForLoop(loop);
    }

    /** The code of {@code finally} is repeated at every way out. */
    @Override
    public void visitTryCatchFinally(TryCatchStatement attempt) {
        total += 60;
        super.visitTryCatchFinally(attempt);
        long before = total;
        attempt.getFinallyStatement().visit(this);
        total += (total - before) * attempt.getCatchStatements().size();
    }
}
