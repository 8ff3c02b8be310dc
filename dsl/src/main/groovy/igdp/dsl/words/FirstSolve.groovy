package igdp.dsl.words

import groovy.transform.CompileStatic
import groovy.transform.PackageScope
import igdp.algorithm.Method
import igdp.algorithm.Options
import igdp.dsl.state.ScriptOptions
import igdp.dsl.state.ScriptStop

import java.util.function.BiConsumer

/** Lets a command take the place of a script's first solve, and ends the script there. */
@CompileStatic
@PackageScope
class FirstSolve {
    private final ScriptOptions scriptOptions

    /** Gets that call's methods and options; null when the script runs as written. */
    private BiConsumer<List<Method>, Options> action
    private boolean done

    FirstSolve(ScriptOptions scriptOptions) {
        this.scriptOptions = scriptOptions
    }

    /** Runs a script with an action in place of its first solve, and {@code atEnd} if it gets to its end. */
    void take(BiConsumer<List<Method>, Options> replacement, Runnable script, Runnable atEnd) {
        action = replacement
        done = false
        try {
            script.run()
            if (!done) {
                scriptOptions.requireRead()
            }
            atEnd.run()
        } catch (ScriptStop ignored) {
            // The action is done, and the lines after it would read a result that they never got.
        } finally {
            action = null
        }
    }

    /** Acts before the stack unwinds, since a finally block in the script may change the model. */
    void stopIfTaken(List<Method> methods, Options options) {
        if (action == null) {
            return
        }
        if (!done) {
            scriptOptions.requireReadSoFar()
            action.accept(methods, options)
            done = true
        }
        throw new ScriptStop()
    }
}
