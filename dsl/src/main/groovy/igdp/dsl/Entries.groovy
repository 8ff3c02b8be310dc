package igdp.dsl

import groovy.transform.CompileStatic
import groovy.transform.PackageScope
import igdp.Internal
import igdp.ModelException
import igdp.dsl.compiler.Compiled
import igdp.dsl.compiler.ScriptCompiler
import igdp.dsl.errors.Boundary
import igdp.dsl.files.ReadingFolder
import igdp.dsl.state.ScriptContext
import igdp.dsl.words.SolvingWords
import igdp.model.Checkpoint
import igdp.model.Model

import java.nio.file.Path
import java.util.function.Supplier

/**
 * A session as the REPL and the script engine drive it: by entries, which are scripts whose variables, methods, imports
 * and classes outlive them, and which can be stopped and taken back.
 */
@CompileStatic
@Internal
class Entries {
    final ScriptContext context
    final ReadingFolder folder

    private final Model model
    private final Boundary boundary
    private final ScriptCompiler compiler
    private final SolvingWords solving

    @PackageScope
    Entries(Model model, ScriptContext context, Boundary boundary, ScriptCompiler compiler, SolvingWords solving,
            ReadingFolder folder) {
        this.model = model
        this.boundary = boundary
        this.context = context
        this.compiler = compiler
        this.solving = solving
        this.folder = folder
    }

    /** Compiles text, which messages will call {@code name} and count from {@code firstLine}. */
    Compiled compile(String text, String name, int firstLine) {
        boundary.explaining { compiler.compileEntry(name, firstLine, text) }
    }

    /** Gives the value of the entry's last statement. What it did before a failure stays until it is taken back. */
    Object run(Compiled entry) {
        boundary.explaining { entry.run() }
    }

    /** Runs other code that reaches into the scripts, such as a call of one of their methods. */
    Object run(Supplier<Object> code) {
        boundary.explaining(code)
    }

    /** Whether text compiles as one ordinary script. Nothing of it runs or remains. */
    boolean compilesAsScript(String text) {
        Runnable undo = context.checkpoint()
        try {
            compiler.compile('script', text)
            true
        } catch (ModelException ignored) {
            false
        } finally {
            undo.run()
        }
    }

    /** Gives what takes back all that happens from now on, other than solves and changes inside ordinary objects. */
    Runnable checkpoint() {
        Checkpoint parts = model.checkpoint()
        Runnable scripts = context.checkpoint()
        Path path = folder.path()
        return () -> {
            parts.restore()
            scripts.run()
            folder.moveTo(path)
        }
    }

    /** Gives what makes the latest solve the latest again. */
    Runnable solveCheckpoint() {
        solving.checkpoint()
    }
}
