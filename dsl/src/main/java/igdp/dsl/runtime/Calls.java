package igdp.dsl.runtime;

import groovy.lang.Closure;
import igdp.ModelException;
import igdp.Origin;
import igdp.dsl.state.ScriptContext;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/** Runs a word of the first release, unless the script has given its name to something that can be called. */
public final class Calls {
    private Calls() {}

    /** Calls a word; {@code local} is the value of a local variable or field of the same name, if there is one. */
    public static @Nullable Object word(
            Class<?> owner, int site, String name, @Nullable Object local, List<?> arguments) throws Throwable {
        ScriptContext context = ScriptContext.of(owner);
        Object namesake =
                local != null ? local : context.binding().getVariables().get(name);
        if (namesake instanceof Closure) {
            return ScriptBytecodeAdapter.invokeClosure(namesake, arguments.toArray());
        }
        if (namesake instanceof Expression expression && couldBePoint(expression, arguments)) {
            throw new ModelException(
                    name + "(...) could be the built-in word or a point value of your own " + name + ".",
                    "Give yours another name.");
        }
        return run(context, site, name, arguments);
    }

    static @Nullable Object run(ScriptContext context, int site, String name, List<?> arguments) throws Throwable {
        Origin outer = context.beginWord(site);
        try {
            return context.vocabulary().call(name, arguments);
        } catch (OutOfMemoryError exhausted) {
            context.memory().ranOutIn(name, exhausted);
            throw exhausted;
        } finally {
            context.endWord(outer);
        }
    }

    private static boolean couldBePoint(Expression expression, List<?> arguments) {
        return !arguments.isEmpty()
                && arguments.size() == expression.domain().dimensions().size()
                && arguments.stream().allMatch(value -> value instanceof Number || value instanceof InfiniteParameter);
    }
}
