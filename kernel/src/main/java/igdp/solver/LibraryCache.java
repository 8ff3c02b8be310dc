package igdp.solver;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * A folder into which native libraries are unpacked from the class path, so that the system can load them.
 *
 * @param temporary whether the folder is this process's own, to be deleted when it ends
 */
record LibraryCache(Path folder, boolean temporary) {
    /** The user's cache on this platform, or a private temporary folder if programs cannot be run from that. */
    static LibraryCache open(Platform platform, Map<String, String> environment, String home) throws IOException {
        try {
            Path folder = Files.createDirectories(location(platform, environment, home));
            Path probe = Files.createTempFile(folder, "probe", ".part");
            // A file on a noexec mount is never executable, whatever its mode.
            boolean usable = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
            Files.delete(probe);
            return usable ? new LibraryCache(folder, false) : createTemporary();
        } catch (IOException | InvalidPathException unwritable) {
            return createTemporary();
        }
    }

    static LibraryCache createTemporary() throws IOException {
        Path folder = Files.createTempDirectory("igdp");
        folder.toFile().deleteOnExit();
        return new LibraryCache(folder, true);
    }

    static Path location(Platform platform, Map<String, String> environment, String home) {
        String chosen = environment.getOrDefault("IGDP_CACHE", "");
        if (!chosen.isEmpty()) {
            return Path.of(chosen).toAbsolutePath();
        }
        Path caches =
                Path.of(environment.getOrDefault(platform == Platform.WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME", ""));
        if (!caches.isAbsolute()) {
            caches = Path.of(home, platform.cacheInHome);
        }
        if (!caches.isAbsolute()) {
            throw new InvalidPathException(home, "The user has no home folder");
        }
        return caches.resolve("igdp");
    }

    /** Puts a library and those it needs side by side, unless they are there already, and returns the library. */
    Path unpack(URL library, List<URL> needed) throws IOException {
        // Naming the folder by content lets different versions of igdp share a cache.
        Path shelf = folder.resolve(fileName(library) + "-" + Long.toHexString(checksum(library)));
        removeAtExit(Files.createDirectories(shelf).toFile());
        for (URL resource : needed) {
            unpackInto(shelf, resource);
        }
        return unpackInto(shelf, library);
    }

    private Path unpackInto(Path shelf, URL resource) throws IOException {
        Path target = shelf.resolve(fileName(resource));
        long expected = checksum(resource);
        if (holds(target, expected)) {
            return target;
        }
        Path part = Files.createTempFile(shelf, "unpacking", ".part");
        try (InputStream bytes = resource.openStream()) {
            Files.copy(bytes, part, StandardCopyOption.REPLACE_EXISTING);
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
            removeAtExit(target.toFile());
        } catch (IOException failure) {
            // Windows will not replace a library that another process has just unpacked and loaded.
            if (!holds(target, expected)) {
                throw failure;
            }
        } finally {
            Files.deleteIfExists(part);
        }
        return target;
    }

    private void removeAtExit(File file) {
        if (temporary) {
            file.deleteOnExit();
        }
    }

    private static String fileName(URL resource) {
        return resource.getPath().substring(resource.getPath().lastIndexOf('/') + 1);
    }

    private static boolean holds(Path file, long expected) throws IOException {
        return Files.isReadable(file) && checksum(Files.newInputStream(file)) == expected;
    }

    private static long checksum(URL resource) throws IOException {
        long recorded = resource.openConnection() instanceof JarURLConnection jar
                ? jar.getJarEntry().getCrc()
                : -1;
        return recorded >= 0 ? recorded : checksum(resource.openStream());
    }

    private static long checksum(InputStream bytes) throws IOException {
        try (CheckedInputStream checked = new CheckedInputStream(bytes, new CRC32())) {
            checked.transferTo(OutputStream.nullOutputStream());
            return checked.getChecksum().getValue();
        }
    }
}
