package igdp.dsl.runtime;

import groovy.lang.MissingMethodException;
import groovy.lang.Script;
import igdp.dsl.state.ScriptContext;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/** What the code of an entry calls: of text that is one of a series, as in the REPL or a script engine. */
public final class Entered {
    private Entered() {}

    /** Notes the type of a variable that is about to be assigned in the binding. */
    public static void declare(Class<?> owner, String name, Class<?> type) {
        ScriptContext.of(owner).declare(name, type);
    }

    public static void stopIfAsked(Class<?> owner) {
        ScriptContext.of(owner).stopIfAsked();
    }

    /** Whether a later entry has defined again the method of {@code owner} that is being called. */
    public static boolean isReplaced(Class<?> owner, String name, List<?> arguments) {
        Script newest = ScriptContext.of(owner).definitions().find(name, arguments.toArray());
        return newest != null && newest.getClass() != owner;
    }

    /** Calls the method of another entry. */
    public static @Nullable Object call(Class<?> owner, String name, List<?> arguments) throws Throwable {
        Object[] values = arguments.toArray();
        Script script = ScriptContext.of(owner).definitions().find(name, values);
        if (script == null) {
            throw new MissingMethodException(name, owner, values);
        }
        return ScriptBytecodeAdapter.invokeMethodN(script.getClass(), script, name, values);
    }
}
