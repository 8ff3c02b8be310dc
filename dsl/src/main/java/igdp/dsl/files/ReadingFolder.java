package igdp.dsl.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Where the relative paths that a session reads start, and how often that has mattered. */
public final class ReadingFolder {
    private Path path = Path.of("");
    private int uses;

    public ReadingFolder() {}

    /** The folder, for a path that is about to be read. */
    public Path use() {
        uses++;
        return path;
    }

    public int uses() {
        return uses;
    }

    public Path path() {
        return path;
    }

    public void moveTo(Path folder) {
        path = folder;
    }

    /** Runs the text of a file with that file's folder. One that arrives through a pipe has none of its own. */
    public <T> T besideFile(Path file, Supplier<T> action) throws IOException {
        Path outer = path;
        if (Files.isRegularFile(file)) {
            path = file.toRealPath().resolveSibling("");
        }
        try {
            return action.get();
        } finally {
            path = outer;
        }
    }
}
