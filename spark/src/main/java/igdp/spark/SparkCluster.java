package igdp.spark;

import igdp.ModelException;
import igdp.cluster.Cluster;
import igdp.cluster.ClusterAddress;
import igdp.cluster.Parcel;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/** A Spark driver and its executors. */
final class SparkCluster implements Cluster {
    /** The setting for how long to wait while there is no executor. */
    private static final String PATIENCE = "spark.igdp.executorTimeout";

    private static final int MOST_LOCATIONS = 10_000;
    private static final int POLL_MILLIS = 20;

    private final ClusterAddress address;
    private final SparkContext context;
    private final Executors executors;
    private final long patience;

    @SuppressWarnings("serial")
    private final Map<String, String> locations = Collections.synchronizedMap(new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, String> eldest) {
            return size() > MOST_LOCATIONS;
        }
    });

    private SparkCluster(ClusterAddress address, SparkConf settings) {
        this.address = address;
        patience = settings.getTimeAsSeconds(PATIENCE, "30s");
        context = new SparkContext(settings);
        executors = Executors.latest();
    }

    /** Starts a driver beside so many other applications, and waits for its first executor. */
    static SparkCluster open(ClusterAddress address, SparkConf settings, int rivals) {
        SparkCluster cluster = new SparkCluster(address, settings);
        while (!cluster.hasExecutors()) {
            if (cluster.isLost()) {
                cluster.close();
                throw cluster.noExecutor(rivals);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        return cluster;
    }

    private ModelException noExecutor(int rivals) {
        String problem = "The Spark master at " + address + " has given no executor in " + patience + " s";
        String longer = " To wait longer, set JAVA_OPTS=-D" + PATIENCE + "=300s.";
        if (rivals > 0) {
            return new ModelException(
                    problem + ", and other applications may hold all its cores.",
                    "End one, such as an open REPL, or give each a share with JAVA_OPTS=-Dspark.cores.max=4." + longer);
        }
        return new ModelException(
                problem + ": its workers have stopped, or cannot reach this machine.",
                "See their logs, and give an address that they can reach as spark.driver.host." + longer);
    }

    boolean hasExecutors() {
        return !context.isStopped() && executors.slots() > 0;
    }

    private boolean isLost() {
        return context.isStopped() || executors.secondsWithout() > patience;
    }

    @Override
    public ClusterAddress address() {
        return address;
    }

    @Override
    public int slots() {
        return Math.max(1, executors.slots());
    }

    @Override
    public Runnable submit(List<Parcel> parcels) {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(SparkCluster.class.getClassLoader());
        try {
            return new SparkJob(context, parcels, locations)::cancel;
        } catch (IllegalStateException stopped) {
            requireAlive();
            throw stopped;
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    @Override
    public void requireAlive() {
        if (isLost()) {
            throw new ModelException(
                    "The cluster at " + address
                            + (context.isStopped()
                                    ? " has ended this connection."
                                    : " has had no executor for " + patience + " s."),
                    "Check its master and its workers. The next solve connects again.");
        }
    }

    void close() {
        context.stop();
    }
}
