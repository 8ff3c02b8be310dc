package igdp.cluster;

import igdp.ModelException;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the Spark module, on the class path or as an {@link AddOn}, and connects through it. */
public final class Clusters {
    private static final int POLL_MILLIS = 50;

    private static @Nullable Connector connector;

    private Clusters() {}

    /** The cluster at an address, or null if the caller is to stop first. The connecting then goes on, for the next call. */
    public static @Nullable Cluster connect(ClusterAddress master, BooleanSupplier stop) {
        FutureTask<Cluster> connecting = new FutureTask<>(() -> connector().connect(master));
        // Spark's threads live long, and must not inherit a solve's pace or its point of a sweep.
        Thread thread = new Thread(null, connecting, "igdp cluster", 0, false);
        thread.setDaemon(true);
        thread.start();
        while (!stop.getAsBoolean()) {
            try {
                return connecting.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                // Ask again whether to stop.
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                return null;
            } catch (ExecutionException failed) {
                throw explained(failed.getCause(), master);
            }
        }
        return null;
    }

    private static ModelException explained(@Nullable Throwable failure, ClusterAddress master) {
        if (failure instanceof ModelException known) {
            return new ModelException(known.problem(), known.remedy());
        }
        if (failure instanceof LinkageError || failure instanceof ServiceConfigurationError) {
            return new ModelException(
                    "The Spark module does not fit this igdp or this Spark (" + failure + ").",
                    "Run spark/install again. If SPARK_HOME is set, it must be a Spark 4.");
        }
        return new ModelException(
                "Spark could not start a driver for " + master + " (" + failure + ").",
                "Check any spark.* settings. docs/cluster.md says how to see Spark's log.");
    }

    private static synchronized Connector connector() {
        if (connector == null) {
            connector = ServiceLoader.load(Connector.class, Clusters.class.getClassLoader())
                    .findFirst()
                    .or(() -> ServiceLoader.load(Connector.class, AddOn.load()).findFirst())
                    .orElseThrow(AddOn::missing);
        }
        return connector;
    }
}
