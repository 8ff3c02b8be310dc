package igdp.dsl.compiler;

import static igdp.dsl.compiler.Hooks.constant;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callThisX;

import igdp.dsl.runtime.Calls;
import igdp.dsl.runtime.LaterWords;
import igdp.dsl.runtime.Reductions;
import igdp.dsl.vocabulary.ReleasedWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.FieldNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;

/**
 * Binds calls to the vocabulary, so that its words work in any closure, method or class of a script and know their
 * line. The script's own methods and closures come first; a mere value called {@code min} does not hide {@code min()}.
 * A word that came after the first release gives way to more: see {@link LaterWords}.
 */
final class WordCalls extends RuntimePass {
    private static final Set<String> ORDERING_METHODS = Set.of("min", "max", "sort", "toSorted");

    private int openClosures;
    private boolean inStaticMethod;

    WordCalls(Hooks hooks, SourceUnit unit) {
        super(hooks, unit);
    }

    @Override
    void enter(MethodNode method) {
        inStaticMethod = method.isStatic();
    }

    @Override
    void leave(MethodNode method) {
        inStaticMethod = false;
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        openClosures++;
        super.visitClosureExpression(closure);
        openClosures--;
    }

    @Override
    public Expression transform(Expression expression) {
        Expression result = super.transform(expression);
        if (result instanceof StaticMethodCallExpression call
                && call.getOwnerType().getName().equals(Math.class.getName())
                && isWord(call.getMethod())) {
            return ReleasedWords.has(call.getMethod())
                    ? word(call, call.getMethod(), new ConstantExpression(null), call.getArguments())
                    : Hooks.call(
                            call,
                            LaterWords.class,
                            "ofMath",
                            hooks.self(),
                            hooks.site(call),
                            constant(call.getMethod()),
                            new ListExpression(new ArrayList<>(Syntax.arguments(call.getArguments()))));
        }
        if (!(result instanceof MethodCallExpression call) || call.getMethodTarget() != null) {
            return result;
        }
        String name = Syntax.calledName(call);
        if (name.equals("evaluate") || name.equals("asTyped")) {
            hooks.context().options().mayReadAny();
        }
        if (isWord(name) && !isDeclared(name, Syntax.arguments(call.getArguments()))) {
            return word(call, name, namesake(name), call.getArguments());
        }
        // With a local variable min in scope, Groovy has turned min(a, b) into min.call(a, b).
        if ("call".equals(call.getMethodAsString())
                && call.getObjectExpression() instanceof VariableExpression local
                && isWord(local.getName())
                && source.from(local).matches(local.getName() + "\\s*[^\\s.?*].*")) {
            return word(call, local.getName(), local, call.getArguments());
        }
        return call.isImplicitThis() || call.isSpreadSafe() ? call : reduction(call);
    }

    private Expression word(Expression call, String name, Expression namesake, Expression arguments) {
        List<Expression> values = new ArrayList<>(Syntax.arguments(arguments));
        if (!ReleasedWords.has(name)) {
            return Hooks.call(
                    call,
                    LaterWords.class,
                    "call",
                    hooks.self(),
                    hooks.site(call),
                    constant(name),
                    namesake,
                    new ListExpression(
                            openClosures == 0
                                    ? new ArrayList<>()
                                    : new ArrayList<>(List.of(callThisX("getOwner"), callThisX("getDelegate")))),
                    constant(Discards.isDropped(call)),
                    new ListExpression(values));
        }
        if (name.equals("option")) {
            if (!values.isEmpty() && values.get(0) instanceof ConstantExpression literal) {
                hooks.context().options().mayRead(literal.getText());
            } else {
                hooks.context().options().mayReadAny();
            }
        }
        return Hooks.call(
                call,
                Calls.class,
                "word",
                hooks.self(),
                hooks.site(call),
                constant(name),
                namesake,
                new ListExpression(values));
    }

    private Expression namesake(String name) {
        FieldNode field = hooks.owner().getField(name);
        boolean counts = field != null
                && (field.isStatic() || !inStaticMethod)
                && (!ReleasedWords.has(name)
                        || field.getType().getName().matches("java.lang.Object|groovy.lang.Closure"));
        return counts ? new VariableExpression(field) : new ConstantExpression(null);
    }

    private boolean isWord(String name) {
        return hooks.context().vocabulary().has(name);
    }

    private boolean isDeclared(String name, List<Expression> arguments) {
        for (ClassNode type = hooks.owner(); type != null; type = type.getOuterClass()) {
            List<MethodNode> methods = new ArrayList<>(type.getMethods(name));
            type.getAllInterfaces().forEach(trait -> methods.addAll(trait.getMethods(name)));
            if (methods.stream().anyMatch(method -> accepts(method.getParameters(), arguments.size()))) {
                return true;
            }
        }
        return false;
    }

    private static boolean accepts(Parameter[] parameters, int count) {
        long required = Arrays.stream(parameters)
                .filter(parameter -> !parameter.hasInitialExpression())
                .count();
        boolean variadic = parameters.length > 0
                && parameters[parameters.length - 1].getType().isArray();
        return variadic ? count >= required - 1 : count >= required && count <= parameters.length;
    }

    /** Groovy orders objects that have no order by their hash codes, and averages to ten digits. */
    private static Expression reduction(MethodCallExpression call) {
        String name = String.valueOf(call.getMethodAsString());
        List<Expression> arguments = Syntax.arguments(call.getArguments());
        Expression receiver = call.getObjectExpression();
        if (Syntax.isThisOrSuper(receiver) || !(call.getArguments() instanceof TupleExpression)) {
            return call;
        }
        if (ORDERING_METHODS.contains(name)) {
            int last = arguments.size() - 1;
            if (last < 0 || (last == 0 && arguments.get(0) instanceof ConstantExpression)) {
                call.setObjectExpression(Hooks.call(call, Reductions.class, "orderable", constant(name), receiver));
            } else if (arguments.get(last) instanceof ClosureExpression key) {
                arguments.set(last, Hooks.call(call, Reductions.class, "orderingKey", constant(name), key));
            }
        } else if (name.equals("average") && arguments.isEmpty() && !call.isSafe()) {
            return Hooks.call(call, Reductions.class, "average", receiver);
        }
        return call;
    }
}
