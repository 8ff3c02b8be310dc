package igdp.dsl.runtime;

import igdp.ModelException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads scripts and tables: UTF-8, with or without a byte-order mark. */
public final class TextFiles {
    private TextFiles() {}

    /** The text of a file, which messages will call {@code name}. */
    public static String read(Path path, String name) {
        if (Files.isDirectory(path)) {
            throw new ModelException(name + " is a folder.", "Give the path of a file.");
        }
        try {
            String text = Files.readString(path);
            if (text.indexOf('\0') >= 0) {
                throw notUtf8(name);
            }
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (NoSuchFileException missing) {
            Path absolute = path.toAbsolutePath().normalize();
            throw new ModelException(
                    "There is no file " + name + ".",
                    NearMiss.question(String.valueOf(path.getFileName()), siblings(absolute)) + "It was looked for at "
                            + absolute + ".");
        } catch (CharacterCodingException otherEncoding) {
            throw notUtf8(name);
        } catch (AccessDeniedException denied) {
            throw new ModelException(name + " cannot be read: permission is denied.", "Check the file's permissions.");
        } catch (IOException failure) {
            throw new ModelException(name + " cannot be read: " + failure.getMessage() + ".", "Check the path.");
        }
    }

    private static ModelException notUtf8(String name) {
        return new ModelException(name + " is not UTF-8 text.", "Save it as plain text in UTF-8.");
    }

    private static List<String> siblings(Path file) {
        try (Stream<Path> files = Files.list(file.resolveSibling("."))) {
            return files.map(other -> String.valueOf(other.getFileName())).toList();
        } catch (IOException noFolder) {
            return List.of();
        }
    }
}
