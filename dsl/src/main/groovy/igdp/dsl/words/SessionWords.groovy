package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.dsl.Entries
import igdp.dsl.compiler.Compiled
import igdp.dsl.state.Contents
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Word

import java.nio.file.Files
import java.nio.file.Path
import java.util.concurrent.CancellationException

/** The words that the REPL needs, and the scripts that it saves. */
@CompileStatic
@Internal
class SessionWords {
    private static final String NAME = 'typed text'

    private final Entries entries
    private final SolvingWords solving

    SessionWords(Entries entries, SolvingWords solving) {
        this.entries = entries
        this.solving = solving
    }

    @Word('lastResult()')
    Object lastResult() {
        if (solving.lastSweep != null) {
            return solving.lastSweep
        }
        if (solving.last == null) {
            throw solving.lastComparison == null
                    ? new ModelException('Nothing has been solved yet.', 'Call optimize() first.')
                    : new ModelException('The last solve was a comparison, which has a result for each method.',
                            "Call optimize(), or pick a row, as in compare()['hull'].result.")
        }
        solving.last
    }

    @Word(value = "asTyped('def x = variable()')", options = 'resultOnly')
    void asTyped(NamedArguments given, CharSequence text) {
        if (!given.flag('resultOnly', false)) {
            entries.compile(text.toString(), NAME, 1).run()
            return
        }
        Runnable undo = entries.checkpoint()
        Contents contents = new Contents(entries.context.binding().variables.values(), null)
        Compiled entry = entries.compile(text.toString(), NAME, 1)
        try {
            entry.run()
        } catch (CancellationException interrupted) {
            throw interrupted
        } catch (Exception | AssertionError ignored) {
            // It failed in the same way when it was typed.
        }
        undo.run()
        contents.restore()
    }

    @Word("readFrom('../data')")
    void readFrom(CharSequence path) {
        Path folder = entries.folder.use().resolve(path.toString())
        if (!Files.isDirectory(folder)) {
            throw new ModelException("There is no folder $path.",
                    "It was looked for at ${folder.toAbsolutePath().normalize()}.")
        }
        entries.folder.moveTo(folder.toRealPath())
    }
}
