package igdp.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryCacheTest {
    @TempDir
    Path folder;

    private URL resource(String name, String content) throws IOException {
        Path file = Files.createTempDirectory(folder, "resources").resolve(name);
        return Files.writeString(file, content).toUri().toURL();
    }

    private LibraryCache open(Path location) throws IOException {
        return LibraryCache.open(Platform.LINUX, Map.of("IGDP_CACHE", location.toString()), "");
    }

    @Test
    void theCacheIsWhereEachPlatformKeepsCaches() {
        String home = folder.toString();
        Map<String, String> moved = Map.of("XDG_CACHE_HOME", home + "/xdg", "LOCALAPPDATA", home + "/local");
        assertEquals(folder.resolve(".cache/igdp"), LibraryCache.location(Platform.LINUX, Map.of(), home));
        assertEquals(folder.resolve("Library/Caches/igdp"), LibraryCache.location(Platform.MAC, Map.of(), home));
        assertEquals(folder.resolve("xdg/igdp"), LibraryCache.location(Platform.LINUX, moved, home));
        assertEquals(folder.resolve("local/igdp"), LibraryCache.location(Platform.WINDOWS, moved, home));
        assertEquals(folder, LibraryCache.location(Platform.MAC, Map.of("IGDP_CACHE", home), home));
    }

    @Test
    void aLibraryIsUnpackedOnceBesideWhatItNeeds() throws IOException {
        LibraryCache cache = open(folder.resolve("cache"));
        URL library = resource("solver.so", "solver");
        Path unpacked = cache.unpack(library, List.of(resource("z.so", "zlib")));
        assertEquals("zlib", Files.readString(unpacked.resolveSibling("z.so")));
        assertTrue(unpacked.toFile().setLastModified(0));
        assertEquals(unpacked, cache.unpack(library, List.of()));
        assertEquals(0, unpacked.toFile().lastModified());
        assertNotEquals(unpacked, cache.unpack(resource("solver.so", "a later version"), List.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sol", "SOLVER"})
    void aDamagedFileIsReplaced(String damaged) throws IOException {
        LibraryCache cache = open(folder.resolve("cache"));
        URL library = resource("solver.so", "solver");
        Files.writeString(cache.unpack(library, List.of()), damaged);
        assertEquals("solver", Files.readString(cache.unpack(library, List.of())));
    }

    @Test
    void unpackingAtOnceNeverShowsAPartFile() throws Exception {
        String content = "solver".repeat(500_000);
        URL library = resource("solver.so", content);
        Callable<String> unpack =
                () -> Files.readString(open(folder.resolve("cache")).unpack(library, List.of()));
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (Future<String> read : pool.invokeAll(List.of(unpack, unpack, unpack, unpack))) {
                assertEquals(content.length(), read.get().length());
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aCacheThatCannotBeWrittenGivesWayToATemporaryFolder() throws IOException {
        LibraryCache cache = open(Files.createFile(folder.resolve("file")).resolve("cache"));
        assertTrue(cache.temporary());
        assertEquals("solver", Files.readString(cache.unpack(resource("solver.so", "solver"), List.of())));
    }
}
