package igdp.spark;

import igdp.cluster.Cluster;
import igdp.cluster.ClusterAddress;
import igdp.cluster.Connector;
import java.net.InetAddress;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;

/** Holds the one connection that Spark allows a process. Spark ends it when the process ends. */
public final class SparkConnector implements Connector {
    private @Nullable SparkCluster current;

    /** For the service loader. */
    public SparkConnector() {}

    @Override
    public synchronized Cluster connect(ClusterAddress master) {
        if (current != null && current.address().equals(master) && current.hasExecutors()) {
            return current;
        }
        if (current != null && current.address().equals(master)) {
            // It is of no more use, and must not count as a rival.
            disconnect();
        }
        // Spark finds its classes and its log settings through this, and its threads inherit it.
        Thread.currentThread().setContextClassLoader(SparkConnector.class.getClassLoader());
        SparkConf settings = settings(master, MasterProbe.reach(master));
        int rivals = MasterProbe.ask(master, settings);
        disconnect();
        current = SparkCluster.open(master, settings, rivals);
        return current;
    }

    private void disconnect() {
        if (current != null) {
            current.close();
            current = null;
        }
    }

    /** The user's {@code spark.*} properties, and igdp's choice for those that are not given. */
    private static SparkConf settings(ClusterAddress master, InetAddress own) {
        SparkConf settings = new SparkConf()
                .setMaster(master.toString())
                .setIfMissing("spark.app.name", "igdp")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // A warm solver is worth a preference, and not a wait.
                .setIfMissing("spark.locality.wait", "0")
                // Each job broadcasts its function, which is tiny, and would allocate 4 MB to do so.
                .setIfMissing("spark.broadcast.blockSize", "64k")
                .setIfMissing("spark.rpc.message.maxSize", "1024")
                .setIfMissing("spark.driver.maxResultSize", "0")
                // The launcher's stack, for deeply nested models.
                .setIfMissing("spark.executor.defaultJavaOptions", "-Xss16m");
        if (System.getenv("SPARK_LOCAL_IP") == null && System.getenv("SPARK_LOCAL_HOSTNAME") == null) {
            // The driver listens only where the master is: on loopback, if that is where the master listens.
            settings.setIfMissing("spark.driver.host", own.getHostAddress());
        }
        append(settings, "spark.plugins", Messages.class.getName());
        append(settings, "spark.extraListeners", Executors.class.getName());
        // Whatever spark-submit was given is for the driver. Executors need no more than these.
        settings.set("spark.jars", String.join(",", ExecutorJars.find()));
        return settings;
    }

    private static void append(SparkConf settings, String key, String member) {
        String given = settings.get(key, "");
        settings.set(key, given.isEmpty() ? member : given + "," + member);
    }
}
