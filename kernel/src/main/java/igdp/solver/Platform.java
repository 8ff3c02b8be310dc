package igdp.solver;

import java.util.Locale;

/** The operating systems, and what the OR-Tools artifact calls its libraries on each. */
enum Platform {
    LINUX("linux", ".cache", "libhighs.so.1", "libscip.so.10.0", "libz.so.1"),
    MAC("darwin", "Library/Caches", "libhighs.1.dylib", "libscip.10.0.dylib", "libz.1.dylib"),
    WINDOWS("win32", "AppData/Local", "highs.dll", "libscip.dll", "zlib1.dll");

    final String cacheInHome;
    final String highs;
    final String scip;
    final String zlib;
    private final String label;

    Platform(String label, String cacheInHome, String highs, String scip, String zlib) {
        this.label = label;
        this.cacheInHome = cacheInHome;
        this.highs = highs;
        this.scip = scip;
        this.zlib = zlib;
    }

    static Platform current() {
        String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        return system.startsWith("mac") ? MAC : system.startsWith("windows") ? WINDOWS : LINUX;
    }

    /** The artifact for this machine's processor, which is also the folder that holds its libraries. */
    String artifact() {
        String processor = System.getProperty("os.arch", "");
        return "ortools-" + label + "-" + (processor.matches("amd64|x86_64") ? "x86-64" : processor);
    }
}
