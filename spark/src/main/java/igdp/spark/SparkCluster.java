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

    /** Starts a driver, and waits for its first executor. */
    static SparkCluster open(ClusterAddress address, SparkConf settings, MasterProbe.Capacity capacity) {
        SparkCluster cluster = new SparkCluster(address, settings);
        while (!cluster.hasExecutors()) {
            if (cluster.isLost()) {
                int wanted = cluster.context.executorMemory();
                cluster.close();
                throw noExecutor(address, capacity, wanted);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        return cluster;
    }

    private static ModelException noExecutor(ClusterAddress address, MasterProbe.Capacity capacity, int wanted) {
        String problem = "The Spark master at " + address + " has given no executor";
        if (capacity.freeCores() == 0) {
            return new ModelException(
                    problem + ": other applications hold all its cores.",
                    "End one, such as an open REPL, or give each a share with JAVA_OPTS=-Dspark.cores.max=4.");
        }
        if (capacity.mostFreeMemory() < wanted) {
            return new ModelException(
                    problem + ": one needs " + wanted + " MB, and no worker has more than " + capacity.mostFreeMemory()
                            + " MB free.",
                    "Ask for less, as with JAVA_OPTS=-Dspark.executor.memory=512m, or give the workers more.");
        }
        return new ModelException(
                problem + ", although it has " + capacity.freeCores() + " free cores.",
                "The workers must be able to reach this machine at spark.driver.host, and their logs say more. If they"
                        + " are only slow, wait longer with JAVA_OPTS=-D" + PATIENCE + "=120s.");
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
