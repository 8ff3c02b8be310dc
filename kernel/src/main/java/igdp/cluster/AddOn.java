package igdp.cluster;

import igdp.ModelException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The classes of the Spark module's folder. They see the kernel and none of igdp's libraries, of which Spark has its own
 * versions. So the class path of a run is the same with and without the module, and so is its start-up time.
 */
final class AddOn extends URLClassLoader {
    /** The launcher names the folder in this property. */
    private static final String FOLDER = "igdp.spark";

    static {
        registerAsParallelCapable();
    }

    private AddOn(List<URL> entries) {
        super(entries.toArray(URL[]::new), getPlatformClassLoader());
    }

    /** Loads the module, with the jars of the user's own Spark if there is one, since a driver must match its cluster. */
    static ClassLoader load() {
        Path folder = Path.of(System.getProperty(FOLDER, ""));
        Path module = folder.resolve("igdp-spark.jar");
        if (System.getProperty(FOLDER) == null || !Files.isRegularFile(module)) {
            throw missing();
        }
        String home = System.getenv().getOrDefault("SPARK_HOME", "");
        Path jars = (home.isEmpty() ? folder : Path.of(home)).resolve("jars");
        try (Stream<Path> files = Files.list(jars)) {
            List<URL> entries = new ArrayList<>();
            for (Path entry : Stream.concat(Stream.of(folder.resolve("driver"), module), files.sorted())
                    .toList()) {
                entries.add(entry.toUri().toURL());
            }
            return new AddOn(entries);
        } catch (IOException unreadable) {
            throw new ModelException(
                    "Spark's jars cannot be read from " + jars + ".",
                    home.isEmpty() ? "Run spark/install again." : "Point SPARK_HOME at a Spark 4, or unset it.");
        }
    }

    static ModelException missing() {
        return new ModelException(
                "A cluster needs igdp's Spark module, which is not installed.",
                System.getProperty(FOLDER) == null
                        ? "Add igdp:igdp-spark to your dependencies, or leave the cluster out to use threads."
                        : "Run spark/install in a clone of igdp (see docs/cluster.md), or leave the cluster out to use"
                                + " threads.");
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.startsWith("igdp.") && !name.startsWith("igdp.spark.")
                ? AddOn.class.getClassLoader().loadClass(name)
                : super.findClass(name);
    }
}
