package igdp.dsl.compiler;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.jspecify.annotations.Nullable;

/** The names that a method takes from the script's variables, found before Groovy has worked out scopes. */
final class FreeNames extends CodeVisitorSupport {
    private final Set<String> used = new HashSet<>();
    private final Set<String> assigned = new HashSet<>();
    private Set<String> locals = new HashSet<>();

    private FreeNames() {}

    static FreeNames of(MethodNode method) {
        FreeNames names = new FreeNames();
        if (method.getCode() != null) {
            names.within(method.getParameters(), () -> method.getCode().visit(names));
        }
        return names;
    }

    Set<String> used() {
        return used;
    }

    /** Those that it sets with a plain {@code =}. */
    Set<String> assigned() {
        return assigned;
    }

    @Override
    public void visitVariableExpression(VariableExpression variable) {
        note(used, variable.getName());
    }

    @Override
    public void visitMethodCallExpression(MethodCallExpression call) {
        note(used, Syntax.calledName(call));
        super.visitMethodCallExpression(call);
    }

    @Override
    public void visitBinaryExpression(BinaryExpression binary) {
        if (Syntax.operator(binary).equals("=")) {
            for (Expression target : Syntax.arguments(binary.getLeftExpression())) {
                if (target instanceof VariableExpression variable) {
                    note(assigned, variable.getName());
                }
            }
        }
        super.visitBinaryExpression(binary);
    }

    @Override
    public void visitDeclarationExpression(DeclarationExpression declaration) {
        declaration.getRightExpression().visit(this);
        Syntax.arguments(declaration.getLeftExpression()).forEach(name -> locals.add(name.getText()));
    }

    @Override
    public void visitBlockStatement(BlockStatement block) {
        within(null, () -> super.visitBlockStatement(block));
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        within(closure.getParameters(), () -> super.visitClosureExpression(closure));
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        within(new Parameter[] {loop.getIndexVariable(), loop.getValueVariable()}, () -> super.visitForLoop(loop));
    }

    private void within(Parameter @Nullable [] parameters, Runnable visit) {
        Set<String> outer = locals;
        locals = new HashSet<>(outer);
        if (parameters != null) {
            Arrays.stream(parameters).filter(Objects::nonNull).forEach(each -> locals.add(each.getName()));
        }
        visit.run();
        locals = outer;
    }

    private void note(Set<String> names, String name) {
        if (!locals.contains(name)) {
            names.add(name);
        }
    }
}
