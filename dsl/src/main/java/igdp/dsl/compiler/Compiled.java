package igdp.dsl.compiler;

import groovy.lang.Script;
import igdp.dsl.state.ScriptContext;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** A script or an entry, ready to run in the session that compiled it. */
public final class Compiled {
    private final ScriptContext context;
    private final Class<?> type;
    private final Outline outline;

    Compiled(ScriptContext context, Class<?> type, Outline outline) {
        this.context = context;
        this.type = type;
        this.outline = outline;
    }

    /** What an entry declares and how it ends. It is empty for a script. */
    public Outline outline() {
        return outline;
    }

    /** Gives the value of the last statement. */
    public @Nullable Object run() {
        context.options().requireReadable();
        context.definitions().addImports(outline.imports);
        // Text that only declares classes compiles to no script.
        if (!Script.class.isAssignableFrom(type)) {
            return null;
        }
        Script script = InvokerHelper.createScript(type, context.binding());
        context.definitions().addMethods(script, outline.methods());
        try {
            return script.run();
        } catch (OutOfMemoryError exhausted) {
            context.memory().ranOutIn("", exhausted);
            throw exhausted;
        }
    }
}
