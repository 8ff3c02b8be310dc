package igdp.dsl.state;

import groovy.lang.MetaMethod;
import groovy.lang.Script;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.MetaClassHelper;
import org.jspecify.annotations.Nullable;

/** The methods and imports that entries leave for those after them. A call goes to the newest method that fits it. */
public final class Definitions {
    private record Definition(Script script, Method method) {}

    private final List<Definition> methods = new ArrayList<>();
    private final List<Consumer<ModuleNode>> imports = new ArrayList<>();

    Definitions() {}

    /** Keeps those methods of a script that have one of these names. */
    public void addMethods(Script script, List<String> names) {
        for (Method method : script.getClass().getDeclaredMethods()) {
            if (names.contains(method.getName())) {
                methods.add(new Definition(script, method));
            }
        }
    }

    /** Keeps imports, each as what adds it to a module. */
    public void addImports(List<Consumer<ModuleNode>> added) {
        imports.addAll(added);
    }

    public void importInto(ModuleNode module) {
        imports.forEach(each -> each.accept(module));
    }

    public List<String> names() {
        return methods.stream().map(each -> each.method().getName()).distinct().toList();
    }

    /** Whether a method has this name and takes so many arguments. */
    public boolean has(String name, int count) {
        return methods.stream()
                .map(Definition::method)
                .anyMatch(method -> method.getName().equals(name)
                        && (method.isVarArgs()
                                ? count >= method.getParameterCount() - 1
                                : count == method.getParameterCount()));
    }

    /** The script whose method a call would run, if any. */
    public @Nullable Script find(String name, Object[] arguments) {
        for (int i = methods.size() - 1; i >= 0; i--) {
            Script script = methods.get(i).script();
            if (methods.get(i).method().getName().equals(name)) {
                MetaMethod fitting = InvokerHelper.getMetaClass(script)
                        .pickMethod(name, MetaClassHelper.convertToTypeArray(arguments));
                if (fitting != null && fitting.getDeclaringClass().getTheClass() == script.getClass()) {
                    return script;
                }
            }
        }
        return null;
    }

    Runnable checkpoint() {
        int methodCount = methods.size();
        int importCount = imports.size();
        return () -> {
            methods.subList(methodCount, methods.size()).clear();
            imports.subList(importCount, imports.size()).clear();
        };
    }
}
