package igdp.dsl

import groovy.transform.CompileStatic
import igdp.Origin
import igdp.algorithm.LiftedModel
import igdp.algorithm.Method
import igdp.algorithm.Result
import igdp.dsl.compiler.ScriptCompiler
import igdp.dsl.runtime.Failures
import igdp.dsl.runtime.ScriptContext
import igdp.dsl.runtime.ScriptOptions
import igdp.dsl.runtime.TextFiles
import igdp.dsl.words.AlgebraWords
import igdp.dsl.words.CalculusWords
import igdp.dsl.words.ConstraintWords
import igdp.dsl.words.DataWords
import igdp.dsl.words.ExportWords
import igdp.dsl.words.LogicWords
import igdp.dsl.words.MethodWords
import igdp.dsl.words.ParameterWords
import igdp.dsl.words.PlotWords
import igdp.dsl.words.SolvingWords
import igdp.dsl.words.VariableWords
import igdp.model.Model
import org.codehaus.groovy.runtime.InvokerHelper

import java.nio.file.Files
import java.nio.file.Path
import java.util.concurrent.CancellationException
import java.util.function.Supplier

/**
 * Evaluates scripts that build and solve one model, and keeps their variables between evaluations. Every fault in a
 * script is thrown as a {@link igdp.ModelException} whose message is ready to show. A session is for one thread at a
 * time; different sessions share nothing.
 *
 * <pre>
 * Session session = new Session()
 * session.evaluate('x = variable(1..5); minimize x')
 * Result result = session.finish()
 * </pre>
 */
@CompileStatic
class Session {
    private static final int RESERVE_BYTES = 1 << 22

    /** The model that the scripts have built so far. */
    final Model model = new Model()

    private final ScriptContext context
    private final ScriptCompiler compiler
    private final SolvingWords solving
    private Path folder = Path.of('')

    /** Given up when memory runs out, to leave room for saying so. */
    @SuppressWarnings('UnusedPrivateField')
    private byte[] reserve = new byte[RESERVE_BYTES]

    Session(SessionSettings settings = SessionSettings.defaults()) {
        ScriptOptions options = new ScriptOptions(settings.options())
        context = new ScriptContext(options, settings.out(), settings.err(), new Includes())
        compiler = new ScriptCompiler(context)
        solving = new SolvingWords(model, context, settings)
        Supplier<Origin> locator = context::here
        model.locateWith(locator)
        List<Object> groups = [
            new ParameterWords(model, context.names()),
            new DataWords(context, this::currentFolder),
            new VariableWords(model, context.names()),
            new AlgebraWords(),
            new CalculusWords(),
            new LogicWords(),
            new ConstraintWords(model, context),
            new MethodWords(),
            solving,
            new PlotWords(model, context, solving, settings),
            new ExportWords(model, context, settings),
        ]
        for (Object group : groups) {
            context.vocabulary().add(group)
        }
    }

    /** Runs script text, which messages will call {@code name}, and gives the value of its last statement. */
    Object evaluate(String text, String name = 'script') {
        explaining { execute(text, name) }
    }

    /** Runs a script file. Relative paths in it start at its folder. */
    Object evaluate(Path file) {
        explaining { execute(file) }
    }

    /**
     * Ends a run as {@code igdp run} does: refuses options that were never read, and solves the model if it has an
     * objective and was never solved. Gives {@link #getLastResult}.
     */
    Result finish() {
        explaining {
            context.options().requireRead()
            context.warnOfUnusedComparisons()
            boolean solved = solving.last != null || solving.lastComparison != null
            !solved && model.hasObjective() ? solving.solve() : solving.last
        }
    }

    /**
     * Does what {@code igdp compare} does: runs a script file up to its first {@code optimize} or {@code compare}, or
     * else to its end, and compares methods there with that call's options. An empty list stands for the methods that
     * the call names, or all. Gives the table without printing it, or null if there was nothing to solve.
     */
    ComparisonTable compare(Path file, List<Method> methods) {
        explaining { solving.compareAtFirstSolve(methods) { execute(file) } }
    }

    /** Runs a script file as far as {@link #compare} does, and reformulates the model there; null if it is empty. */
    LiftedModel reformulate(Path file) {
        explaining { solving.reformulateAtFirstSolve { execute(file) } }
    }

    /** The result of the latest solve; null if there was none, or if it was a comparison. */
    Result getLastResult() {
        solving.last
    }

    /** The table of the latest solve if that was a comparison, or null. */
    ComparisonTable getLastComparison() {
        solving.lastComparison
    }

    /** The scripts' variables, other than those declared with {@code def} or a type. Changes show in both ways. */
    Map<String, Object> getVariables() {
        (Map<String, Object>) context.binding().variables
    }

    /** The words of the language, in alphabetical order. */
    SortedSet<String> getWords() {
        new TreeSet<>(context.vocabulary().names())
    }

    private Path currentFolder() {
        folder
    }

    private Object execute(Path file) {
        String text = TextFiles.read(file, file.toString())
        Path outer = folder
        // A script that arrives through a pipe has no folder of its own.
        folder = Files.isRegularFile(file) ? file.toRealPath().parent : outer
        try {
            execute(text, file.toString())
        } finally {
            folder = outer
        }
    }

    private Object execute(String text, String name) {
        Class<?> compiled = compiler.compile(name, text)
        context.options().requireReadable()
        // Text that only declares classes compiles to no script.
        Script.isAssignableFrom(compiled) ? InvokerHelper.createScript(compiled, context.binding()).run() : null
    }

    private <T> T explaining(Supplier<T> action) {
        try {
            action.get()
        } catch (CancellationException cancelled) {
            throw cancelled
        } catch (Throwable thrown) {
            if (thrown instanceof OutOfMemoryError) {
                reserve = null
            }
            throw new Failures(context).explained(thrown)
        } finally {
            context.out().flush()
        }
    }

    private class Includes implements ScriptContext.Includer {
        @Override
        Object text(String script) {
            execute(script, 'evaluated text')
        }

        @Override
        Object file(String path) {
            execute(currentFolder().resolve(path))
        }
    }
}
