package igdp.repl.shell;

import igdp.dsl.Session;
import org.jspecify.annotations.Nullable;

/** Where entries come from, and what the screen at that end can show. */
public interface Input {
    /** A command or a whole statement, and the number of its first line. */
    record Entry(String text, int line) {}

    /** The next entry, or null at the end. The session has the names to complete. */
    @Nullable
    Entry read(Session session);

    /** Whether a person is typing, who sees each error as it comes. */
    boolean isInteractive();

    int columns();

    boolean showsColour();
}
