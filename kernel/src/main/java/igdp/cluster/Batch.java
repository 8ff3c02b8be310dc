package igdp.cluster;

import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Small tasks that one executor solves in a row, in one session. They stay bytes until their turn.
 *
 * @param key the same for the batch that holds the same tasks' places in a later round
 */
record Batch<T extends Serializable, A extends Serializable>(Routine<T, A> routine, String key, List<byte[]> tasks)
        implements RemoteTask<ArrayList<A>> {
    private static final WarmSessions SESSIONS = new WarmSessions();

    @Override
    @SuppressWarnings("NonApiType") // A List is not known to be serializable.
    public ArrayList<A> run(int cores, BooleanSupplier stop) {
        Monitor monitor = new Monitor() {
            @Override
            public boolean shouldStop() {
                return stop.getAsBoolean();
            }
        };
        ArrayList<A> answers = new ArrayList<>();
        LinearSession session = SESSIONS.take(key);
        try {
            for (int i = 0; i < tasks.size() && !stop.getAsBoolean(); i++) {
                answers.add(routine.solve(Wire.<T>decode(tasks.get(i)), session, monitor));
            }
        } finally {
            SESSIONS.keep(key, session);
        }
        return answers;
    }
}
