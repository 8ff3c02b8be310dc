package igdp.dsl.engine

import groovy.transform.CompileStatic
import groovy.transform.PackageScope
import org.codehaus.groovy.runtime.InvokerHelper
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation

import javax.script.AbstractScriptEngine
import javax.script.Bindings
import javax.script.Compilable
import javax.script.CompiledScript
import javax.script.Invocable
import javax.script.ScriptContext
import javax.script.ScriptEngine
import javax.script.ScriptEngineFactory
import javax.script.ScriptException
import javax.script.SimpleBindings
import java.lang.reflect.InvocationHandler
import java.lang.reflect.Method
import java.lang.reflect.Modifier
import java.lang.reflect.Proxy
import java.util.function.BiFunction
import java.util.function.Predicate

/** Evaluates scripts as the REPL evaluates its entries. Each set of engine-scope bindings has a model of its own. */
@CompileStatic
class IgdpScriptEngine extends AbstractScriptEngine implements Compilable, Invocable {
    final ScriptEngineFactory factory

    @PackageScope
    IgdpScriptEngine(ScriptEngineFactory factory) {
        this.factory = factory
    }

    @Override
    Object eval(String script, ScriptContext given) throws ScriptException {
        Workspace.of(given).evaluate(new Text(script, given), given)
    }

    @Override
    Object eval(Reader script, ScriptContext given) throws ScriptException {
        eval(read(script), given)
    }

    @Override
    Bindings createBindings() {
        new SimpleBindings()
    }

    @Override
    CompiledScript compile(String script) throws ScriptException {
        Text text = new Text(script, context)
        Workspace.of(context).compile(text, context)
        new Prepared(this, text)
    }

    @Override
    CompiledScript compile(Reader script) throws ScriptException {
        compile(read(script))
    }

    @Override
    Object invokeFunction(String name, Object... arguments) throws ScriptException, NoSuchMethodException {
        Workspace.of(context).callFunction(Objects.requireNonNull(name), orNone(arguments), context)
    }

    @Override
    Object invokeMethod(Object target, String name, Object... arguments)
            throws ScriptException, NoSuchMethodException {
        Workspace.of(context).callMethod(required(target), Objects.requireNonNull(name), orNone(arguments), context)
    }

    @Override
    <T> T getInterface(Class<T> type) {
        implementation(type,
                (Method method) -> Workspace.of(context).hasFunction(method.name, method.parameterCount, context),
                (String name, Object[] arguments) -> invokeFunction(name, arguments))
    }

    @Override
    <T> T getInterface(Object target, Class<T> type) {
        MetaClass methods = InvokerHelper.getMetaClass(required(target))
        implementation(type,
                (Method method) -> !methods.respondsTo(target, method.name).empty,
                (String name, Object[] arguments) -> invokeMethod(target, name, arguments))
    }

    /** Null if an abstract method of the interface has no counterpart, as {@link Invocable} asks. */
    private static <T> T implementation(Class<T> type, Predicate<Method> exists,
            BiFunction<String, Object[], Object> call) {
        if (type == null || !type.interface) {
            throw new IllegalArgumentException("$type is not an interface.")
        }
        boolean complete = type.methods.every { Method method ->
            !Modifier.isAbstract(method.modifiers) || isOfObject(method) || exists.test(method)
        }
        InvocationHandler handler = (Object proxy, Method method, Object[] arguments) -> {
            if (isOfObject(method)) {
                return method.name == 'equals' ? proxy.is(arguments[0])
                        : method.name == 'hashCode' ? System.identityHashCode(proxy) : "igdp's $type.name".toString()
            }
            if (method.default && !exists.test(method)) {
                return InvocationHandler.invokeDefault(proxy, method, orNone(arguments))
            }
            Object value = call.apply(method.name, orNone(arguments))
            method.returnType == void ? null : DefaultTypeTransformation.castToType(value, method.returnType)
        }
        complete ? type.cast(Proxy.newProxyInstance(type.classLoader, [type] as Class<?>[], handler)) : null
    }

    private static boolean isOfObject(Method method) {
        Object.methods.any { it.name == method.name && it.parameterTypes == method.parameterTypes }
    }

    private static Object required(Object target) {
        if (target == null) {
            throw new IllegalArgumentException('The object to call is null.')
        }
        target
    }

    private static Object[] orNone(Object[] arguments) {
        arguments == null ? new Object[0] : arguments
    }

    private static String read(Reader script) throws ScriptException {
        try {
            StringWriter text = new StringWriter()
            script.transferTo(text)
            text.toString()
        } catch (IOException failure) {
            throw new ScriptException(failure)
        }
    }

    private static class Prepared extends CompiledScript {
        final ScriptEngine engine
        private final Text text

        Prepared(ScriptEngine engine, Text text) {
            this.engine = engine
            this.text = text
        }

        @Override
        Object eval(ScriptContext given) throws ScriptException {
            Workspace.of(given).evaluate(text, given)
        }
    }
}
