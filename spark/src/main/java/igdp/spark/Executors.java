package igdp.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.jspecify.annotations.Nullable;

/** The executors that a driver has, as they come and go. */
public final class Executors extends SparkListener {
    private static final AtomicReference<@Nullable Executors> LATEST = new AtomicReference<>();

    private final double coresPerTask;
    private final Map<String, Integer> slots = new HashMap<>();
    private long lastChange = System.nanoTime();

    /** For Spark, which makes its listeners before any executor can come. */
    public Executors(SparkConf settings) {
        coresPerTask = settings.getDouble("spark.task.cpus", 1);
        LATEST.set(this);
    }

    /** Those of the driver that was started last. */
    static Executors latest() {
        return Objects.requireNonNull(LATEST.get());
    }

    @Override
    public synchronized void onExecutorAdded(SparkListenerExecutorAdded event) {
        slots.put(event.executorId(), (int) (event.executorInfo().totalCores() / coresPerTask));
    }

    @Override
    public synchronized void onExecutorRemoved(SparkListenerExecutorRemoved event) {
        if (slots.remove(event.executorId()) != null) {
            lastChange = System.nanoTime();
        }
    }

    /** How many tasks they can run at once. */
    synchronized int slots() {
        return slots.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** For how long there has been none to run a task. */
    synchronized double secondsWithout() {
        return slots() > 0 ? 0 : (System.nanoTime() - lastChange) / 1e9;
    }
}
