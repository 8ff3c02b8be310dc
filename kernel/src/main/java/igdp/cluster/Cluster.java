package igdp.cluster;

import java.util.List;

/** A connection to executors, each of which passes the parcels that it gets to {@link Execution#run}. */
public interface Cluster {
    ClusterAddress address();

    /** How many parcels it can work on at once, as it now stands; at least 1. */
    int slots();

    /**
     * Begins work on some parcels, and returns at once. A parcel whose executor is lost goes to another. If one fails
     * for good, so may the others of the same call.
     *
     * @return what cancels the work
     */
    Runnable submit(List<Parcel> parcels);

    /** Throws a {@link igdp.ModelException} if it is no use waiting for answers any longer. */
    void requireAlive();
}
