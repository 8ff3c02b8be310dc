package igdp.spark;

import java.net.BindException;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.DeployMessages;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import org.apache.spark.rpc.RpcAddress;
import org.apache.spark.rpc.RpcEndpointRef;
import org.apache.spark.rpc.RpcEnv;
import scala.Option;
import scala.reflect.ClassTag;

/**
 * Spark's own master or worker, for {@code local-cluster}. Both open a web UI whatever the settings say. So they are
 * started here, where it can be closed again before the daemon says that it is ready.
 */
public final class LocalDaemon {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int ANY_PORT = 0;
    private static final int POLL_MILLIS = 50;

    private LocalDaemon() {}

    /** Takes {@code master PORT}, or {@code worker ADDRESS CORES MEGABYTES FOLDER}. */
    @SuppressWarnings("FutureReturnValueIgnored") // It ends the process.
    public static void main(String[] arguments) {
        // A script that is killed outright cannot stop its daemons.
        ProcessHandle.current().parent().ifPresent(script -> script.onExit().thenRun(() -> System.exit(1)));
        SparkConf settings =
                new SparkConf().set("spark.master.rest.enabled", "false").set("spark.port.maxRetries", "0");
        try {
            RpcEnv daemon = arguments[0].equals("master")
                    ? master(Integer.parseInt(arguments[1]), settings)
                    : worker(arguments, settings);
            System.out.println(daemon.address().toSparkURL());
            daemon.awaitTermination();
        } catch (Exception failure) {
            System.err.println(
                    failure instanceof BindException ? "its port is in use. Give another with --port." : failure);
            System.exit(1);
        }
    }

    private static RpcEnv master(int port, SparkConf settings) {
        RpcEnv env = RpcEnv.create("sparkMaster", LOOPBACK, port, settings, Security.of(settings), false);
        Master master = new Master(env, env.address(), ANY_PORT, Security.of(settings), settings);
        // An endpoint answers only once it has started.
        env.setupEndpoint("Master", master)
                .askSync(DeployMessages.RequestMasterState$.MODULE$, ClassTag.apply(Object.class));
        master.org$apache$spark$deploy$master$Master$$webUi().stop();
        return env;
    }

    private static RpcEnv worker(String[] arguments, SparkConf settings) throws InterruptedException {
        RpcEnv env = RpcEnv.create("sparkWorker", LOOPBACK, ANY_PORT, settings, Security.of(settings), false);
        Worker worker = new Worker(
                env,
                ANY_PORT,
                Integer.parseInt(arguments[2]),
                Integer.parseInt(arguments[3]),
                new RpcAddress[] {RpcAddress.fromSparkURL(arguments[1])},
                "Worker",
                arguments[4],
                settings,
                Security.of(settings),
                Option.empty(),
                null);
        RpcEndpointRef endpoint = env.setupEndpoint("Worker", worker);
        while (!isRegistered(endpoint)) {
            Thread.sleep(POLL_MILLIS);
        }
        worker.org$apache$spark$deploy$worker$Worker$$webUi().stop();
        return env;
    }

    private static boolean isRegistered(RpcEndpointRef worker) {
        DeployMessages.WorkerStateResponse state = worker.askSync(
                DeployMessages.RequestWorkerState$.MODULE$, ClassTag.apply(DeployMessages.WorkerStateResponse.class));
        return !state.masterUrl().isEmpty();
    }
}
