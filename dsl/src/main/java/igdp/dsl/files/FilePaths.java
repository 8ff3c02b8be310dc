package igdp.dsl.files;

import igdp.ModelException;
import igdp.dsl.vocabulary.Values;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The path of a file as a script gives it: text, a File or a Path. */
public final class FilePaths {
    private FilePaths() {}

    /** Anything else is an error that shows the word with an example of a path. */
    public static Path of(@Nullable Object given, String word, String example) {
        String remedy = "Write it as in " + word + "('" + example + "').";
        if (!(given instanceof CharSequence || given instanceof File || given instanceof Path)) {
            throw new ModelException(word + " needs the path of a file, not " + Values.describe(given) + ".", remedy);
        }
        try {
            return Path.of(given.toString());
        } catch (InvalidPathException illegal) {
            throw new ModelException(word + " cannot use this path: " + illegal.getReason() + ".", remedy);
        }
    }

    /** In lower case and without its dot; empty if there is none. */
    public static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }
}
