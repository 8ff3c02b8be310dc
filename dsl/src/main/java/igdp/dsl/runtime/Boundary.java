package igdp.dsl.runtime;

import igdp.ModelException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a session's scripts and whoever runs them. Only two things cross it: a {@link ModelException} that is
 * ready to show, and a {@link CancellationException} for a script that was stopped.
 */
public final class Boundary {
    private static final int RESERVE_BYTES = 1 << 22;

    private final ScriptContext context;

    /** Given up when memory runs out, to leave room for saying so. */
    @SuppressWarnings("UnusedVariable")
    private byte @Nullable [] reserve = new byte[RESERVE_BYTES];

    public Boundary(ScriptContext context) {
        this.context = context;
    }

    public <T> T explaining(Supplier<T> action) {
        try {
            return action.get();
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (Throwable thrown) {
            if (context.isStopped()) {
                throw new CancellationException();
            }
            if (thrown instanceof OutOfMemoryError) {
                reserve = null;
            }
            throw new Failures(context).explained(thrown);
        } finally {
            context.out().flush();
        }
    }
}
