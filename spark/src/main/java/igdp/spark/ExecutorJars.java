package igdp.spark;

import igdp.ModelException;
import igdp.cluster.Execution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;

/**
 * The jars that Spark copies to each executor: the very ones that this process runs on, so the two cannot differ. Commons
 * Math is not among them, since Spark has it, and Groovy is not, since no script is sent.
 */
final class ExecutorJars {
    private static final List<String> LINUX = List.of("linux-x86-64", "linux-aarch64");
    private static final List<String> OTHERS = List.of("darwin-x86-64", "darwin-aarch64", "win32-x86-64");

    private ExecutorJars() {}

    static List<String> find() {
        ClassLoader kernel = Execution.class.getClassLoader();
        List<URL> members = new ArrayList<>();
        members.add(ExecutorJars.class.getResource("ExecutorJars.class"));
        members.add(Execution.class.getResource("Execution.class"));
        members.add(kernel.getResource("com/sun/jna/Native.class"));
        List<String> platforms = new ArrayList<>(LINUX);
        if (!System.getProperty("os.name", "").equals("Linux")) {
            platforms.addAll(OTHERS);
        }
        platforms.forEach(platform -> members.add(kernel.getResource("ortools-" + platform + "/")));
        return members.stream()
                .filter(member -> member != null)
                .map(ExecutorJars::jarOf)
                .distinct()
                .toList();
    }

    private static String jarOf(URL member) {
        try {
            if (member.openConnection() instanceof JarURLConnection jar) {
                return jar.getJarFileURL().toString();
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        throw new ModelException(
                "Executors need igdp as jars, and " + member + " is in none.",
                "Run on the jars that mvn package makes.");
    }
}
