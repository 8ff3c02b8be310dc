package igdp.cluster;

import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import java.io.Serializable;

/** What to do with each of many small tasks. It is a record of igdp's own, and no lambda, so only its name is sent. */
public interface Routine<T extends Serializable, A extends Serializable> extends Serializable {
    A solve(T task, LinearSession session, Monitor monitor);
}
