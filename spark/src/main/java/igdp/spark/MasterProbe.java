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

    /**
     * Makes sure that it is a master with a worker that is large enough, and gives the count of its other applications. Its
     * answer does not tell which workers are busy, nor which have stopped in the last quarter of an hour.
     */
    static int ask(ClusterAddress master, SparkConf settings) {
        DeployMessages.MasterStateResponse state = state(master, settings);
        if (state.workers().length == 0) {
            throw new ModelException(
                    "The Spark master at " + master + " has no workers.",
                    "Start one, as with Spark's start-worker.sh " + master
                            + ", or leave the cluster out to use threads.");
        }
        long wanted = settings.getSizeAsMb("spark.executor.memory", "1g");
        int most = Arrays.stream(state.workers())
                .mapToInt(WorkerInfo::memory)
                .max()
                .orElseThrow();
        if (most < wanted) {
            throw new ModelException(
                    "An executor needs " + wanted + " MB, and no worker of " + master + " has more than " + most
                            + " MB.",
                    "Ask for less, as with JAVA_OPTS=-Dspark.executor.memory=" + most + "m, or give the workers more.");
        }
        return state.activeApps().length;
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
