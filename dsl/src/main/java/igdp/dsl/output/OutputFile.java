package igdp.dsl.output;

import igdp.ModelException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file that is known to be writable before there is anything to write, and is then replaced whole or not at all. */
public final class OutputFile {
    private static final Set<String> STANDARD_OUTPUT = Set.of("-", "/dev/stdout", "/dev/fd/1");

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    /** Writes a file's content that is not text. */
    @FunctionalInterface
    public interface Bytes {
        void writeTo(OutputStream stream) throws IOException;
    }

    private final Path named;
    private final Path target;
    private final @Nullable Writer stream;

    private OutputFile(Path named, Path target, @Nullable Writer stream) {
        this.named = named;
        this.target = target;
        this.stream = stream;
    }

    /** Checks that a path can be written and is not the script. {@code -} stands for {@code standardOutput}. */
    public static OutputFile prepare(Path path, Writer standardOutput, Path script) {
        if (STANDARD_OUTPUT.contains(path.toString())) {
            return new OutputFile(path, Path.of("-"), standardOutput);
        }
        return prepare(path, script);
    }

    /** Checks that a path can be written. */
    public static OutputFile prepare(Path path) {
        return prepare(path, null);
    }

    private static OutputFile prepare(Path path, @Nullable Path script) {
        if (Files.isDirectory(path)) {
            throw new ModelException(path + " is a folder.", "Give the path of a file to write.");
        }
        try {
            if (!Files.exists(path)) {
                Path folder = path.toAbsolutePath().resolveSibling(".").normalize();
                if (!Files.isDirectory(folder)) {
                    throw new ModelException(
                            path + " cannot be written: there is no folder " + folder + ".",
                            "Create it, or give another path.");
                }
                return probed(path, folder.toRealPath().resolve(path.getFileName()));
            }
            if (script != null && Files.exists(script) && Files.isSameFile(path, script)) {
                throw new ModelException(path + " is the script itself.", "Give another file to write.");
            }
            if (!Files.isWritable(path)) {
                throw new AccessDeniedException(path.toString(), null, "it is read-only");
            }
            return Files.isRegularFile(path) ? probed(path, path.toRealPath()) : new OutputFile(path, path, null);
        } catch (IOException failure) {
            throw unwritable(path, failure);
        }
    }

    private static OutputFile probed(Path named, Path target) throws IOException {
        Files.delete(Files.createFile(draftFor(target)));
        return new OutputFile(named, target, null);
    }

    public boolean isSameAs(OutputFile other) {
        return target.equals(other.target);
    }

    public boolean isStandardOutput() {
        return stream != null;
    }

    public void write(Content content) {
        if (stream == null) {
            store(path -> write(content, path));
            return;
        }
        try {
            content.writeTo(stream);
            stream.flush();
        } catch (IOException failure) {
            throw unwritable(named, failure);
        }
    }

    /** Writes what is not text. The file must not be standard output. */
    public void write(byte[] bytes) {
        store(path -> Files.write(path, bytes));
    }

    /** Writes what is not text as it is made. The file must not be standard output. */
    public void writeBytes(Bytes bytes) {
        store(path -> {
            try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(path))) {
                bytes.writeTo(file);
            }
        });
    }

    private interface Filling {
        void fill(Path path) throws IOException;
    }

    private void store(Filling filling) {
        try {
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                // A pipe or a device must not be replaced by a file.
                filling.fill(target);
            } else {
                replace(filling);
            }
        } catch (IOException failure) {
            throw unwritable(named, failure);
        }
    }

    private void replace(Filling filling) throws IOException {
        Path draft = draftFor(target);
        try {
            filling.fill(draft);
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void write(Content content, Path path) throws IOException {
        try (Writer writer = Files.newBufferedWriter(path)) {
            content.writeTo(writer);
        }
    }

    private static Path draftFor(Path target) {
        return target.resolveSibling(".igdp-" + UUID.randomUUID() + ".tmp");
    }

    private static ModelException unwritable(Path path, IOException failure) {
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return new ModelException(
                path + " cannot be written: " + (reason == null ? "the folder does not allow it" : reason) + ".",
                "Give a path where you can write.");
    }
}
