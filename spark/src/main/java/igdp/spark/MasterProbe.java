package igdp.spark;

import igdp.ModelException;
import igdp.cluster.ClusterAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.DeployMessages;
import org.apache.spark.deploy.master.WorkerInfo;
import org.apache.spark.rpc.RpcAddress;
import org.apache.spark.rpc.RpcEnv;
import scala.reflect.ClassTag;

/**
 * Looks at a master before a driver is started for it. Spark itself tries a wrong address for a minute, cannot be stopped
 * meanwhile, and waits for ever for a worker.
 */
final class MasterProbe {
    private static final int CONNECT_SECONDS = 3;
    private static final int ANSWER_SECONDS = 5;

    private MasterProbe() {}

    /** What a master has to give: the free cores of all its workers, and the most megabytes that one has free. */
    record Capacity(int freeCores, int mostFreeMemory) {}

    /** Makes sure that something listens there, and gives this machine's address on the way to it. */
    static InetAddress reach(ClusterAddress master) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(master.host(), master.port()), 1000 * CONNECT_SECONDS);
            return socket.getLocalAddress();
        } catch (IOException failure) {
            String cause = failure instanceof UnknownHostException
                    ? "the host " + master.host() + " is not known"
                    : failure instanceof SocketTimeoutException
                            ? "there was no answer in " + CONNECT_SECONDS + " s"
                            : String.valueOf(failure.getMessage());
            throw new ModelException(
                    "The Spark master at " + master + " cannot be reached (" + cause + ").",
                    "Check the address and that the master runs, or leave the cluster out to use threads.");
        }
    }

    /** Makes sure that it is a master with workers. */
    static Capacity ask(ClusterAddress master, SparkConf settings) {
        List<WorkerInfo> workers = Arrays.stream(state(master, settings).workers())
                .filter(WorkerInfo::isAlive)
                .toList();
        if (workers.isEmpty()) {
            throw new ModelException(
                    "The Spark master at " + master + " has no workers.",
                    "Start one, as with Spark's start-worker.sh " + master
                            + ", or leave the cluster out to use threads.");
        }
        return new Capacity(
                workers.stream().mapToInt(WorkerInfo::coresFree).sum(),
                workers.stream().mapToInt(WorkerInfo::memoryFree).max().orElseThrow());
    }

    private static DeployMessages.MasterStateResponse state(ClusterAddress master, SparkConf settings) {
        SparkConf brief = settings.clone()
                .set("spark.rpc.lookupTimeout", ANSWER_SECONDS + "s")
                .set("spark.rpc.askTimeout", ANSWER_SECONDS + "s");
        // As a client, it listens on no port.
        RpcEnv client = RpcEnv.create("igdp probe", "localhost", 0, brief, Security.of(brief), true);
        try {
            return client.setupEndpointRef(new RpcAddress(master.host(), master.port()), "Master")
                    .askSync(
                            DeployMessages.RequestMasterState$.MODULE$,
                            ClassTag.apply(DeployMessages.MasterStateResponse.class));
        } catch (Exception failure) {
            throw new ModelException(
                    "What listens at " + master + " does not answer as a master of Spark "
                            + org.apache.spark.package$.MODULE$.SPARK_VERSION() + ".",
                    "Give the master's own port, usually 7077, and not that of its web page. For another version of"
                            + " Spark set SPARK_HOME, and for a master with a secret set spark.authenticate.secret.");
        } finally {
            client.shutdown();
        }
    }
}
