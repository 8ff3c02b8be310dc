package igdp.cluster;

import igdp.ModelException;
import java.io.Serializable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** One {@link RemoteTask} on its way to an executor, and what has been heard of it. */
public final class Parcel {
    public final byte[] task;

    /** Parcels with the same affinity do best on the same executor. It is null where that makes no difference. */
    public final @Nullable String affinity;

    /** Whether the executor is to say when it begins, and to answer even if the work is cancelled. */
    public final boolean followed;

    /** What {@link Execution#run} gave, or a {@link ModelException} if the cluster has given up on it. */
    public final CompletableFuture<byte[]> reply = new CompletableFuture<>();

    private volatile boolean begun;

    public Parcel(RemoteTask<?> task, @Nullable String affinity, boolean followed) {
        this.task = Wire.encode(task);
        this.affinity = affinity;
        this.followed = followed;
    }

    public void markBegun() {
        begun = true;
    }

    /** Whether an executor has begun a parcel that is followed. */
    public boolean hasBegun() {
        return begun;
    }

    /** The task's answer, once there is a reply. Its failure is thrown as a {@link ModelException}. */
    public <A extends Serializable> A answer(Class<A> type) {
        Serializable answer;
        try {
            answer = Wire.decode(reply.join());
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof ModelException known ? known : failed;
        }
        if (answer instanceof Execution.Failure failure) {
            throw new ModelException(failure.problem(), failure.remedy(), failure.origin());
        }
        return type.cast(answer);
    }
}
