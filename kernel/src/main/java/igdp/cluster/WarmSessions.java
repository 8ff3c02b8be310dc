package igdp.cluster;

import igdp.solver.LinearSession;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The sessions that an executor keeps between rounds, so that a batch which comes again starts from its last basis. */
final class WarmSessions {
    static final int MOST_KEPT = 64;

    private final Map<String, LinearSession> idle = new LinkedHashMap<>();

    /** The session that was last kept under this key, or a new one. It is the caller's alone. */
    synchronized LinearSession take(String key) {
        LinearSession kept = idle.remove(key);
        return kept == null ? new LinearSession() : kept;
    }

    /** Keeps a session, and frees the one that has been idle longest if there are too many. */
    synchronized void keep(String key, LinearSession session) {
        LinearSession displaced = idle.put(key, session);
        if (displaced != null) {
            displaced.close();
        }
        if (idle.size() > MOST_KEPT) {
            Iterator<LinearSession> oldest = idle.values().iterator();
            oldest.next().close();
            oldest.remove();
        }
    }
}
