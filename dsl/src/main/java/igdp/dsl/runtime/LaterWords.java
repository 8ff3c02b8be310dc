package igdp.dsl.runtime;

import groovy.lang.Closure;
import groovy.lang.MetaClass;
import groovy.lang.MetaProperty;
import igdp.dsl.Table;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.vocabulary.ReleasedWords;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Proposition;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/**
 * Calls by the name of a word that is not among the {@link ReleasedWords}. Such a call goes wherever Groovy would send
 * it if there were no such word, and to the word only where Groovy would fail.
 */
public final class LaterWords {
    private LaterWords() {}

    /**
     * Calls what the script has under this name, or else the word.
     *
     * @param local the value of a local variable or field of the same name, if there is one
     * @param scopes the owner and the delegate of the closure in which the call stands, if it stands in one
     * @param dropped whether the call is a statement, whose value nobody takes
     */
    public static @Nullable Object call(
            Class<?> owner,
            int site,
            String name,
            @Nullable Object local,
            List<?> scopes,
            boolean dropped,
            List<?> arguments)
            throws Throwable {
        ScriptContext context = ScriptContext.of(owner);
        Object[] values = arguments.toArray();
        if (takes(local, arguments)) {
            return ScriptBytecodeAdapter.invokeMethodN(owner, local, "call", values);
        }
        if (context.definitions().find(name, values) != null) {
            return Entered.call(owner, name, arguments);
        }
        Object bound = context.binding().getVariables().get(name);
        if (takes(bound, arguments)) {
            return ScriptBytecodeAdapter.invokeMethodN(owner, bound, "call", values);
        }
        Object scope = answering(scopes, name, arguments);
        if (scope != null) {
            return ScriptBytecodeAdapter.invokeMethodN(owner, scope, name, values);
        }
        Object value = Calls.run(context, site, name, arguments);
        return dropped ? Discarded.wordResult(value) : value;
    }

    /** A method that the script has imported from {@link Math}, which knows no expressions. */
    public static @Nullable Object ofMath(Class<?> owner, int site, String name, List<?> arguments) throws Throwable {
        return arguments.stream().anyMatch(Values::isSymbolic)
                ? Calls.run(ScriptContext.of(owner), site, name, arguments)
                : ScriptBytecodeAdapter.invokeStaticMethodN(owner, Math.class, name, arguments.toArray());
    }

    /** The first object around a closure, such as the receiver of {@code with}, that has such a method or property. */
    private static @Nullable Object answering(List<?> scopes, String name, List<?> arguments) {
        for (Object scope : scopes) {
            if (scope instanceof Closure<?> outer) {
                Object delegate = outer.getDelegate();
                Object found = answering(
                        delegate instanceof Closure || delegate instanceof ModelScript
                                ? List.of(delegate)
                                : Arrays.asList(outer.getOwner(), delegate),
                        name,
                        arguments);
                if (found != null) {
                    return found;
                }
            } else if (scope != null && !(scope instanceof ModelScript) && answers(scope, name, arguments)) {
                return scope;
            }
        }
        return null;
    }

    private static boolean answers(Object scope, String name, List<?> arguments) {
        MetaClass type = InvokerHelper.getMetaClass(scope);
        if (!type.respondsTo(scope, name, arguments.toArray()).isEmpty()) {
            return true;
        }
        if (scope instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .anyMatch(entry -> name.equals(entry.getKey()) && takes(entry.getValue(), arguments));
        }
        MetaProperty property = scope instanceof Class ? null : type.hasProperty(scope, name);
        return property != null && takes(property.getProperty(scope), arguments);
    }

    /** Whether a value can be called like this. So {@code series = series(t, a)} leaves {@code series(t, b)} a word. */
    private static boolean takes(@Nullable Object value, List<?> arguments) {
        if (value instanceof Proposition proposition) {
            return takes(proposition.binary(), arguments);
        }
        if (value instanceof Expression expression) {
            int parameters = InfiniteParameter.indexing(expression).size();
            return parameters > 0
                    && (arguments.stream().allMatch(Number.class::isInstance)
                            || (arguments.size() == parameters
                                    && arguments.stream().allMatch(LaterWords::mayBePoint)));
        }
        return value instanceof Closure
                || (value != null
                        && !InvokerHelper.getMetaClass(value)
                                .respondsTo(value, "call")
                                .isEmpty());
    }

    private static boolean mayBePoint(@Nullable Object argument) {
        return argument instanceof Expression expression
                ? expression instanceof InfiniteParameter || expression.domain().isFinite()
                : !(Values.isGroup(argument) || argument instanceof Table);
    }
}
