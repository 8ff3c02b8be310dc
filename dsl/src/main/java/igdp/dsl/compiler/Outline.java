package igdp.dsl.compiler;

import igdp.dsl.state.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.ImportNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;

/** What an entry declares and how it ends: all that decides how it fits with the entries around it. */
public final class Outline {
    /** The kinds of last statement. */
    public enum Ending {
        /** A loop, an {@code if} or the like, or no statement at all. */
        OTHER,
        ASSIGNMENT,
        /** The entry's only statement, which reads names and changes nothing. */
        LOOK_UP,
        EXPRESSION
    }

    final List<Consumer<ModuleNode>> imports = new ArrayList<>();

    private final List<String> variables = new ArrayList<>();
    private final List<String> methods = new ArrayList<>();
    private final Set<String> usedByMethods = new HashSet<>();
    private final Set<String> types = new HashSet<>();
    private boolean returns;
    private boolean invitesTerms;
    private Ending ending = Ending.OTHER;
    private String printing = "";

    Outline() {}

    /** The names that it declares at its top level, with {@code def} or a type. */
    public List<String> variables() {
        return List.copyOf(variables);
    }

    public List<String> methods() {
        return List.copyOf(methods);
    }

    /** The names that its methods use and do not declare. */
    public Set<String> usedByMethods() {
        return Set.copyOf(usedByMethods);
    }

    /** The names of its classes and of what it imports, with {@code *} for a whole package or class. */
    public Set<String> types() {
        return Set.copyOf(types);
    }

    /** Whether it has a {@code return} that would end a whole script. */
    public boolean returns() {
        return returns;
    }

    /** Whether it ends in arithmetic, of which a line that starts with a sign could be the lost half. */
    public boolean invitesTerms() {
        return invitesTerms;
    }

    public Ending ending() {
        return ending;
    }

    /** For an entry that ends in an expression, its text with that expression printed. */
    public String printing() {
        return printing;
    }

    void declare(String variable) {
        variables.add(variable);
    }

    void readImports(ModuleNode module) {
        for (ImportNode each : module.getImports()) {
            imports.add(later -> later.addImport(each.getAlias(), typeOf(each)));
            types.add(each.getAlias());
        }
        module.getStarImports().forEach(each -> imports.add(later -> later.addStarImport(each.getPackageName())));
        module.getStaticImports()
                .forEach((alias, each) ->
                        imports.add(later -> later.addStaticImport(typeOf(each), each.getFieldName(), alias)));
        module.getStaticStarImports()
                .forEach((name, each) -> imports.add(later -> later.addStaticStarImport(name, typeOf(each))));
        types.addAll(module.getStaticImports().keySet());
        if (!module.getStarImports().isEmpty() || !module.getStaticStarImports().isEmpty()) {
            types.add("*");
        }
        module.getClasses().stream()
                .filter(type -> !type.isScript() && type.getOuterClass() == null)
                .forEach(type -> types.add(type.getNameWithoutPackage()));
    }

    private static ClassNode typeOf(ImportNode imported) {
        return ClassHelper.make(imported.getClassName());
    }

    void read(ModuleNode module, List<Statement> statements, Source source) {
        for (MethodNode method : module.getMethods()) {
            methods.add(method.getName());
            usedByMethods.addAll(FreeNames.of(method).used());
        }
        statements.forEach(statement -> statement.visit(new CodeVisitorSupport() {
            @Override
            public void visitReturnStatement(ReturnStatement found) {
                // Groovy gives text with no statements a return of its own.
                returns |= found.getLineNumber() > 0;
            }

            @Override
            public void visitClosureExpression(ClosureExpression itsOwnScope) {}
        }));
        if (!statements.isEmpty() && statements.get(statements.size() - 1) instanceof ExpressionStatement last) {
            readEnding(last, statements.size() == 1 && methods.isEmpty() && types.isEmpty(), source);
        }
    }

    private void readEnding(ExpressionStatement last, boolean alone, Source source) {
        Expression value = last.getExpression();
        if (value instanceof BinaryExpression assignment && Syntax.isAssignment(assignment)) {
            ending = Ending.ASSIGNMENT;
            String called = Syntax.calledName(assignment.getRightExpression());
            invitesTerms = !called.matches("variables?|logicals?|disjunction|(inf|f)initeParameter|optimize");
            return;
        }
        invitesTerms = Syntax.STATEMENT_WORDS.contains(Syntax.calledName(value));
        ending = alone && Syntax.isRepeatable(value) ? Ending.LOOK_UP : Ending.EXPRESSION;
        String text = source.compiledText();
        int start = source.offset(last.getLineNumber(), last.getColumnNumber());
        int end = source.offset(last.getLastLineNumber(), last.getLastColumnNumber());
        String argument = text.substring(start, end);
        boolean bare = value instanceof MethodCallExpression call && Syntax.isCommand(call);
        printing = text.substring(0, start) + "println(" + (bare ? "(" + argument + ")" : argument) + ")"
                + text.substring(end);
    }
}
