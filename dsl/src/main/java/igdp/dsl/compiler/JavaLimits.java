package igdp.dsl.compiler;

import groovyjarjarasm.asm.ClassTooLargeException;
import groovyjarjarasm.asm.MethodTooLargeException;
import igdp.ModelException;
import igdp.dsl.state.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;

/** Words the errors for code that passes one of Java's limits although {@link LongCode} has done what it can. */
final class JavaLimits {
    private static final String LOOP = "Write repeated lines as a loop, or move data into a file for readTable.";

    private final Source source;
    private final List<ClassNode> classes;

    /** {@code classes} are all that the script compiles to, closures included. */
    JavaLimits(Source source, List<ClassNode> classes) {
        this.source = source;
        this.classes = classes;
    }

    /** The error for what the compiler threw, if that is about a limit. Want of memory is thrown on. */
    Optional<ModelException> explained(Throwable thrown) {
        if (thrown instanceof MethodTooLargeException large) {
            return Optional.of(method(named(large.getClassName()), large.getMethodName()));
        }
        if (thrown instanceof ClassTooLargeException large) {
            return Optional.of(error(
                    named(large.getClassName()),
                    "The code that starts here has more methods, closures and constants than Java allows in a class.",
                    LOOP + " Or divide it among files, and evaluate each."));
        }
        if (thrown instanceof StackOverflowError) {
            return Optional.of(new ModelException(
                    "A statement nests too deeply to be compiled.",
                    "Give its inner parts names of their own, or write a long sum as sum([a, b, ...]).",
                    source.origin(source.longestLine())));
        }
        if (thrown instanceof OutOfMemoryError exhausted) {
            throw exhausted;
        }
        return thrown.getCause() == null ? Optional.empty() : explained(thrown.getCause());
    }

    private ClassNode named(String internalName) {
        return classes.stream()
                .filter(type -> type.getName().equals(internalName.replace('/', '.')))
                .findFirst()
                .orElse(classes.get(0));
    }

    private ModelException method(ClassNode type, String name) {
        CodeSize size = CodeSize.inMethod(source, type.getModule().getContext());
        List<MethodNode> methods = new ArrayList<>(type.getDeclaredMethods(name));
        if (name.equals("<init>")) {
            methods.addAll(type.getDeclaredConstructors());
        }
        MethodNode method = methods.stream()
                .filter(each -> each.getCode() != null)
                .max(Comparator.comparingLong(each -> size.of(each.getCode())))
                .orElse(null);
        Statement longest = method == null
                ? null
                : simpleStatements(method.getCode()).stream()
                        .max(Comparator.comparingLong(size::of))
                        .orElse(null);
        if (longest != null && size.of(longest) > CodeSize.LONG) {
            return error(
                    longest,
                    "This statement is longer than the 64 KB that Java allows in a method, and cannot be divided.",
                    "Write it as several statements. " + LOOP);
        }
        return error(
                method != null && method.getLineNumber() > 0 ? method : type,
                "The code that starts here is longer than the 64 KB that Java allows in a method, and cannot be divided.",
                "Long code must stand outside traits, anonymous classes and @CompileStatic, and make little use of super and of fields with accessors. "
                        + LOOP);
    }

    private static List<Statement> simpleStatements(Statement code) {
        List<Statement> found = new ArrayList<>();
        code.visit(new CodeVisitorSupport() {
            @Override
            public void visitBlockStatement(BlockStatement block) {
                block.getStatements().stream()
                        .filter(each -> each instanceof ExpressionStatement || each instanceof ReturnStatement)
                        .forEach(found::add);
                super.visitBlockStatement(block);
            }

            @Override
            public void visitClosureExpression(ClosureExpression itsOwnMethod) {}
        });
        return found;
    }

    private ModelException error(ASTNode place, String problem, String remedy) {
        return new ModelException(problem, remedy, source.origin(Math.max(1, place.getLineNumber())));
    }
}
