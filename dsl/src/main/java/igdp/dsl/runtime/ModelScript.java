package igdp.dsl.runtime;

import groovy.lang.Binding;
import groovy.lang.Script;
import igdp.dsl.SweepTable;
import igdp.dsl.state.ScriptContext;
import java.io.File;
import java.util.Arrays;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.codehaus.groovy.runtime.FormatHelper;
import org.jspecify.annotations.Nullable;

/** The base class of scripts. It sends their output to the session, and keeps scripts that they evaluate in it. */
public abstract class ModelScript extends Script {
    protected ModelScript() {}

    protected ModelScript(Binding binding) {
        super(binding);
    }

    /** Reaches the methods of later entries, and the words that a script calls indirectly, as with {@code this.&exp}. */
    public @Nullable Object methodMissing(String name, Object arguments) throws Throwable {
        Object[] values = (Object[]) arguments;
        if (!context().vocabulary().has(name) || context().definitions().find(name, values) != null) {
            return Entered.call(getClass(), name, Arrays.asList(values));
        }
        return context().vocabulary().call(name, Arrays.asList(values));
    }

    @Override
    public @Nullable Object evaluate(String script) {
        return context().includer().text(script);
    }

    @Override
    public @Nullable Object evaluate(File file) {
        return context().includer().file(file.getPath());
    }

    // Script's own versions print to a variable called out, which is a likely name for a flow.

    @Override
    public void println() {
        println("");
    }

    @Override
    public void println(@Nullable Object value) {
        print(text(value) + System.lineSeparator());
    }

    @Override
    public void print(@Nullable Object value) {
        context().out().print(text(value));
        context().out().flush();
    }

    @Override
    public void printf(String format, @Nullable Object value) {
        print(DefaultGroovyMethods.sprintf(this, format, value));
    }

    @Override
    public void printf(String format, Object[] values) {
        print(DefaultGroovyMethods.sprintf(this, format, values));
    }

    /** Groovy prints any list as its elements in brackets. */
    private static String text(@Nullable Object value) {
        return value instanceof SweepTable sweep ? sweep.toString() : FormatHelper.toString(value);
    }

    private ScriptContext context() {
        return ScriptContext.of(getClass());
    }
}
