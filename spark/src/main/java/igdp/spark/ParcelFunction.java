package igdp.spark;

import igdp.cluster.Execution;
import java.io.Serializable;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.storage.BlockManagerId;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** The one function that Spark runs: from a parcel's ticket and task to the executor's name and the reply. */
final class ParcelFunction extends AbstractFunction1<Iterator<Tuple2<Long, byte[]>>, Tuple2<String, byte[]>>
        implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    @SuppressWarnings("deprecation") // What replaces cpus() is new, and a cluster may run an older Spark.
    public Tuple2<String, byte[]> apply(Iterator<Tuple2<Long, byte[]>> partition) {
        TaskContext context = TaskContext.get();
        Tuple2<Long, byte[]> parcel = partition.next();
        long ticket = parcel._1();
        if (ticket != Messages.NO_TICKET) {
            Messages.send(ticket, new byte[0]);
        }
        byte[] reply = Execution.run(parcel._2(), Math.max(1, context.cpus()), context::isInterrupted);
        if (ticket != Messages.NO_TICKET && context.isInterrupted()) {
            Messages.send(ticket, reply);
        }
        BlockManagerId here = SparkEnv.get().blockManager().blockManagerId();
        // This is how Spark names an executor among a task's preferred locations.
        return new Tuple2<>("executor_" + here.host() + "_" + here.executorId(), reply);
    }
}
