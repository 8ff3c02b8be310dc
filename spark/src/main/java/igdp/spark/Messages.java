package igdp.spark;

import igdp.cluster.Parcel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.jspecify.annotations.Nullable;

/**
 * What a task tells the driver beside its result: that it has begun, and its answer if it is cancelled. Spark drops the
 * result of a cancelled task, and with that would go the best solution so far.
 *
 * <p>A message is a parcel's ticket and then its reply, or the ticket alone at the beginning.
 */
public final class Messages implements SparkPlugin {
    /** The ticket of a parcel that is not followed. */
    static final long NO_TICKET = 0;

    private static final int SECONDS_KEPT_AFTER_CANCELLING = 30;
    private static final AtomicLong TICKETS = new AtomicLong(NO_TICKET);
    private static final Map<Long, Parcel> FOLLOWED = new ConcurrentHashMap<>();
    private static volatile @Nullable PluginContext executor;

    /** For Spark. */
    public Messages() {}

    /** On the driver: listens for news of a parcel until it has a reply, and gives its ticket. */
    @SuppressWarnings("FutureReturnValueIgnored") // The parcel's sender reads the reply.
    static long follow(Parcel parcel) {
        long ticket = TICKETS.incrementAndGet();
        FOLLOWED.put(ticket, parcel);
        parcel.reply.whenComplete((reply, failure) -> FOLLOWED.remove(ticket));
        return ticket;
    }

    /** On the driver: soon stops listening for a cancelled parcel, which may never have a reply. */
    static void release(long ticket) {
        if (FOLLOWED.containsKey(ticket)) {
            CompletableFuture.delayedExecutor(SECONDS_KEPT_AFTER_CANCELLING, TimeUnit.SECONDS, Runnable::run)
                    .execute(() -> FOLLOWED.remove(ticket));
        }
    }

    /** On an executor: sends a reply, or an empty one to say that work has begun. */
    static void send(long ticket, byte[] reply) {
        try {
            Objects.requireNonNull(executor)
                    .send(ByteBuffer.allocate(Long.BYTES + reply.length)
                            .putLong(ticket)
                            .put(reply)
                            .array());
        } catch (IOException driverIsGone) {
            // Nobody is left to tell, and Spark ends this executor.
        }
    }

    @Override
    public DriverPlugin driverPlugin() {
        return new DriverPlugin() {
            @Override
            public @Nullable Object receive(Object message) {
                byte[] bytes = (byte[]) message;
                Parcel parcel = FOLLOWED.get(ByteBuffer.wrap(bytes).getLong());
                if (parcel != null && bytes.length == Long.BYTES) {
                    parcel.markBegun();
                } else if (parcel != null) {
                    parcel.reply.complete(Arrays.copyOfRange(bytes, Long.BYTES, bytes.length));
                }
                return null;
            }
        };
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void init(PluginContext context, Map<String, String> extra) {
                executor = context;
            }
        };
    }
}
