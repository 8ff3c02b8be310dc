package igdp.dsl.compiler;

import groovy.lang.GroovyClassLoader;
import groovy.lang.GroovyCodeSource;
import groovy.lang.GroovyShell;
import igdp.ModelException;
import igdp.algorithm.Status;
import igdp.dsl.runtime.ModelScript;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.state.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilationFailedException;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.control.customizers.ImportCustomizer;
import org.codehaus.groovy.control.messages.ExceptionMessage;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the scripts of one session into classes that can find that session through their loader. An entry is a
 * script that is one of a series: what it declares outlives it, and it can be stopped.
 */
public final class ScriptCompiler {
    private final ScriptContext context;
    private final GroovyClassLoader loader;

    /** That of the entry being compiled, or null for a script. */
    private @Nullable Outline outline;

    /** The classes written in the text that is being compiled. */
    private final List<ClassNode> written = new ArrayList<>();

    public ScriptCompiler(ScriptContext context) {
        this.context = context;
        CompilerConfiguration configuration = new CompilerConfiguration();
        configuration.setScriptBaseClass(ModelScript.class.getName());
        // Most lines of a model run once, and Groovy's older call sites are much quicker to link than invokedynamic.
        configuration.getOptimizationOptions().put(CompilerConfiguration.INVOKEDYNAMIC, false);
        configuration.getOptimizationOptions().put("int", false);
        configuration.addCompilationCustomizers(
                during(CompilePhase.CONVERSION, this::carryImports),
                new ImportCustomizer().addStaticStars(Status.class.getName()),
                during(CompilePhase.CONVERSION, this::repair),
                during(CompilePhase.SEMANTIC_ANALYSIS, this::route));
        loader = context.newLoader(configuration);
    }

    /** Compiles a script, which messages will call {@code name}; a fault in it is a {@link ModelException}. */
    public Compiled compile(String name, String text) {
        outline = null;
        return new Compiled(context, parse(name, 1, text), new Outline());
    }

    /** Compiles an entry, whose lines messages will count from {@code firstLine}. */
    public Compiled compileEntry(String name, int firstLine, String text) {
        Outline found = new Outline();
        outline = found;
        return new Compiled(context, parse(name, firstLine, text), found);
    }

    private Class<?> parse(String name, int firstLine, String text) {
        Source source = context.addSource(name, firstLine, text, NamedConstraints.parseable(text));
        context.memory().compiling(source);
        try {
            Class<?> compiled = parse(source);
            context.memory().compiling(null);
            return compiled;
        } catch (RuntimeException refused) {
            context.memory().compiling(null);
            throw refused;
        }
    }

    private Class<?> parse(Source source) {
        GroovyCodeSource code =
                new GroovyCodeSource(source.compiledText(), source.unitName(), GroovyShell.DEFAULT_CODE_BASE);
        try {
            Class<?> compiled =
                    DeepStack.compiling(source.compiledText().length(), () -> loader.parseClass(code, false));
            for (ClassNode type : classes()) {
                type.getMethods().forEach(method -> source.noteStart(type.getName(), method));
            }
            return compiled;
        } catch (MultipleCompilationErrorsException errors) {
            throw errors.getErrorCollector().getError(0) instanceof ExceptionMessage thrown
                    ? new JavaLimits(source, classes())
                            .explained(thrown.getCause())
                            .orElseGet(() -> SyntaxErrors.first(errors, source))
                    : SyntaxErrors.first(errors, source);
        } catch (CompilationFailedException | StackOverflowError failure) {
            Optional<ModelException> limit = new JavaLimits(source, classes()).explained(failure);
            if (limit.isPresent()) {
                throw limit.get();
            }
            throw failure;
        } finally {
            written.clear();
        }
    }

    /** Those that were written, and those of their closures. */
    private List<ClassNode> classes() {
        List<ClassNode> all = new ArrayList<>(
                written.stream().filter(type -> type.getOuterClass() == null).toList());
        for (int i = 0; i < all.size(); i++) {
            all.get(i).getInnerClasses().forEachRemaining(all::add);
        }
        return all;
    }

    /** This runs before the language's own imports are added, which would count as the entry's. */
    private void carryImports(SourceUnit unit, ClassNode type) {
        ModuleNode module = unit.getAST();
        if (outline != null && module.getNodeMetaData(Outline.class) == null) {
            module.putNodeMetaData(Outline.class, outline);
            outline.readImports(module);
            context.definitions().importInto(module);
            outline.imports.forEach(own -> own.accept(module));
        }
    }

    private void repair(SourceUnit unit, ClassNode type) {
        Source source = context.source(unit.getName());
        if (source != null) {
            new StatementRepair(source, unit).visitClass(type);
            MethodNode run = type.getDeclaredMethod("run", Parameter.EMPTY_ARRAY);
            if (outline != null && type.isScript() && run != null && run.getCode() instanceof BlockStatement body) {
                outline.read(unit.getAST(), body.getStatements(), source);
                new LastingVariables(new Hooks(context, source, type), unit.getAST(), outline)
                        .rewrite(body.getStatements());
            }
            new LoopVariables(source, unit).visitClass(type);
        }
    }

    /** Each pass reads shapes that those after it replace by calls, so their order matters. */
    private void route(SourceUnit unit, ClassNode type) {
        Source source = context.source(unit.getName());
        if (source != null) {
            Hooks hooks = new Hooks(context, source, type);
            new Discards(hooks, unit, outline != null).visitClass(type);
            new Assignments(hooks, unit).visitClass(type);
            new Operators(hooks, unit).visitClass(type);
            if (outline != null && type.isScript()) {
                new LastingMethods(hooks, unit, outline.methods()).visitClass(type);
            }
            new WordCalls(hooks, unit).visitClass(type);
            if (outline != null) {
                new StopChecks(hooks, unit).visitClass(type);
            }
            LongCode.split(type, hooks, unit);
            written.add(type);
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
