package igdp.solver;

import com.sun.jna.NativeLibrary;
import igdp.solver.Solver.Availability;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Finds the system's Ipopt. */
final class IpoptLibrary {
    private IpoptLibrary() {}

    static Availability load() {
        Map<String, String> environment = System.getenv();
        return load(System.getProperty("igdp.ipopt", environment.getOrDefault("IGDP_IPOPT", "")), environment);
    }

    /** Loads the file {@code chosen}, or nothing if that is {@code none}, or the first one found if it is empty. */
    static Availability load(String chosen, Map<String, String> environment) {
        String install = installCommand(Platform.current());
        if (chosen.equalsIgnoreCase("none")) {
            return new Availability(false, "IGDP_IPOPT or igdp.ipopt turns it off", install);
        }
        String detail = "its library was not found";
        for (String candidate :
                chosen.isEmpty() ? candidates(environment) : List.of(new File(chosen).getAbsolutePath())) {
            File file = new File(candidate);
            try {
                if (!file.isAbsolute() || file.isFile()) {
                    return new Availability(true, version(Libraries.bind(IpoptApi.class, candidate)), "");
                }
            } catch (IOException | LinkageError | RuntimeException failure) {
                detail =
                        file.isAbsolute() ? file + " could not be loaded (" + Libraries.summary(failure) + ")" : detail;
            }
        }
        return chosen.isEmpty()
                ? new Availability(false, detail, install)
                : new Availability(
                        false,
                        new File(chosen).isFile() ? detail : "there is no file " + chosen,
                        "Set IGDP_IPOPT to Ipopt's shared library, or unset it to use the system's.");
    }

    /** Names for the system's loader to look up, then files in the places that it does not search. */
    private static List<String> candidates(Map<String, String> environment) {
        List<String> names =
                switch (Platform.current()) {
                    case LINUX -> List.of("libipopt.so.3", "libipopt.so.1", "libipopt.so");
                    case MAC -> List.of("libipopt.3.dylib", "libipopt.dylib");
                    case WINDOWS -> List.of("ipopt-3.dll", "libipopt-3.dll", "ipopt.dll");
                };
        List<String> prefixes =
                new ArrayList<>(List.of("/opt/homebrew", "/usr/local", "/opt/local", "/home/linuxbrew/.linuxbrew"));
        for (String variable : List.of("HOMEBREW_PREFIX", "CONDA_PREFIX")) {
            if (environment.containsKey(variable)) {
                prefixes.add(environment.get(variable));
            }
        }
        List<String> candidates = new ArrayList<>(names);
        for (String prefix : prefixes) {
            File folder = new File(prefix, Platform.current() == Platform.WINDOWS ? "Library/bin" : "lib");
            names.forEach(name -> candidates.add(new File(folder, name).getAbsolutePath()));
        }
        return candidates;
    }

    /** The version where the library tells it, as recent ones do, and otherwise the series that its functions show. */
    private static String version(NativeLibrary library) {
        if (exports(library, "GetIpoptVersion")) {
            int[][] parts = new int[3][1];
            library.getFunction("GetIpoptVersion").invokeVoid(new Object[] {parts[0], parts[1], parts[2]});
            return parts[0][0] + "." + parts[1][0] + "." + parts[2][0];
        }
        return exports(library, "GetIpoptCurrentIterate") ? "3.14" : "3.13 or earlier";
    }

    private static boolean exports(NativeLibrary library, String function) {
        try {
            library.getFunction(function);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    static String installCommand(Platform platform) {
        String command =
                switch (platform) {
                    case MAC -> "brew install ipopt";
                    case WINDOWS -> "conda install -c conda-forge ipopt";
                    case LINUX ->
                        Files.exists(Path.of("/usr/bin/apt-get"))
                                ? "sudo apt-get install coinor-libipopt1v5"
                                : Files.exists(Path.of("/usr/bin/dnf"))
                                        ? "sudo dnf install coin-or-Ipopt"
                                        : "conda install -c conda-forge ipopt";
                };
        return "Install Ipopt with `" + command + "`, or set IGDP_IPOPT to its shared library.";
    }
}
