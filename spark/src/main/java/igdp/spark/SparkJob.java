package igdp.spark;

import igdp.ModelException;
import igdp.cluster.Parcel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** Some parcels as one job, with a task for each. Each reply is handed over as it comes. */
final class SparkJob {
    /** The parcels without a reply. The others are let go, since a job may be held for long. */
    private final AtomicReferenceArray<@Nullable Parcel> open;

    private final long[] tickets;
    private final Map<String, String> locations;
    private final SimpleFutureAction<BoxedUnit> action;
    private volatile boolean cancelled;

    /**
     * Submits the job.
     *
     * @param locations for each affinity, the executor that last answered a parcel with it
     */
    SparkJob(SparkContext context, List<Parcel> parcels, Map<String, String> locations) {
        this.locations = locations;
        open = new AtomicReferenceArray<>(parcels.toArray(Parcel[]::new));
        tickets = parcels.stream()
                .mapToLong(parcel -> parcel.followed ? Messages.follow(parcel) : Messages.NO_TICKET)
                .toArray();
        List<Tuple2<Tuple2<Long, byte[]>, Seq<String>>> placed = new ArrayList<>();
        for (Parcel parcel : parcels) {
            List<String> preferred = Optional.ofNullable(parcel.affinity).map(locations::get).stream()
                    .toList();
            placed.add(new Tuple2<>(new Tuple2<>(tickets[placed.size()], parcel.task), seq(preferred)));
        }
        RDD<Tuple2<Long, byte[]>> tasks = context.makeRDD(seq(placed), ClassTag.apply(Tuple2.class));
        Seq<Object> all =
                seq(IntStream.range(0, parcels.size()).<Object>mapToObj(i -> i).toList());
        action = context.submitJob(tasks, new ParcelFunction(), all, this::answered, () -> BoxedUnit.UNIT);
        action.onComplete(
                outcome -> outcome.isFailure() ? failed(outcome.failed().get()) : BoxedUnit.UNIT,
                ExecutionContext.parasitic$.MODULE$);
    }

    private static <T> Seq<T> seq(List<T> list) {
        return CollectionConverters.asScala(list).toList();
    }

    private BoxedUnit answered(Object index, Tuple2<String, byte[]> result) {
        Parcel parcel = open.getAndSet((Integer) index, null);
        if (parcel != null) {
            if (parcel.affinity != null) {
                locations.put(parcel.affinity, result._1());
            }
            parcel.reply.complete(result._2());
        }
        return BoxedUnit.UNIT;
    }

    private BoxedUnit failed(Throwable failure) {
        String cause = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        for (int index = 0; index < open.length(); index++) {
            Parcel parcel = open.getAndSet(index, null);
            if (parcel != null && !cancelled) {
                parcel.reply.completeExceptionally(new ModelException(
                        "Spark has given up on a task (" + cause + ").",
                        "The executors' logs, in each worker's folder, say why."));
            }
        }
        return BoxedUnit.UNIT;
    }

    /** Asks the running tasks to stop, and drops the others. */
    void cancel() {
        cancelled = true;
        if (IntStream.range(0, open.length()).anyMatch(index -> open.get(index) != null)) {
            action.cancel();
        }
        for (long ticket : tickets) {
            Messages.release(ticket);
        }
    }
}
