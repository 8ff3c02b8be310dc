package igdp.dsl.compiler;

import groovy.lang.GroovyClassLoader;
import groovy.lang.GroovyCodeSource;
import groovy.lang.GroovyShell;
import igdp.ModelException;
import igdp.Origin;
import igdp.algorithm.Status;
import igdp.dsl.errors.ForeignSyntax;
import igdp.dsl.runtime.ModelScript;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.state.Source;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 *
 * <p>A session's first script may come from the {@link ScriptCache} instead. So whatever a pass tells the session must
 * be a part of {@link StoredScript}.
 */
public final class ScriptCompiler {
    private final ScriptContext context;
    private final GroovyClassLoader loader;

    /** That of the entry being compiled, or null for a script. */
    private @Nullable Outline outline;

    /** The classes written in the text that is being compiled. */
    private final List<ClassNode> written = new ArrayList<>();

    /** The class files of the script being compiled, if it is to be stored. */
    private @Nullable Map<String, byte[]> classFiles;

    public ScriptCompiler(ScriptContext context) {
        this.context = context;
        CompilerConfiguration configuration = new CompilerConfiguration();
        configuration.setScriptBaseClass(ModelScript.class.getName());
        // Most lines of a model run once, and Groovy's older call sites are much quicker to link than invokedynamic.
        configuration.getOptimizationOptions().put(CompilerConfiguration.INVOKEDYNAMIC, false);
        configuration.getOptimizationOptions().put("int", false);
        configuration.addCompilationCustomizers(
                during(CompilePhase.CONVERSION, this::carryImports),
                during(CompilePhase.CONVERSION, ScriptCompiler::importStatuses),
                during(CompilePhase.CONVERSION, this::repair),
                during(CompilePhase.SEMANTIC_ANALYSIS, this::route));
        configuration.setBytecodePostprocessor(this::keep);
        loader = context.newLoader(configuration);
    }

    /** Compiles a script, which messages will call {@code name}; a fault in it is a {@link ModelException}. */
    public Compiled compile(String name, String text) {
        outline = null;
        // A later script may use the classes of those before it, which are no part of the cache's key.
        ScriptCache cache = context.isFresh() ? ScriptCache.of(text) : null;
        if (cache == null) {
            return new Compiled(context, parseWatchingMemory(addSource(name, 1, text)), new Outline());
        }
        StoredScript stored = cache.read();
        Class<?> type = stored == null ? parseInto(cache, name, text) : restore(stored, name, text);
        return new Compiled(context, type, new Outline());
    }

    /** Compiles an entry, whose lines messages will count from {@code firstLine}. */
    public Compiled compileEntry(String name, int firstLine, String text) {
        Outline found = new Outline();
        outline = found;
        return new Compiled(context, parseWatchingMemory(addSource(name, firstLine, text)), found);
    }

    private Class<?> parseInto(ScriptCache cache, String name, String text) {
        Map<String, byte[]> made = new LinkedHashMap<>();
        classFiles = made;
        try {
            Source source = addSource(name, 1, text);
            Class<?> type = parseWatchingMemory(source);
            cache.write(new StoredScript(
                    source.compiledText(),
                    type.getName(),
                    made,
                    context.sites().stream().map(Origin::line).toList(),
                    context.options().mentioned(),
                    context.options().isOpen()));
            return type;
        } finally {
            classFiles = null;
        }
    }

    private byte[] keep(String className, byte[] classFile) {
        if (classFiles != null) {
            classFiles.put(className, classFile);
        }
        return classFile;
    }

    private Class<?> restore(StoredScript stored, String name, String text) {
        Source source = context.addSource(name, 1, text, stored.compiledText());
        stored.siteLines().forEach(line -> context.site(source.origin(line)));
        stored.options().forEach(context.options()::mayRead);
        if (stored.readsAnyOption()) {
            context.options().mayReadAny();
        }
        Map<String, Class<?>> classes =
                context.define(stored.classes(), code(source).getCodeSource());
        return Objects.requireNonNull(classes.get(stored.mainClass()));
    }

    private Source addSource(String name, int firstLine, String text) {
        return context.addSource(name, firstLine, text, NamedConstraints.parseable(text));
    }

    private static GroovyCodeSource code(Source source) {
        return new GroovyCodeSource(source.compiledText(), source.unitName(), GroovyShell.DEFAULT_CODE_BASE);
    }

    private Class<?> parseWatchingMemory(Source source) {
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
        GroovyCodeSource code = code(source);
        // Groovy's parser swallows an OutOfMemoryError and tries again on what is left of its input, which then reads
        // as a syntax error. Java clears every soft reference before it throws that error.
        SoftReference<Object> memoryHeld = new SoftReference<>(new Object());
        try {
            Class<?> compiled =
                    DeepStack.compiling(source.compiledText().length(), () -> loader.parseClass(code, false));
            for (ClassNode type : classes()) {
                type.getMethods().forEach(method -> source.noteStart(type.getName(), method));
            }
            return compiled;
        } catch (MultipleCompilationErrorsException errors) {
            if (memoryHeld.get() == null) {
                throw new OutOfMemoryError("Java heap space");
            }
            throw errors.getErrorCollector().getError(0) instanceof ExceptionMessage thrown
                    ? new JavaLimits(source, classes())
                            .explained(thrown.getCause())
                            .orElseGet(() -> unreadable(errors, source))
                    : unreadable(errors, source);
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

    private ModelException unreadable(MultipleCompilationErrorsException errors, Source source) {
        return ForeignSyntax.inUnreadable(SyntaxErrors.first(errors, source), context.vocabulary());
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

    /** The customizer is made here since that starts much of Groovy's compiler, which a stored script does without. */
    private static void importStatuses(SourceUnit unit, ClassNode type) {
        new ImportCustomizer().addStaticStars(Status.class.getName()).call(unit, null, type);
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
            new SubscriptChecks(hooks, unit).visitClass(type);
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
