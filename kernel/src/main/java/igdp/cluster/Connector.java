package igdp.cluster;

/** The service that the optional Spark module provides. */
public interface Connector {
    /**
     * Gives a cluster with at least one executor: the one of the last call, if that has this address and still works.
     *
     * @throws igdp.ModelException within a bounded time, if there is none to be had
     */
    Cluster connect(ClusterAddress master);
}
