package igdp.dsl.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import igdp.ModelException;
import igdp.dsl.vocabulary.NearMiss;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads scripts and tables: UTF-8, UTF-16 or UTF-32, with any line ends. */
public final class TextFiles {
    public static final int MOST_BYTES = 500_000_000;

    private TextFiles() {}

    /** The text of a file, which messages will call {@code name}. Its lines end in a line feed. */
    public static String read(Path path, String name) {
        byte[] bytes = bytes(path, name);
        Charset marked = markedEncoding(bytes);
        return decode(bytes, marked == null ? UTF_8 : marked, name, "Save it as plain text in UTF-8.");
    }

    public static byte[] bytes(Path path, String name) {
        if (Files.isDirectory(path)) {
            throw new ModelException(name + " is a folder.", "Give the path of a file.");
        }
        try (InputStream file = Files.newInputStream(path)) {
            long size = Files.size(path);
            if (size > MOST_BYTES) {
                throw tooLarge(name + " has", size);
            }
            // A pipe has no size until it is read.
            byte[] bytes = file.readNBytes(MOST_BYTES);
            if (bytes.length == MOST_BYTES && file.read() >= 0) {
                throw tooLarge(name + " has more than", MOST_BYTES);
            }
            return bytes;
        } catch (NoSuchFileException missing) {
            Path absolute = path.toAbsolutePath().normalize();
            throw new ModelException(
                    "There is no file " + name + ".",
                    NearMiss.question(String.valueOf(path.getFileName()), siblings(absolute)) + "It was looked for at "
                            + absolute + ".");
        } catch (AccessDeniedException denied) {
            throw new ModelException(name + " cannot be read: permission is denied.", "Check the file's permissions.");
        } catch (IOException failure) {
            throw new ModelException(name + " cannot be read: " + failure.getMessage() + ".", "Check the path.");
        }
    }

    /** The refusal of a file past {@link #MOST_BYTES}. Its sentence starts with {@code subject}. */
    public static ModelException tooLarge(String subject, long bytes) {
        return new ModelException(
                subject + " " + Math.floorDiv(bytes + 999_999, 1_000_000) + " MB, and the limit is "
                        + MOST_BYTES / 1_000_000 + " MB.",
                "Save just the rows and columns that the model needs.");
    }

    /** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one; null if neither does. */
    public static @Nullable Charset markedEncoding(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        }
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || isZeroInMostPairs(bytes, 1)) {
            return UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) || isZeroInMostPairs(bytes, 0) ? UTF_16BE : null;
    }

    public static boolean startsWith(byte[] bytes, int... signature) {
        for (int i = 0; i < signature.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) signature[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean isZeroInMostPairs(byte[] bytes, int place) {
        int pairs = Math.min(bytes.length / 2, 500);
        int zeros = 0;
        for (int pair = 0; pair < pairs; pair++) {
            zeros += bytes[2 * pair + place] == 0 && bytes[2 * pair + 1 - place] != 0 ? 1 : 0;
        }
        return pairs > 1 && 2 * zeros > pairs;
    }

    /** The text without its byte-order mark. A byte that the encoding lacks is an error that gives its line. */
    public static String decode(byte[] bytes, Charset encoding, String name, String remedy) {
        ByteBuffer input = ByteBuffer.wrap(bytes);
        String text;
        try {
            text = withLineFeeds(encoding.newDecoder().decode(input).toString());
        } catch (CharacterCodingException otherEncoding) {
            String before = withLineFeeds(new String(bytes, 0, input.position(), encoding));
            throw new ModelException(lineAfter(before, name) + " is not " + encoding.name() + " text.", remedy);
        }
        if (text.indexOf('\0') >= 0) {
            throw new ModelException(
                    lineAfter(text.substring(0, text.indexOf('\0')), name) + " has a zero byte, which is not text.",
                    "Save it as plain text in UTF-8.");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static String lineAfter(String before, String name) {
        return "Line " + (1 + before.chars().filter(c -> c == '\n').count()) + " of " + name;
    }

    private static String withLineFeeds(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static List<String> siblings(Path file) {
        try (Stream<Path> files = Files.list(file.resolveSibling("."))) {
            return files.map(other -> String.valueOf(other.getFileName())).toList();
        } catch (IOException noFolder) {
            return List.of();
        }
    }
}
