package igdp.dsl.engine

import groovy.transform.CompileStatic
import groovy.transform.PackageScope
import igdp.ModelException
import igdp.dsl.Session
import igdp.dsl.SessionSettings
import igdp.dsl.compiler.Compiled
import org.codehaus.groovy.runtime.InvokerHelper

import javax.script.Bindings
import javax.script.ScriptContext
import javax.script.ScriptException
import java.nio.file.Path
import java.util.function.Supplier

/** The session behind one set of engine-scope bindings, and so one model. It runs one call at a time. */
@CompileStatic
@PackageScope
class Workspace {
    private static final String KEY = 'igdp.workspace'
    private static final Object CREATION = new Object()

    private final Session session
    private final Exchange exchange

    /** Compiled code belongs to one session, so each compiles a script for itself. */
    private final Map<Text, Compiled> compiled = new WeakHashMap<>()

    private ScriptContext context
    private int depth

    private Workspace() {
        session = new Session(SessionSettings.defaults()
                .withOutput(new Relay(() -> context.writer), new Relay(() -> context.errorWriter)))
        exchange = new Exchange(session.variables)
    }

    /** It is kept among the bindings, so it lasts as long as they do and goes when they are cleared. */
    static Workspace of(ScriptContext context) {
        Bindings bindings = context.getBindings(ScriptContext.ENGINE_SCOPE)
        synchronized (CREATION) {
            if (!(bindings.get(KEY) instanceof Workspace)) {
                bindings.put(KEY, new Workspace())
            }
            (Workspace) bindings.get(KEY)
        }
    }

    void compile(Text text, ScriptContext given) throws ScriptException {
        atomically(given) { compiledOf(text) }
    }

    Object evaluate(Text text, ScriptContext given) throws ScriptException {
        atomically(given) {
            Compiled entry = compiledOf(text)
            Path file = text.file()
            file == null
                    ? session.entries.run(entry)
                    : session.entries.folder.besideFile(file) { session.entries.run(entry) }
        }
    }

    /** Calls a method that an evaluation has defined, a closure in a variable, or a word. */
    synchronized Object callFunction(String name, Object[] arguments, ScriptContext given)
            throws ScriptException, NoSuchMethodException {
        Script definer = session.entries.context.definitions().find(name, arguments)
        if (definer != null) {
            return callMethod(definer, name, arguments, given)
        }
        if (given.getAttribute(name) instanceof Closure) {
            return callMethod(given.getAttribute(name), 'doCall', arguments, given)
        }
        if (!session.words.contains(name)) {
            throw missing(name, arguments)
        }
        running(given) { session.entries.context.vocabulary().call(name, Arrays.asList(arguments)) }
    }

    Object callMethod(Object target, String name, Object[] arguments, ScriptContext given)
            throws ScriptException, NoSuchMethodException {
        try {
            running(given) { InvokerHelper.invokeMethod(target, name, arguments) }
        } catch (ScriptException failure) {
            // A method that is missing further in has a line of a script, and is that script's fault.
            if (failure.lineNumber < 0 && failure.cause.cause instanceof MissingMethodException) {
                throw missing(name, arguments)
            }
            throw failure
        }
    }

    synchronized boolean hasFunction(String name, int count, ScriptContext given) {
        session.entries.context.definitions().has(name, count) || given.getAttribute(name) instanceof Closure
    }

    @Override
    String toString() {
        'the model of these bindings'
    }

    private static NoSuchMethodException missing(String name, Object[] arguments) {
        new NoSuchMethodException("$name(${arguments.collect { it?.getClass()?.simpleName }.join(', ')})")
    }

    private Compiled compiledOf(Text text) {
        compiled.computeIfAbsent(text) { session.entries.compile(text.code, text.name, 1) }
    }

    private Object running(ScriptContext given, Supplier<Object> code) {
        atomically(given) { session.entries.run(code) }
    }

    /** A script may call the host, which may evaluate more, so a call can begin inside another. */
    private synchronized Object atomically(ScriptContext given, Supplier<Object> action) throws ScriptException {
        ScriptContext outer = context
        if (depth++ > 0) {
            exchange.write(outer)
        }
        context = given
        exchange.read(given)
        Runnable undo = session.entries.checkpoint()
        Runnable unsolve = session.entries.solveCheckpoint()
        try {
            action.get()
        } catch (ModelException failure) {
            undo.run()
            unsolve.run()
            throw (ScriptException) new ScriptException("${failure.problem()} ${failure.remedy()}".strip(),
                    failure.origin()?.file(), failure.origin()?.line() ?: -1).initCause(failure)
        } finally {
            exchange.write(given)
            given.errorWriter?.flush()
            if (--depth > 0) {
                context = outer
                exchange.read(outer)
            }
        }
    }
}
