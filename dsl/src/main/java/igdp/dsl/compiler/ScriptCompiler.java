package igdp.dsl.compiler;

import groovy.lang.GroovyClassLoader;
import groovy.lang.GroovyCodeSource;
import groovy.lang.GroovyShell;
import igdp.ModelException;
import igdp.algorithm.Status;
import igdp.dsl.runtime.ModelScript;
import igdp.dsl.runtime.ScriptContext;
import igdp.dsl.runtime.Source;
import java.util.function.BiConsumer;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.control.customizers.ImportCustomizer;

/** Compiles the scripts of one session into classes that can find that session through their loader. */
public final class ScriptCompiler {
    private final ScriptContext context;
    private final GroovyClassLoader loader;

    public ScriptCompiler(ScriptContext context) {
        this.context = context;
        CompilerConfiguration configuration = new CompilerConfiguration();
        configuration.setScriptBaseClass(ModelScript.class.getName());
        // Most lines of a model run once, and Groovy's older call sites are much quicker to link than invokedynamic.
        configuration.getOptimizationOptions().put(CompilerConfiguration.INVOKEDYNAMIC, false);
        configuration.getOptimizationOptions().put("int", false);
        configuration.addCompilationCustomizers(
                new ImportCustomizer().addStaticStars(Status.class.getName()),
                during(CompilePhase.CONVERSION, this::repair),
                during(CompilePhase.SEMANTIC_ANALYSIS, this::route));
        loader = context.newLoader(configuration);
    }

    /** Compiles a script, which messages will call {@code name}; a fault in it is a {@link ModelException}. */
    public Class<?> compile(String name, String text) {
        Source source = context.addSource(name, text, NamedConstraints.parseable(text));
        try {
            return loader.parseClass(
                    new GroovyCodeSource(source.compiledText(), source.unitName(), GroovyShell.DEFAULT_CODE_BASE),
                    false);
        } catch (MultipleCompilationErrorsException errors) {
            throw SyntaxErrors.first(errors, source);
        }
    }

    private void repair(SourceUnit unit, ClassNode type) {
        Source source = context.source(unit.getName());
        if (source != null) {
            new StatementRepair(source, unit).visitClass(type);
            new LoopVariables(source, unit).visitClass(type);
            LongScripts.split(type, source);
        }
    }

    /** Each pass reads shapes that those after it replace by calls, so their order matters. */
    private void route(SourceUnit unit, ClassNode type) {
        Source source = context.source(unit.getName());
        if (source != null) {
            Hooks hooks = new Hooks(context, source, type);
            new Discards(hooks, unit).visitClass(type);
            new Assignments(hooks, unit).visitClass(type);
            new Operators(hooks, unit).visitClass(type);
            new WordCalls(hooks, unit).visitClass(type);
        }
    }

    private static CompilationCustomizer during(CompilePhase phase, BiConsumer<SourceUnit, ClassNode> passes) {
        return new CompilationCustomizer(phase) {
            @Override
            public void call(SourceUnit unit, GeneratorContext generator, ClassNode type) {
                passes.accept(unit, type);
            }
        };
    }
}
