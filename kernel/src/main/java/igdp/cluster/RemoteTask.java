package igdp.cluster;

import java.io.Serializable;
import java.util.function.BooleanSupplier;

/** Work for an executor. It is a class of igdp's own whose fields are data, as {@link Wire} requires. */
public interface RemoteTask<A extends Serializable> extends Serializable {
    /** Does the work on so many cores, and gives what it has so far once it is to stop. */
    A run(int cores, BooleanSupplier stop);
}
