package igdp.cluster;

import igdp.ModelException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** Two executors in this process, which get nothing but bytes. */
public final class ThreadCluster implements Cluster, AutoCloseable {
    public final List<Parcel> received = new CopyOnWriteArrayList<>();

    /** Stands for an executor that is at fault. */
    public UnaryOperator<byte[]> tampering = reply -> reply;

    /** After this many replies there are no more executors. */
    public int lifetime = Integer.MAX_VALUE;

    final AtomicInteger mostWaiting = new AtomicInteger();

    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicInteger begun = new AtomicInteger();
    private final AtomicInteger answered = new AtomicInteger();
    private final Set<Thread> forewarned = ConcurrentHashMap.newKeySet();
    private final ExecutorService executors =
            Executors.newFixedThreadPool(2, work -> new Thread(null, work, "executor", 0, false));

    @Override
    public ClusterAddress address() {
        return ClusterAddress.parse("spark://test:1");
    }

    @Override
    public int slots() {
        return 2;
    }

    @Override
    public Runnable submit(List<Parcel> parcels) {
        AtomicBoolean cancelled = new AtomicBoolean();
        received.addAll(parcels);
        mostWaiting.accumulateAndGet(waiting.addAndGet(parcels.size()), Math::max);
        for (Parcel parcel : parcels) {
            executors.execute(() -> {
                if (!cancelled.get() && begun.incrementAndGet() <= lifetime) {
                    parcel.markBegun();
                    byte[] reply = tampering.apply(Execution.run(parcel.task, 1, cancelled::get));
                    waiting.decrementAndGet();
                    parcel.reply.complete(reply);
                    answered.incrementAndGet();
                }
            });
        }
        return () -> cancelled.set(true);
    }

    /** As a real cluster does, it leaves each caller time to read the last replies. */
    @Override
    public void requireAlive() {
        if (answered.get() >= lifetime && !forewarned.add(Thread.currentThread())) {
            throw new ModelException("The executors are gone.", "Start others.");
        }
    }

    @Override
    public void close() {
        executors.shutdown();
    }
}
