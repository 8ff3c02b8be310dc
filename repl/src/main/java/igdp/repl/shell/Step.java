package igdp.repl.shell;

import igdp.dsl.compiler.Outline;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An entry that has run, with what a script must know to repeat it.
 *
 * @param label how messages call it: its text, or the command that loaded it
 * @param line the number that messages give its first line
 * @param file the script that it was loaded from, if any
 * @param reading where it read relative paths, or null if it read none
 */
record Step(
        String text,
        String label,
        int line,
        @Nullable Path file,
        Outline outline,
        End end,
        @Nullable Reading reading) {
    enum End {
        COMPLETE,
        /** With a value that a script may not drop. */
        SHOWN,
        /** With an error, after which nothing but its last solve was kept. */
        FAILED_AFTER_SOLVING,
        /** Before one of its solves, since Ctrl-C had stopped an earlier one. */
        CUT_SHORT
    }

    /** The folder for relative paths as an entry began and as it ended. */
    record Reading(Path first, Path last) {}
}
