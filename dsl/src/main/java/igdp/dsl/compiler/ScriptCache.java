package igdp.dsl.compiler;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The place on disk of one script's compiled form, which spares a later process Groovy's parser and compiler.
 *
 * <p>The key is the whole text, with the Java, the jars and the Groovy settings that compile it. A file holds its key
 * in full, then the {@link StoredScript}, then a checksum of that. Anything else in its place counts as absent, and no
 * failure to read or write reaches the script.
 */
final class ScriptCache {
    /** The system property that names the folder. The launcher sets it, and without it nothing is stored. */
    private static final String FOLDER = "igdp.scriptCache";

    private static final String EXTENSION = ".compiled";

    /** Those that were written longest ago make room for new ones. */
    private static final int MOST_FILES = 200;

    private static final int MOST_CHARACTERS = 1_000_000;

    /** Below the 65,536 lines that a class file can number, past which the compiler has more to tell the session. */
    private static final int MOST_LINES = 50_000;

    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");

    private final Path file;
    private final byte[] key;

    private ScriptCache(Path folder, String key) {
        this.file = folder.resolve(Integer.toHexString(key.hashCode()) + EXTENSION);
        this.key = key.getBytes(StandardCharsets.UTF_8);
    }

    /** The place for a text, or null if it is not to be stored. */
    static @Nullable ScriptCache of(String text) {
        String folder = System.getProperty(FOLDER, "");
        if (folder.isEmpty() || !isStorable(text)) {
            return null;
        }
        try {
            String build = build();
            Path path = Path.of(folder);
            return build != null && isPrivate(path) ? new ScriptCache(path, build + text.length() + "\n" + text) : null;
        } catch (IOException | InvalidPathException | UnsupportedOperationException unusable) {
            return null;
        }
    }

    /** An annotation can run any code while the script compiles, as {@code @Grab} does. */
    private static boolean isStorable(String text) {
        return text.indexOf('@') < 0
                && text.length() <= MOST_CHARACTERS
                && text.lines().count() <= MOST_LINES
                && StandardCharsets.UTF_8.newEncoder().canEncode(text);
    }

    /** What a compiled script depends on besides its text, or null if a change to that could go unseen. */
    private static @Nullable String build() throws IOException {
        if (!ClassLoader.getSystemClassLoader().equals(ScriptCache.class.getClassLoader())
                || !FileSystems.getDefault().supportedFileAttributeViews().contains("unix")) {
            return null;
        }
        List<String> parts = new ArrayList<>();
        for (String property : new TreeSet<>(System.getProperties().stringPropertyNames())) {
            if (property.startsWith("groovy.") || property.equals("java.home") || property.startsWith("java.runtime")) {
                parts.add(property + "=" + System.getProperty(property));
            }
        }
        for (String entry : classPath()) {
            // Unlike the time of modification, ctime is not kept when a file is copied or unpacked.
            Map<String, Object> jar = Files.readAttributes(Path.of(entry), "unix:isRegularFile,size,ino,ctime");
            if (!Boolean.TRUE.equals(jar.get("isRegularFile"))) {
                return null;
            }
            parts.add(entry + new TreeMap<>(jar));
        }
        return String.join("\n", parts) + "\n";
    }

    private static String[] classPath() {
        return System.getProperty("java.class.path").split(File.pathSeparator, -1);
    }

    /** Makes the folder if need be. Its files are code and hold the scripts' text, so no other user may reach them. */
    private static boolean isPrivate(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        }
        PosixFileAttributes attributes = Files.readAttributes(folder, PosixFileAttributes.class);
        return attributes.permissions().equals(OWNER_ONLY)
                && attributes.owner().getName().equals(System.getProperty("user.name"));
    }

    @Nullable
    StoredScript read() {
        try {
            byte[] bytes = Files.readAllBytes(file);
            int end = bytes.length - Long.BYTES;
            if (end < key.length || !Arrays.equals(bytes, 0, key.length, key, 0, key.length)) {
                return null;
            }
            byte[] script = Arrays.copyOfRange(bytes, key.length, end);
            return ByteBuffer.wrap(bytes).getLong(end) == checksum(script) ? StoredScript.of(script) : null;
        } catch (IOException absent) {
            return null;
        }
    }

    void write(StoredScript stored) {
        try {
            if (isRebuilt()) {
                return;
            }
            byte[] script = stored.toBytes();
            byte[] bytes = ByteBuffer.allocate(key.length + script.length + Long.BYTES)
                    .put(key)
                    .put(script)
                    .putLong(checksum(script))
                    .array();
            Path draft = Files.createTempFile(file.getParent(), "draft", EXTENSION);
            try {
                Files.write(draft, bytes);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            deleteOldest();
        } catch (IOException | NoClassDefFoundError unwritableOrNoManagementModule) {
            // The next run compiles the script again.
        }
    }

    /** Whether a jar has changed since this process began, so that the key may not describe the compiler that ran. */
    private static boolean isRebuilt() throws IOException {
        long start = ManagementFactory.getRuntimeMXBean().getStartTime();
        for (String entry : classPath()) {
            if (((FileTime) Files.getAttribute(Path.of(entry), "unix:ctime")).toMillis() >= start) {
                return true;
            }
        }
        return false;
    }

    private void deleteOldest() {
        File[] files = file.resolveSibling(".").toFile().listFiles((folder, name) -> name.endsWith(EXTENSION));
        if (files != null && files.length > MOST_FILES) {
            // Another process may be writing here, so each time is read only once.
            Arrays.stream(files)
                    .map(other -> Map.entry(other, other.lastModified()))
                    .sorted(Map.Entry.comparingByValue())
                    .limit(files.length - MOST_FILES)
                    .forEach(oldest -> oldest.getKey().delete());
        }
    }

    private static long checksum(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return checksum.getValue();
    }
}
